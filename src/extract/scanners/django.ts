import { InputError } from '../../errors.js';
import type { Comment } from '../../text/edits.js';
import { lineFinder } from '../../text/lines.js';
import type { MessageUsage, ScanOptions, TranzContext } from '../scanner.js';
import { commentsByLine } from './comments.js';
import { trimBlock } from './whitespace.js';

interface Tag {
  readonly kind: 'block' | 'variable' | 'comment';
  readonly contents: string;
  readonly start: number;
  readonly end: number;
  readonly line: number;
}

type DjangoUsage = Omit<MessageUsage, 'comments'>;

/** What `{% tranz_context %}` has set, as written. */
type Assignments = Map<string, string>;

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'`;
// An unclosed string takes the rest of the tag, or the search would start again at each quote in it.
const OPEN_ENDED = String.raw`"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?`;
const WORD = new RegExp(`(?:${OPEN_ENDED}|\\S)+`, 'g');
const LEADING_STRING = new RegExp(`^(?:${QUOTED})(?=$|\\|)`);
const CONSTANT = new RegExp(`(?<![\\w.])_\\((${QUOTED})\\)|${OPEN_ENDED}`, 'g');

export function scanDjango(text: string, options: ScanOptions): MessageUsage[] {
  const lineOf = lineFinder(text);
  const tags = tagsOf(text, lineOf);
  const found: DjangoUsage[] = [];
  const comments: Comment[] = [];
  const context: Assignments = new Map();
  const skipTo = (opening: Tag, closing: string): Tag => {
    for (let tag = tags.next().value; tag; tag = tags.next().value) {
      if (tag.kind === 'block' && tag.contents === closing) return tag;
    }
    throw new InputError(`{% ${opening.contents} %} is never closed; add {% ${closing} %}`, opening.line);
  };

  for (const tag of tags) {
    if (tag.kind === 'comment') {
      comments.push({ ...tag, text: tag.contents });
      continue;
    }
    for (const [, constant] of tag.contents.matchAll(CONSTANT)) {
      const id = unquote(constant);
      if (id) found.push({ family: 'gettext', line: tag.line, id });
    }
    if (tag.kind === 'variable') continue;
    const [name = '', ...words] = tag.contents.match(WORD) ?? [];
    if (name === 'comment') {
      const closing = skipTo(tag, 'endcomment');
      comments.push({ start: tag.start, end: closing.end, text: text.slice(tag.end, closing.start) });
    } else if (name === 'verbatim') skipTo(tag, `end${tag.contents}`);
    else if (name === 'trans' || name === 'translate') found.push(inlineMessage(tag, words));
    else if (name === 'blocktrans' || name === 'blocktranslate') found.push(blockMessage(text, tag, name, words, tags));
    else if (name === 'tranz' || name === 'tranzchoice') found.push(tranzMessage(tag, name, words, context));
    else if (name === 'tranz_context') {
      for (const word of words) context.set(...assignment(word));
      options.onContext?.(tranzContext(context));
    }
  }
  const notes = commentsByLine(text, comments, options.commentTags, lineOf);
  return found
    .filter(({ id, computed }) => id !== '' || computed)
    .map((usage) => ({ ...usage, comments: notes.get(usage.line) ?? [] }));
}

