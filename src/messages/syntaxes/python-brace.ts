import type { Syntax } from '../syntax.js';

export const pythonBraceSyntax: Syntax = { name: 'python-brace' };
