import { InputError } from '../../errors.js';
import { lineFinder } from '../../text/lines.js';

export interface JinjaToken {
  readonly kind: 'name' | 'string' | 'other' | 'group';
  /** As written. For a group, its opening bracket. */
  readonly text: string;
  readonly line: number;
  /** What stands between a group's brackets. */
  readonly inner: readonly JinjaToken[];
}

export type JinjaPiece =
  | { readonly kind: 'data' | 'comment'; readonly text: string; readonly line: number }
  | { readonly kind: 'block' | 'variable'; readonly tokens: readonly JinjaToken[]; readonly line: number };

const CLOSERS: ReadonlyMap<string, string> = new Map(Object.entries({ '(': ')', '[': ']', '{': '}' }));
const TOKEN = /("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')|([\p{ID_Start}_]\p{ID_Continue}*)|\d\w*|\*\*|[=!<>]=|./suy;

/** Splits a template as Jinja's lexer does, with `-` white space control applied and `raw` blocks as data. */
export function piecesOf(text: string): JinjaPiece[] {
  const lineOf = lineFinder(text);
  const pieces: JinjaPiece[] = [];
  let position = 0;

  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    if (match) position = pattern.lastIndex;
    return match;
  };
  const takeUntil = (pattern: RegExp, what: string, line: number): string => {
    const start = position;
    const end = take(pattern);
    if (!end) throw new InputError(`this ${what} is never closed; close it`, line);
    const body = text.slice(start, end.index);
    if (/-[%#]\}$/.test(end[0])) take(/\s*/y);
    return end[0].startsWith('{%-') ? body.trimEnd() : body;
  };
  const takeTokens = (end: RegExp, tagLine: number): JinjaToken[] => {
    const root: JinjaToken[] = [];
    const open: { closer: string; tokens: JinjaToken[] }[] = [];
    while (take(/\s*/y) && (open.length > 0 || !take(end))) {
      const line = lineOf(position);
      const [token, string, name] = take(TOKEN) ?? [];
      if (token === undefined) throw new InputError('this tag is never closed; close it', tagLine);
      if (token === open.at(-1)?.closer) {
        open.pop();
        continue;
      }
      if (/^["')\]}]$/.test(token)) throw new InputError(`this tag has an unmatched ${token}; correct it`, tagLine);
      const closer = CLOSERS.get(token);
      const inner: JinjaToken[] = [];
      const kind = closer ? 'group' : string ? 'string' : name ? 'name' : 'other';
      (open.at(-1)?.tokens ?? root).push({ kind, text: token, line, inner });
      if (closer) open.push({ closer, tokens: inner });
    }
    return root;
  };

  while (position < text.length) {
    const start = position;
    const opening = take(/\{([%{#])([-+]?)/g);
    if (!opening) break;
    const data = text.slice(start, opening.index);
    const line = lineOf(opening.index);
    pieces.push({ kind: 'data', text: opening[2] === '-' ? data.trimEnd() : data, line });
    if (opening[1] === '#') pieces.push({ kind: 'comment', text: takeUntil(/[-+]?#\}/g, 'comment', line), line });
    else if (opening[1] === '{') pieces.push({ kind: 'variable', tokens: takeTokens(/-\}\}\s*|\}\}/y, line), line });
    else if (take(/\s*raw\s*(?:-%\}\s*|%\})/y)) {
      pieces.push({ kind: 'data', text: takeUntil(/\{%[-+]?\s*endraw\s*[-+]?%\}/g, 'raw block', line), line });
    } else pieces.push({ kind: 'block', tokens: takeTokens(/-%\}\s*|\+?%\}/y, line), line });
  }
  return pieces;
}

export function splitAt(tokens: readonly JinjaToken[], separator: RegExp): JinjaToken[][] {
  const parts: JinjaToken[][] = [[]];
  for (const token of tokens) {
    if (token.kind === 'other' && separator.test(token.text)) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts.filter((part) => part.length > 0);
}
