import type { Syntax } from '../syntax.js';

export const railsSyntax: Syntax = { name: 'rails' };
