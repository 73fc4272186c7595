import type { Syntax } from '../syntax.js';

export const vueSyntax: Syntax = { name: 'vue' };
