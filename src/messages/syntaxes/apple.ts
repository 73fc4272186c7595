import type { Syntax } from '../syntax.js';

export const appleSyntax: Syntax = { name: 'apple' };
