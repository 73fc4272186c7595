import type { Syntax } from '../syntax.js';
import { COMMON, kept } from '../tokens/placeholders.js';

/** An icon, `$(sync~spin)`, and a link to a setting, `#editor.fontSize#`. */
const ICON_OR_SETTING = kept('$#', /\$\([a-z][\w~-]{0,60}\)|#[a-zA-Z][\w-]{0,60}(?:\.[\w-]{1,60}){1,9}#/);

export const vscodeSyntax: Syntax = { name: 'vscode', placeholders: [ICON_OR_SETTING, ...COMMON], keepsChoices: true };
