import type { Message, Pattern, Resource, Term } from '@fluent/syntax';
import { InputError } from '../../../errors.js';
import { fluentPackage } from '../../../messages/fluent/package.js';
import { applyEdits, type Span } from '../../../text/edits.js';
import { endOfLine, lineFinder, lineStart, startOfNextLine, startsLine } from '../../../text/lines.js';
import { markedBy } from '../../mark.js';

/** A message's value or one of its attributes. It spans from after its `=` to the end of its last line. */
export interface FluentPart extends Span {
  /** The pattern as written, without its indentation. */
  readonly text: string;
  readonly line: number;
  /** Of its name. */
  readonly nameStart: number;
}

/** A message or term. It spans from its comment to the end of its last line. */
export interface FluentMessage extends Span {
  readonly id: string;
  readonly nameStart: number;
  readonly afterEquals: number;
  /** By name: VALUE, or an attribute's with its dot. */
  readonly parts: ReadonlyMap<string, FluentPart>;
  /** The lines that mark a part, by its name. */
  readonly marks: ReadonlyMap<string, Span & { readonly provider: string }>;
  readonly comment: string | undefined;
}

export const VALUE = '';

/** A comment belongs to a whole message, so the mark of an attribute ends with the attribute's name. */
const MARK = /^#(.*?)(?: (\.[\w-]+))?\s*$/;

/** The file's messages by id, and its licence notice. Of duplicates the runtime keeps the first. */
export function parseResource(text: string): { messages: Map<string, FluentMessage>; heading: string | undefined } {
  if (text.includes('\r') && !text.includes('\n')) {
    throw new InputError('its lines end in CR alone, which Fluent does not read; save it with LF or CRLF', 1);
  }
  const lineAt = lineFinder(text);
  const messages = new Map<string, FluentMessage>();
  const { body } = parse(text);
  for (const node of body) {
    if (node.type === 'Junk') {
      const reason = `not valid Fluent: ${node.annotations[0]?.message ?? 'it cannot be read'}`;
      throw new InputError(reason, lineAt(spanOf(node).start));
    }
    if (node.type !== 'Message' && node.type !== 'Term') continue;
    const message = messageOf(node, text, lineAt);
    if (!messages.has(message.id)) messages.set(message.id, message);
  }
  const [first] = body;
  const isNotice = first?.type === 'Comment' && /licen[sc]e/i.test(first.content);
  const heading = isNotice ? text.slice(0, spanOf(first).end).replaceAll('\r', '').trim() : undefined;
  return { messages, heading };
}

function parse(text: string): Resource {
  try {
    return fluentPackage().parse(text, { withSpans: true });
  } catch (error) {
    throw error instanceof RangeError ? new InputError('its placeables are nested too deeply', 1) : error;
  }
}

const spanOf = ({ span }: Pick<Pattern, 'span'>): Span => span ?? { start: 0, end: 0 };

function messageOf(node: Message | Term, text: string, lineAt: (offset: number) => number): FluentMessage {
  const nameStart = lineStart(text, spanOf(node.id).start);
  const afterEquals = text.indexOf('=', nameStart) + 1;
  const parts = new Map<string, FluentPart>();
  let end = afterEquals;
  const add = (name: string, at: number, pattern: Pattern): void => {
    const start = text.indexOf('=', at) + 1;
    const written = withoutEndingSpace(text.slice(start, spanOf(pattern).end));
    end = endOfLine(text, start + written.length);
    parts.set(name, {
      start,
      end,
      nameStart: at,
      line: lineAt(at),
      text: dedented(written, masked(written, start, pattern)),
    });
  };
  if (node.value) add(VALUE, nameStart, node.value);
  for (const attribute of node.attributes) add(`.${attribute.id.name}`, spanOf(attribute).start, attribute.value);

  const marks = new Map<string, Span & { provider: string }>();
  const remarks: string[] = [];
  const start = node.comment ? spanOf(node.comment).start : nameStart;
  for (let at = start; at < nameStart && startsLine(text, at); at = startOfNextLine(text, at)) {
    const line = text.slice(at, endOfLine(text, at));
    const [, words = '', name = VALUE] = (line.includes('tranz-fill') && MARK.exec(line)) || [];
    const provider = markedBy(words);
    if (provider === undefined) remarks.push(line.slice(1).trim());
    else marks.set(name, { start: at, end: startOfNextLine(text, at), provider });
  }
  const id = (node.type === 'Term' ? '-' : '') + node.id.name;
  return { id, start, end, nameStart, afterEquals, parts, marks, comment: remarks.join('\n') || undefined };
}

/** Fluent's white space is the space and the line end alone. */
function withoutEndingSpace(text: string): string {
  let end = text.length;
  while (end > 0 && ' \r\n'.includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

/** A pattern's text, which starts at `offset` in the file, with a brace for each character of its placeables. */
function masked(written: string, offset: number, { elements }: Pattern): string {
  const spans = elements.filter(({ type }) => type === 'Placeable').map(spanOf);
  const edits = spans.map(({ start, end }) => ({
    start: start - offset,
    end: end - offset,
    text: '{'.repeat(end - start),
  }));
  return applyEdits(written, edits);
}

/** The least indentation of the lines after the first. */
function commonIndent(text: string): number {
  const indents = Array.from(text.matchAll(/\n( *)[^ \r\n]/g), ([, indent = '']) => indent.length);
  return indents.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
}

/** Takes off the indentation that the lines of text share. Lines inside a placeable keep theirs against each other. */
function dedented(written: string, outer: string): string {
  if (!written.includes('\n')) return written.replace(/^ +/, '');
  const [ofText, ofAll] = [commonIndent(outer), commonIndent(written)];
  const dedent = (whole: string, indent: string, at: number): string =>
    `\n${indent.slice(outer[at + whole.indexOf('\n')] === '\n' ? ofText : ofAll)}`;
  return written.replace(/\r?\n( *)/g, dedent).replace(/^[ \n]*\n|^ +/, '');
}
