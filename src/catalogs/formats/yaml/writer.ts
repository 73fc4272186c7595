import { canEncode } from '../../../text/encoding.js';
import { markComment } from '../../mark.js';
import type { KeyStep } from '../tree/edit/insertion-point.js';
import { isList, type MemberDraft, type ScalarValue } from '../tree/edit/plan.js';
import { quoteYaml } from './scalars.js';
import type { YamlStyle } from './style.js';

/** Readers look no further than this for the colon of a key that has no `?` before it. */
const MAX_IMPLICIT_KEY = 1000;

/** Spells new members. */
export class YamlWriter {
  constructor(
    readonly style: YamlStyle,
    readonly lineEnd: string,
    private readonly charset: string,
  ) {}

  scalar({ type, value, spelling }: ScalarValue, flow: boolean): string {
    if (type === 'literal') return value;
    if (type === 'null') return spelling || (flow ? 'null' : '');
    if (this.isReusable(spelling, flow)) return spelling;
    return quoteYaml(value, flow ? this.style.quotes.filter(Boolean) : this.style.quotes, this.charset);
  }

  /** Whole lines, with no line end after the last. */
  block(drafts: Iterable<MemberDraft>, indent: string): string {
    return Array.from(drafts, (draft) => this.lines(draft, indent).join(this.lineEnd)).join(this.lineEnd);
  }

  /** The indentation of what is nested under a key at `indent`. */
  under(indent: string, holdsList: boolean): string {
    return indent + ' '.repeat(holdsList ? this.style.listIndent : this.style.mapIndent);
  }

  flowMember(draft: MemberDraft, indent: string | undefined): string {
    const mark = markOf(draft);
    const key = draft.step.isIndex ? '' : `${this.key(draft.step, true)}: `;
    const explicit = key.length > MAX_IMPLICIT_KEY ? '? ' : '';
    return (mark ? mark + this.lineEnd + indent : '') + explicit + key + this.flowValue(draft, indent);
  }

  flowValue(draft: MemberDraft, indent: string | undefined): string {
    if (draft.value) return this.scalar(draft.value, true);
    const inner = indent === undefined ? undefined : this.under(indent, false);
    const gap = inner === undefined ? ' ' : this.lineEnd + inner;
    const body = Array.from(draft.children?.values() ?? [], (child) => gap + this.flowMember(child, inner)).join(',');
    return isList(draft) ? `[${body} ]` : `{${body} }`;
  }

  private lines(draft: MemberDraft, indent: string): string[] {
    const { step, value, children = new Map<string, MemberDraft>() } = draft;
    const key = step.isIndex ? '' : this.key(step, false);
    const explicit = key.length > MAX_IMPLICIT_KEY ? `? ${key}${this.lineEnd}${indent}` : key;
    const head = indent + (step.isIndex ? '-' : `${explicit}:`);
    if (value) {
      const mark = markOf(draft);
      const scalar = this.scalar(value, false) || (step.isIndex ? '~' : '');
      return [...(mark ? [indent + mark] : []), scalar ? `${head} ${scalar}` : head];
    }
    const inner = step.isIndex ? `${indent}  ` : this.under(indent, isList(draft));
    const nested = [...children.values()].flatMap((child) => this.lines(child, inner));
    if (!step.isIndex || isList(draft)) return [head, ...nested];
    // The first key of an item shares the dash's line, and its mark goes above both.
    const first = nested[0]?.startsWith(`${inner}#`) ? 1 : 0;
    return nested.map((line, index) =>
      index > first ? line : (index < first ? indent : `${head} `) + line.slice(inner.length),
    );
  }

  private key({ key, spelling }: KeyStep, flow: boolean): string {
    if (this.isReusable(spelling, flow)) return spelling;
    const quotes = this.style.quotes.filter(Boolean);
    return quoteYaml(key, /[:#,[\]{}]/.test(key) ? quotes : ['', ...quotes], this.charset);
  }

  private isReusable(spelling: string | undefined, flow: boolean): spelling is string {
    if (!spelling || /^[?&!*|>]|[\r\n]/.test(spelling) || !canEncode(spelling, this.charset)) return false;
    return !flow || /^["']|^[\w .-]+$/.test(spelling);
  }
}

export function markOf({ value }: MemberDraft): string | undefined {
  return value?.provider === undefined ? undefined : `# ${markComment(value.provider)}`;
}

export function hasMark(draft: MemberDraft): boolean {
  return draft.children ? [...draft.children.values()].some(hasMark) : markOf(draft) !== undefined;
}
