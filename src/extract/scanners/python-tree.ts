import { parser } from '@lezer/python';
import { InputError } from '../../errors.js';
import { applyEdits, type TextEdit } from '../../text/edits.js';

export type Tree = ReturnType<typeof parser.parse>;
export type SyntaxNode = Tree['topNode'];

interface Token {
  readonly text: string;
  readonly start: number;
  /** Brackets open around it. */
  readonly depth: number;
}

const STRING = ['"""', "'''"]
  .map((quote) => String.raw`${quote}(?:\\[\s\S]|[^\\])*?(?:${quote}|\\?$)`)
  .concat(['"', "'"].map((quote) => String.raw`${quote}(?:\\[\s\S]|[^\\\n${quote}])*${quote}?`))
  .join('|');
const TOKEN = String.raw`#[^\n]*|\\\n|[a-zA-Z]{0,2}(?:${STRING})|\d[\w]*(?:\.\w*)?|[\p{ID_Continue}]+|\*\*|[^ \t]`;

/**
 * Parses Python. The grammar refuses some valid code, such as a bare `yield`, so a file that fails is parsed again
 * with those spellings swapped for accepted ones of the same length. Offsets therefore hold for the original text.
 */
export function parsePython(text: string, lineOf: (offset: number) => number): Tree {
  const first = parser.parse(text);
  if (firstError(first) === undefined) return first;
  const second = parser.parse(`${applyEdits(text, logicalLines(text).flatMap(respell))}\n`);
  const error = firstError(second);
  if (error === undefined) return second;
  const line = lineOf(Math.min(error, text.trimEnd().length));
  throw new InputError('not valid Python; correct the syntax, or ignore the file', line);
}

function firstError(tree: Tree): number | undefined {
  const cursor = tree.cursor();
  do if (cursor.type.isError) return cursor.from;
  while (cursor.next());
  return undefined;
}

function logicalLines(text: string): Token[][] {
  const lines: Token[][] = [[]];
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(new RegExp(TOKEN, 'gu'))) {
    if (token === '\n' && depth <= 0) lines.push([]);
    if (/^(#|\\?\n)/.test(token)) continue;
    if (/^[)\]}]/.test(token)) depth--;
    lines.at(-1)?.push({ text: token, start: index, depth });
    if (/^[([{]/.test(token)) depth++;
  }
  return lines;
}

function respell(line: readonly Token[]): TextEdit[] {
  const textAt = (index: number): string => line[index]?.text ?? '';
  const headAt = textAt(0) === 'async' ? 1 : 0;
  const head = textAt(headAt);
  const colon = line.findIndex(({ text, depth }) => text === ':' && depth === 0);
  // Patterns read well enough as the items of a `with`.
  const isPattern =
    /^(match|case)$/.test(head) && colon > 1 && !/^[=.,]$/.test(textAt(1)) && textAt(colon - 1) !== 'lambda';
  const isGeneric = /^(def|class|type)$/.test(head) && textAt(headAt + 2) === '[';
  const genericsEnd = isGeneric ? line.findIndex(({ text, depth }) => text === ']' && depth === 0) : -1;

  const swap = ({ text }: Token, index: number): string | undefined => {
    const [before, after] = [textAt(index - 1), textAt(index + 1)];
    if (index >= headAt + 2 && index <= genericsEnd) return ' '.repeat(text.length);
    if (isPattern && index === 0) return 'with';
    if (isPattern && index < colon && text === 'if' && head === 'case') return 'or';
    if ((isPattern || head === 'with') && index < colon && text === 'as') return 'in';
    if (text === 'yield' && /^[)\]};=]?$/.test(after)) return 'None';
    if (text === 'yield' && after !== 'from') return 'not';
    if (text === '@' && index === 0) return '+';
    if (text === '/' && before === ',') return '_';
    if (text === '*' && /^(in|for|return|yield|case|match|[[,:=])$/.test(before) && !/^[,)]$/.test(after)) return ' ';
    if (text === ',' && (after === 'in' || (after === ':' && (head === 'for' || isPattern)))) return ' ';
    if (text === '\f') return line.length === 1 || index > 0 ? ' ' : undefined;
    if (/^\d[\d_]*\.(?!\d)/.test(text)) return text.replace('.', '0');
    if (/^(r?t|tr)["']/i.test(text)) return text.replace(/t/i, 'f');
    if (/^ur["']/i.test(text)) return ` ${text.slice(1)}`;
    if (text === 'exec' && index === 0 && /^[\w"']/.test(after)) return 'not';
    return undefined;
  };

  return line.flatMap((token, index) => {
    const text = swap(token, index)?.padEnd(token.text.length);
    return text === undefined ? [] : [{ start: token.start, end: token.start + text.length, text }];
  });
}
