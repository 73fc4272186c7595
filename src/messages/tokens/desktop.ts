import { literal } from './pieces.js';
import { kept, rule } from './placeholders.js';

// What the labels of desktop apps hold for the toolkit to parse.

/** `Ctrl+Shift+T`. */
export const SHORTCUT = kept('CASMW', /(?<!\w)(?:(?:Ctrl|Alt|Shift|Meta|Win)\+){1,4}(?:\w{1,20}|[^\s\w%{<])/);
/** What divides one filter of a file dialog from the next: `|*.txt|` in .NET, and `;;` in Qt. */
export const FILTER_END = rule('|;', /\| ?[\w*]{1,40}\.[\w*?][\w*?.; ]{0,500}(?:\||$)|;;/, ([raw]) => ({
  ...literal(raw),
  type: 'boundary',
}));

export const DESKTOP = [SHORTCUT, FILTER_END];
