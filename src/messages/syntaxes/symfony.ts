import type { Syntax } from '../syntax.js';

export const symfonySyntax: Syntax = { name: 'symfony' };
