import { InputError } from '../../../errors.js';
import { lineFinder } from '../../../text/lines.js';
import { MAX_DEPTH } from '../../files/limits.js';
import { type BranchNode, type Member, type Node, newMember, newScalar, type Tree, tooDeep } from '../tree/nodes.js';
import { annotate } from '../tree/notes.js';

// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in a string
const UNESCAPED = /[^"\\\x00-\x1f]*/y;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
const SPACE = /[ \t\r\n]*/y;
const REST_OF_LINE = /[^\r\n]*/y;

/**
 * JSON with positions. Comments, trailing commas, duplicate keys and an empty file are accepted.
 * jsonc-parser is not used because it makes reading a large project about 1.7 times as slow.
 */
export function parseJson(text: string): Tree {
  const value = new JsonParser(text).document();
  return annotate({ syntax: 'json', text, top: newMember('', 0, 0, false, value), hasAliases: false });
}

class JsonParser {
  private at = 0;

  constructor(private readonly text: string) {}

  document(): Node {
    if (this.next() === undefined) return newScalar('null', '', this.at, this.at);
    const value = this.value(0);
    if (this.next() !== undefined) this.expected('the end of the file');
    return value;
  }

  private value(depth: number): Node {
    const first = this.next();
    const start = this.at;
    if (first === '"') return newScalar('text', this.string(), start, this.at);
    if (first === '{') return this.branch('map', '}', depth);
    if (first === '[') return this.branch('list', ']', depth);
    if (!this.skip(LITERAL)) this.expected('a value');
    const spelling = this.text.slice(start, this.at);
    return spelling === 'null' ? newScalar('null', '', start, this.at) : newScalar('literal', spelling, start, this.at);
  }

  private branch(kind: BranchNode['kind'], closer: string, depth: number): BranchNode {
    if (depth >= MAX_DEPTH) throw tooDeep(this.line());
    const start = this.at++;
    const members: Member[] = [];
    for (let first = this.next(); first !== closer; first = this.next()) {
      const keyStart = this.at;
      if (kind === 'map' && first !== '"') this.expected('a key in double quotes, or "}"');
      const key = kind === 'map' ? this.string() : String(members.length);
      const keyEnd = this.at;
      if (kind === 'map') {
        if (this.next() !== ':') this.expected('":" after the key');
        this.at++;
      }
      const member = newMember(key, keyStart, keyEnd, true, this.value(depth + 1));
      members.push(member);
      const after = this.next();
      if (after === ',') member.comma = this.at++;
      else if (after !== closer) this.expected(`"," or "${closer}"`);
    }
    return { kind, flow: true, members, start, end: ++this.at };
  }

  private string(): string {
    const { text } = this;
    const start = this.at++;
    this.skip(UNESCAPED);
    if (text[this.at] === '"') return text.slice(start + 1, this.at++);
    while (text[this.at] === '\\' && this.at + 1 < text.length) {
      this.at += 2;
      this.skip(UNESCAPED);
    }
    if (text[this.at] !== '"') this.fail('a string is not closed, or holds a raw line break, tab or control character');
    try {
      return JSON.parse(text.slice(start, ++this.at));
    } catch {
      return this.fail('a string has a backslash that starts no escape; write it as \\\\');
    }
  }

  /** Moves past white space and comments to the next character, and gives it. */
  private next(): string | undefined {
    const { text } = this;
    for (;;) {
      if (text.charCodeAt(this.at) <= 32) this.skip(SPACE);
      if (text[this.at] !== '/') return text[this.at];
      if (text[this.at + 1] === '/') this.skip(REST_OF_LINE);
      else if (text[this.at + 1] === '*') {
        const end = text.indexOf('*/', this.at + 2);
        if (end < 0) this.fail('a comment is not closed');
        this.at = end + 2;
      } else return '/';
    }
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  private expected(what: string): never {
    if (this.text.startsWith('<<<<<<<', this.at)) this.fail('it has a merge conflict; resolve it');
    const found = this.text.codePointAt(this.at);
    const name = found === undefined ? 'the end of the file' : JSON.stringify(String.fromCodePoint(found));
    return this.fail(`expected ${what} but found ${name}`);
  }

  private fail(reason: string): never {
    throw new InputError(`is not valid JSON: ${reason}`, this.line());
  }

  private line(): number {
    return lineFinder(this.text)(Math.min(this.at, this.text.length - 1));
  }
}
