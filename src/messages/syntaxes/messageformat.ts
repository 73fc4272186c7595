import type { Syntax } from '../syntax.js';

export const messageformatSyntax: Syntax = { name: 'messageformat' };
