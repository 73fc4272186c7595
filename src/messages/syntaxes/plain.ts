import type { Syntax } from '../syntax.js';

export const plainSyntax: Syntax = { name: 'plain' };
