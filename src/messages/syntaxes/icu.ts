import type { Syntax } from '../syntax.js';

export const icuSyntax: Syntax = { name: 'icu' };