/** As in Django, a tag ends on the line where it starts; otherwise it is text. */
function* tagsOf(text: string, lineOf: (offset: number) => number): Generator<Tag, undefined> {
  let offset = 0;
  for (const row of text.split('\n')) {
    const opening = /\{[%{#]/g;
    const unclosed = new Set<string>();
    for (let match = opening.exec(row); match; match = opening.exec(row)) {
      const kind = match[0] === '{%' ? 'block' : match[0] === '{{' ? 'variable' : 'comment';
      const close = unclosed.has(kind)
        ? -1
        : row.indexOf({ block: '%}', variable: '}}', comment: '#}' }[kind], match.index + 2);
      const start = offset + match.index;
      if (close < 0) {
        if (/^\{%\s*(tranz|trans|blocktrans)/.test(row.slice(match.index, match.index + 40))) {
          throw new InputError('this tag is not closed on its line; end it with %}', lineOf(start));
        }
        unclosed.add(kind);
        opening.lastIndex = match.index + 1;
        continue;
      }
      opening.lastIndex = close + 2;
      yield {
        kind,
        contents: row.slice(match.index + 2, close).trim(),
        start,
        end: offset + close + 2,
        line: lineOf(start),
      };
    }
    offset += row.length + 1;
  }
}

/** The value of a quoted word, less any filters after it; undefined for a variable. */
function unquote(word: string | undefined): string | undefined {
  const [quoted] = LEADING_STRING.exec(word ?? '') ?? [];
  return quoted
    ?.slice(1, -1)
    .replace(/\\(.)/g, (pair, escaped: string) => (escaped === '\\' || escaped === quoted[0] ? escaped : pair));
}

function assignment(word: string): [string, string] {
  const [name = ''] = word.split('=', 1);
  return [name, word.slice(name.length + 1)];
}

function subjectOf(tag: Tag, words: readonly string[]): string {
  const [word] = words;
  if (word === undefined) throw new InputError(`{% ${tag.contents} %} names no message; add one`, tag.line);
  if (/^["']/.test(word) && unquote(word) === undefined) {
    throw new InputError(`the quotes in {% ${tag.contents} %} do not match; correct them`, tag.line);
  }
  return word;
}

function contextOf(words: readonly string[]): Pick<MessageUsage, 'context' | 'computed'> {
  const at = words.findIndex((word, index) => word === 'context' && words[index - 1] !== 'as');
  const context = at < 0 ? '' : unquote(words[at + 1]);
  return { context: context || undefined, computed: context === undefined };
}

function inlineMessage(tag: Tag, words: readonly string[]): DjangoUsage {
  const id = unquote(subjectOf(tag, words));
  const { context, computed } = contextOf(words.slice(1));
  return {
    family: 'gettext',
    line: tag.line,
    id: id?.replaceAll('%', '%%') ?? '',
    context,
    computed: computed || id === undefined,
  };
}

function blockMessage(
  text: string,
  opening: Tag,
  name: string,
  words: readonly string[],
  tags: Iterator<Tag, undefined>,
): DjangoUsage {
  const forms: string[] = [];
  let form = '';
  let position = opening.end;
  for (let tag = tags.next().value; tag; tag = tags.next().value) {
    form += text.slice(position, tag.start).replaceAll('%', '%%');
    position = tag.end;
    if (tag.kind === 'variable') form += `%(${tag.contents})s`;
    if (tag.kind !== 'block') continue;
    forms.push(words.includes('trimmed') ? trimBlock(form) : form);
    form = '';
    if (tag.contents === 'plural' && forms.length === 1) continue;
    if (!/^endblocktrans(late)?$/.test(tag.contents)) {
      throw new InputError(
        `{% ${tag.contents} %} cannot stand inside {% ${name} %}; move it, or close the block first`,
        tag.line,
      );
    }
    const [id = '', plural] = forms;
    const number = plural === undefined ? undefined : words.includes('count') ? 'passed' : 'missing';
    return { family: 'gettext', line: opening.line, id, plural, number, ...contextOf(words) };
  }
  throw new InputError(`{% ${name} %} is never closed; add {% end${name} %}`, opening.line);
}

function tranzContext(assignments: Assignments): TranzContext {
  const prefix = unquote(assignments.get('prefix') ?? '""');
  return { prefix: prefix && `${prefix}_`, domain: unquote(assignments.get('domain') ?? '""') };
}

function tranzMessage(tag: Tag, name: string, words: readonly string[], context: Assignments): DjangoUsage {
  const id = unquote(subjectOf(tag, words));
  const parameters: string[] = [];
  const clauses = new Map<string, string | undefined>();
  for (let at = 1; at < words.length; at++) {
    const word = words[at] ?? '';
    if (word.includes('=')) parameters.push(assignment(word)[0]);
    else if (/^(number|from|into)$/.test(word)) clauses.set(word, words[++at]);
    else throw new InputError(`{% ${name} %} does not take ${word}; use name=value, number, from or into`, tag.line);
  }
  const { prefix, domain: usualDomain } = tranzContext(context);
  const domain = clauses.has('from') ? unquote(clauses.get('from')) : usualDomain;
  return {
    family: 'tranz',
    line: tag.line,
    id: prefix === undefined ? '' : prefix + (id ?? ''),
    suffix: prefix === undefined ? id : undefined,
    inherits: { prefix: !context.has('prefix'), domain: !context.has('domain') && !clauses.has('from') },
    computed: id === undefined || prefix === undefined,
    domain: domain || undefined,
    computedDomain: domain === undefined,
    parameters,
    number: name === 'tranz' ? undefined : clauses.get('number') ? 'passed' : 'missing',
  };
}
