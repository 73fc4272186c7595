import type { Syntax } from '../syntax.js';

export const angularSyntax: Syntax = { name: 'angular' };
