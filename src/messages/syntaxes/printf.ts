import type { Syntax } from '../syntax.js';

export const printfSyntax: Syntax = { name: 'printf' };
