import type { Syntax } from '../syntax.js';

export const flutterSyntax: Syntax = { name: 'flutter' };
