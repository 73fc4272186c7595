import type { Syntax } from '../syntax.js';

export const i18nextSyntax: Syntax = { name: 'i18next' };
