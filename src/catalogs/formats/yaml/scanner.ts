import { afterBlanks } from '../../../text/lines.js';
import { MAX_DEPTH } from '../../files/limits.js';
import { type BranchNode, type Member, type Node, newMember, newScalar, type Tree } from '../tree/nodes.js';
import { Cursor, Unsupported } from './cursor.js';

const SIMPLE_KEY = /\w[\w.-]*(?=:[ \r\n])/y;
const COLON = /[ \t]*:(?![^ \t\r\n])/y;
const DASH = /-(?![^ \r\n])/y;
const NAME = /[&*][\w-]+(?![^ \r\n])/y;
const MARKER = /(?:---|\.\.\.)(?![^ \t\r\n])/y;
const FLOW_SPACE = /(?:[ \t\r\n]+(?:#[^\n]*)?){0,999}/y;
const MAX_KEY = 1000;
const PENDING = newScalar('null', '', 0, 0);

/**
 * Reads the subset of YAML that catalogs are written in, and gives undefined for any other text, which then goes to
 * `composeYaml`. It exists for speed: the `yaml` package gives the same tree, but takes many times as long.
 * The text has no lone carriage return.
 */
export function scanYaml(text: string): Pick<Tree, 'top' | 'hasAliases'> | undefined {
  try {
    return new YamlScanner(text).document();
  } catch (error) {
    if (error instanceof Unsupported) return undefined;
    throw error;
  }
}

class YamlScanner extends Cursor {
  private readonly anchors = new Map<string, Member>();
  private hasAliases = false;

  document(): Pick<Tree, 'top' | 'hasAliases'> {
    const { text } = this;
    this.seekContent(0);
    if (this.column === 0 && text.startsWith('---', this.at)) {
      this.at += 3;
      this.finishLine();
    }
    const value = this.column < 0 ? newScalar('null', '', text.length, text.length) : this.map(1);
    if (!value || this.column >= 0) throw new Unsupported();
    return { top: newMember('', 0, 0, false, value), hasAliases: this.hasAliases };
  }

  /** Undefined, having read nothing, where no key stands here. */
  private map(depth: number): BranchNode | undefined {
    const { column } = this;
    const members: Member[] = [];
    while (this.column === column) {
      const member = this.key();
      if (!member) {
        if (members.length > 0) throw new Unsupported();
        return undefined;
      }
      members.push(member);
      member.value = this.value(member, column, depth, true);
    }
    return this.block('map', members, column);
  }

  private list(depth: number): BranchNode {
    const { column } = this;
    const members: Member[] = [];
    while (this.column === column && this.endOf(DASH) > 0) {
      const member = newMember(String(members.length), this.at, ++this.at, false, PENDING);
      members.push(member);
      member.value = this.value(member, column, depth, false);
    }
    return this.block('list', members, column);
  }

  private block(kind: BranchNode['kind'], members: readonly Member[], column: number): BranchNode {
    if (this.column > column) throw new Unsupported();
    return { kind, flow: false, members, start: members[0]?.start ?? 0, end: members.at(-1)?.value.end ?? 0 };
  }

  /** Reads a key and its colon. */
  private key(): Member | undefined {
    const { text, at: start } = this;
    let end = this.endOf(SIMPLE_KEY);
    if (end > 0 && end - start < MAX_KEY) {
      this.at = end + 1;
      return newMember(text.slice(start, end), start, end, false, PENDING);
    }
    if (this.endOf(MARKER) > 0) throw new Unsupported();
    const quoted = text[start] === '"' || text[start] === "'" ? this.quoted() : undefined;
    end = quoted?.end ?? this.endOfPlain();
    const after = end < 0 ? -1 : this.endOf(COLON, end);
    this.at = after < 0 ? start : after;
    if (after < 0) return undefined;
    const spelling = text.slice(start, end);
    if (after - start > MAX_KEY || spelling.includes('\n')) throw new Unsupported();
    return newMember(quoted?.value ?? spelling, start, end, false, PENDING);
  }

  /** Reads what follows a colon or a dash that stands at `column`. */
  private value(member: Member, column: number, depth: number, afterKey: boolean): Node {
    const { text } = this;
    let position = this.at;
    this.at = afterBlanks(text, position);
    const hasAnchor = text[this.at] === '&';
    if (hasAnchor) {
      this.anchors.set(this.name(), member);
      position = this.at;
      this.at = afterBlanks(text, position);
    }
    const first = text[this.at];
    if (first === '\n' || first === '\r' || first === '#' || first === undefined) {
      this.at = position;
      this.finishLine();
      if (afterKey && this.column === column && this.endOf(DASH) > 0) return this.nested(column, depth);
      return this.column > column ? this.nested(column, depth) : newScalar('null', '', position, position);
    }
    if (first === '*' && !hasAnchor) return this.alias();
    if (first === '[' || first === '{') {
      const branch = this.flow(depth);
      this.finishLine();
      return branch;
    }
    if (afterKey || hasAnchor) return this.scalar(column);
    if (text.slice(position, this.at).includes('\t')) throw new Unsupported();
    this.column = column + this.at - member.start;
    return this.nested(column, depth);
  }

  private nested(parent: number, depth: number): Node {
    if (depth >= MAX_DEPTH) throw new Unsupported();
    return this.endOf(DASH) > 0 ? this.list(depth + 1) : (this.map(depth + 1) ?? this.scalar(parent));
  }

  private name(): string {
    const start = this.at;
    this.at = this.endOf(NAME);
    if (this.at < 0) throw new Unsupported();
    return this.text.slice(start + 1, this.at);
  }

  private alias(): Node {
    const start = this.at;
    const target = this.anchors.get(this.name());
    if (!target || target.value === PENDING) throw new Unsupported();
    const end = this.at;
    this.hasAliases = true;
    this.finishLine();
    return { kind: 'alias', target, start, end };
  }

  /** Like libyaml, and unlike the standard, it lets the lines between brackets start at any column. */
  private flow(depth: number): Node {
    const { text, at: start } = this;
    const closer = text[start] === '{' ? '}' : text[start] === '[' ? ']' : undefined;
    if (depth >= MAX_DEPTH || this.endOf(MARKER) > 0) throw new Unsupported();
    if (!closer) return this.inFlow();
    const members: Member[] = [];
    this.at = this.endOf(FLOW_SPACE, start + 1);
    while (text[this.at] !== closer) {
      const member =
        closer === ']' ? newMember(String(members.length), this.at, this.at, true, PENDING) : this.flowKey();
      members.push(member);
      member.value = this.flow(depth + 1);
      this.at = this.endOf(FLOW_SPACE);
      if (text[this.at] !== ',') break;
      member.comma = this.at;
      this.at = this.endOf(FLOW_SPACE, this.at + 1);
    }
    if (text[this.at] !== closer) throw new Unsupported();
    return { kind: closer === '}' ? 'map' : 'list', flow: true, members, start, end: ++this.at };
  }

  private flowKey(): Member {
    const { type, value, start, end } = this.inFlow();
    if (type === 'null' || this.endOf(COLON) !== end + 1 || end - start > MAX_KEY) throw new Unsupported();
    this.at = this.endOf(FLOW_SPACE, end + 1);
    return newMember(value, start, end, true, PENDING);
  }
}
