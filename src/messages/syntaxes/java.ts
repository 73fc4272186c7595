import type { Syntax } from '../syntax.js';

export const javaSyntax: Syntax = { name: 'java' };
