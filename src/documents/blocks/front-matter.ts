import { InputError } from '../../errors.js';
import { joinSentence } from '../../messages/sentence.js';
import { lineFinder } from '../../text/lines.js';
import type { DocumentOptions, ProseBlock } from './block.js';
import { refuseAdded, TEMPLATE_SYNTAX } from './printing.js';
import { ProseBuilder } from './prose.js';

export interface FrontMatter {
  /** Where the content starts. */
  readonly end: number;
  readonly blocks: readonly ProseBlock[];
}

/** Its first line that is no comment must hold a key, since `---` is also a rule and a heading's underline. */
const YAML =
  /^(---[ \t]*\r?\n)((?:[ \t]*(?:#.*)?\r?\n)*["']?[\w$][^\r\n:]*:(?:[ \t].*)?\r?\n(?:.*\r?\n)*?)(?:---|\.\.\.)[ \t]*(?:\r?\n|$)/;
const TOML = /^(\+\+\+[ \t]*\r?\n)((?:.*\r?\n)*?)\+\+\+[ \t]*(?:\r?\n|$)/;
const PROSE_KEY = /^(?:title|description)$/;
/** Needs no quotes in any version of YAML. */
const PLAIN_SCALAR = /^(?!(?:y|n|yes|no|on|off|true|false|null)$)\p{L}[^:#,[\]{}]*$/iu;

export async function readFrontMatter(text: string, options: DocumentOptions): Promise<FrontMatter> {
  // A lone CR ends a line too. No position moves.
  const source = text.replace(/\r(?!\n)/g, '\n');
  const yaml = YAML.exec(source);
  const [whole = '', fence = '', body = ''] = yaml ?? TOML.exec(source) ?? [];
  const blocks = yaml
    ? await yamlBlocks(source, fence.length, body, options)
    : tomlBlocks(source, fence.length, body, options);
  return { end: whole.length, blocks };
}

async function yamlBlocks(
  source: string,
  offset: number,
  body: string,
  options: DocumentOptions,
): Promise<ProseBlock[]> {
  const { isMap, isScalar, parseDocument } = await import('yaml');
  const { contents, errors } = parseDocument(body, { uniqueKeys: false, prettyErrors: false });
  const [error] = errors;
  if (error)
    throw new InputError(
      `the front matter is not valid YAML: ${error.message}`,
      lineFinder(source)(offset + error.pos[0]),
    );
  return (isMap(contents) ? contents.items : []).flatMap(({ key, value: scalar }) => {
    if (!isScalar(key) || !PROSE_KEY.test(String(key.value)) || !isScalar(scalar) || typeof scalar.value !== 'string')
      return [];
    const [start, end] = [offset + scalar.range[0], offset + scalar.range[1]];
    if (scalar.type !== 'BLOCK_FOLDED' && scalar.type !== 'BLOCK_LITERAL') {
      return valueBlocks(scalar.value, start, end, options, (text) => {
        if (scalar.type === 'PLAIN' && PLAIN_SCALAR.test(text)) return text;
        return scalar.type === 'QUOTE_SINGLE' && !text.includes('\n')
          ? `'${text.replaceAll("'", "''")}'`
          : JSON.stringify(text);
      });
    }
    // Each paragraph under a `|` or `>` is replaced where it stands, and needs no escapes.
    const content = source.indexOf('\n', start) + 1;
    return [...source.slice(content, end).matchAll(/\S(?:.*\S)?(?:[ \t]*\r?\n[ \t]*\S(?:.*\S)?)*/g)].flatMap(
      ({ 0: text, index }) =>
        valueBlocks(text, content + index, content + index + text.length, options, (line) => line),
    );
  });
}

function tomlBlocks(source: string, offset: number, body: string, options: DocumentOptions): ProseBlock[] {
  const topLevel = body.split(/^[ \t]*\[/m, 1)[0] ?? '';
  const strings = /^(\w+)[ \t]*=[ \t]*("""[\s\S]*?"""|'''[\s\S]*?'''|"(?:[^"\\\n]|\\.)*"|'[^'\n]*')/gm;
  return [...topLevel.matchAll(strings)].flatMap(({ 0: line, 1: key = '', 2: raw = '', index }) => {
    if (!PROSE_KEY.test(key)) return [];
    const end = offset + index + line.length;
    const quotes = /^(?:"""|''')/.test(raw) ? 3 : 1;
    const inner = source.slice(end - raw.length + quotes, end - quotes);
    const value = raw.startsWith('"') ? inner.replace(/\\(u\w{4}|U\w{8}|[\s\S])/g, unescapeToml) : inner;
    return valueBlocks(value, end - raw.length, end, options, JSON.stringify);
  });
}

function unescapeToml(_: string, code: string): string {
  if (code.length > 1) return String.fromCodePoint(Math.min(0x10ffff, Number.parseInt(code.slice(1), 16) || 0xfffd));
  return code === '"' || code === '\\' ? code : ' ';
}

/** The block that replaces a whole value, with its quotes. */
function valueBlocks(
  value: string,
  start: number,
  end: number,
  options: DocumentOptions,
  quote: (text: string) => string,
): ProseBlock[] {
  const line = value.trim().replace(/\s*\n\s*/g, ' ');
  const builder = new ProseBuilder(line, options.protect);
  builder.text(0, line.length);
  return builder.take().map((placed) => ({
    start,
    end,
    prose: placed.prose,
    print(translation) {
      refuseAdded(placed.prose, translation, TEMPLATE_SYNTAX);
      // Themes put these values into a page unescaped.
      refuseAdded(placed.prose, translation, /<[^\s\d]/g);
      return quote(line.slice(0, placed.start) + joinSentence(translation) + line.slice(placed.end));
    },
  }));
}
