import { parser } from '@lezer/python';
import { InputError } from '../../errors.js';
import { applyEdits, type Comment, type TextEdit } from '../../text/edits.js';

type PythonTree = ReturnType<typeof parser.parse>;
export type SyntaxNode = PythonTree['topNode'];

interface PythonToken {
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

export interface PythonFile {
  readonly tree: PythonTree;
  readonly comments: readonly Comment[];
}

/**
 * Parses Python. The grammar refuses some valid code, such as a bare `yield`, and gives up after some hundred comment
 * lines. So a file that fails is parsed again without its comments, and with those spellings swapped for accepted
 * ones of the same length. Offsets therefore hold for the original text.
 */
export function parsePython(text: string, lineOf: (offset: number) => number): PythonFile {
  const first = parser.parse(text);
  const { comments, error } = inspect(first, text);
  if (error === undefined) return { tree: first, comments };

  const { lines, remarks, blanks } = tokenize(text);
  const tree = parser.parse(`${applyEdits(text, [...blanks, ...lines.flatMap(respell)])}\n`);
  const fault = inspect(tree, text).error;
  if (fault === undefined) return { tree, comments: remarks };
  // An error at a line end is found only after the comments that were blanked out before it.
  const last = lines.flat().findLast(({ start }) => start <= fault);
  throw new InputError('not valid Python; correct the syntax, or ignore the file', lineOf(last?.start ?? 0));
}

/** The comments up to the first error, and its offset. */
function inspect(tree: PythonTree, text: string): { comments: Comment[]; error?: number } {
  const comments: Comment[] = [];
  const cursor = tree.cursor();
  do {
    const { type, from, to } = cursor;
    // The grammar lets a line end close a string.
    if (type.isError || (type.name.endsWith('String') && !/["']/.test(text.charAt(to - 1))))
      return { comments, error: from };
    if (type.name === 'Comment') comments.push({ start: from, end: to, text: text.slice(from + 1, to) });
  } while (cursor.next());
  return { comments };
}

/** `blanks` turn comments and empty lines into spaces at the end of the line before. */
function tokenize(text: string): { lines: PythonToken[][]; remarks: Comment[]; blanks: TextEdit[] } {
  const lines: PythonToken[][] = [[]];
  const remarks: Comment[] = [];
  const blanks: TextEdit[] = [];
  const blank = (start: number, length: number): void => {
    blanks.push({ start, end: start + length, text: ' '.repeat(length) });
  };
  let depth = 0;
  let lineEnd: number | undefined;
  for (const { 0: token, index } of text.matchAll(new RegExp(TOKEN, 'gu'))) {
    if (token === '\n') {
      if (lineEnd !== undefined) blank(lineEnd, 1);
      lineEnd = index;
      if (depth <= 0) lines.push([]);
    } else if (token.startsWith('#')) {
      remarks.push({ start: index, end: index + token.length, text: token.slice(1) });
      blank(index, token.length);
    } else if (token !== '\\\n') {
      lineEnd = undefined;
      if (/^[)\]}]/.test(token)) depth--;
      lines.at(-1)?.push({ text: token, start: index, depth });
      if (/^[([{]/.test(token)) depth++;
    }
  }
  return { lines, remarks, blanks };
}

function respell(line: readonly PythonToken[]): TextEdit[] {
  const textAt = (index: number): string => line[index]?.text ?? '';
  const headAt = textAt(0) === 'async' ? 1 : 0;
  const head = textAt(headAt);
  const colon = line.findIndex(({ text, depth }) => text === ':' && depth === 0);
  const isPattern =
    /^(match|case)$/.test(head) &&
    colon > 1 &&
    !/^[=,]|^\.[^.]/.test(textAt(1) + textAt(2)) &&
    textAt(colon - 1) !== 'lambda';
  // Patterns, and the items of a `with`, read well enough as the condition of an `if`.
  const conditionEnd = isPattern || head === 'with' ? colon : -1;
  const isGeneric = /^(def|class|type)$/.test(head) && textAt(headAt + 2) === '[';
  const genericsEnd = isGeneric ? line.findIndex(({ text, depth }) => text === ']' && depth === 0) : -1;

  const swap = ({ text, depth }: PythonToken, index: number): string | undefined => {
    const [before, after] = [textAt(index - 1), textAt(index + 1)];
    if (index >= headAt + 2 && index <= genericsEnd) return ' '.repeat(text.length);
    if (text === ',' && (after === 'in' || index + 1 === colon)) return ' ';
    if (index < conditionEnd) {
      if (index <= headAt) return index === 0 ? 'if' : ' ';
      if (text === 'if' && head === 'case') return 'or';
      if (text === 'as') return 'in';
      if (text === ',' && depth === 0) return '|';
    }
    if (head === 'except' && index < colon && text === ',' && depth === 0) return '|';
    if (text === ':' && after === '=') return '=';
    if (text === 'yield' && /^[)\]};=]?$/.test(after)) return 'None';
    if (text === 'yield' && after !== 'from') return 'not';
    if (text === '@' && index === 0) return '+';
    if (text === '/' && before === ',') return '_';
    if (text === '*' && /^(in|for|return|yield|case|match|[[,:=])$/.test(before) && !/^[,)]$/.test(after)) return ' ';
    if (text === '\f') return line.length === 1 || index > 0 ? ' ' : undefined;
    if (/^\d[\d_]*\.(?!\d)/.test(text)) return text.replace('.', '0');
    if (/^(r?t|tr)["']/i.test(text)) return text.replace(/t/i, 'f');
    if (/^ur["']/i.test(text)) return ` ${text.slice(1)}`;
    if (/^\d\w*[lL]$/.test(text)) return '0';
    // Statements in Python 2, and plain names since.
    if (text === 'print' || text === 'exec') return /^[:;]?$/.test(before) && /^[\w"']/.test(after) ? 'not' : '_';
    return undefined;
  };

  return line.flatMap((token, index) => {
    const text = swap(token, index)?.padEnd(token.text.length);
    return text === undefined ? [] : [{ start: token.start, end: token.start + text.length, text }];
  });
}
