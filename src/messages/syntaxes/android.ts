import type { Syntax } from '../syntax.js';

export const androidSyntax: Syntax = { name: 'android' };
