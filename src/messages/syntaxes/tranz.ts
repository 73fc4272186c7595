import type { Syntax } from '../syntax.js';

export const tranzSyntax: Syntax = { name: 'tranz' };
