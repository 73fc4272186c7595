import type { Syntax } from '../syntax.js';

export const pythonSyntax: Syntax = { name: 'python' };
