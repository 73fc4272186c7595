import { GRAMMARS, type Grammar, UNFORMATTED } from './grammar.js';
import type { Message, SyntaxName } from './message.js';
import type { Mask } from './sentence.js';
import type { Syntax } from './syntax.js';
import { CODE_SIGN } from './tokens/code-words.js';
import { EXPRESSION, STRFTIME } from './tokens/placeholders.js';

/** How one message is read. A translation is read in the way its source is. */
export interface Reading {
  readonly syntax: SyntaxName;
  readonly grammar: Grammar;
  readonly protect: readonly RegExp[];
  readonly inline: InlineElements | undefined;
  /** Reads apostrophes as the runtime does, and not as their writer must have meant them. */
  readonly strict?: boolean;
}

export interface InlineElements {
  readonly byText: ReadonlyMap<string, Mask>;
  /** The longest first. */
  readonly lengths: readonly number[];
  readonly initials: ReadonlySet<string>;
}

export const ICU_CHOICE = /\{\s{0,99}[^\s{},]{1,99}\s{0,99},\s{0,99}(?:plural|select|selectordinal)\s{0,99},/;
export const ANGULAR_CHOICE = /\{VAR_(?:PLURAL|SELECT)/;
export const STRFTIME_FIELD = /(?<![\d%])%[-_0^]?[YymHMIBbAp](?![a-zA-Z]|\w%(?!\w))/;
const MESSAGE_FORMAT = /(?<!\$)\{\s?\d{1,3}\s?[,}]|''/;
const EXPRESSIONS = new RegExp(EXPRESSION.pattern.source, 'g');
const SYNTAX_SIGN = /[{}%<>&$@|`\\\]]|''|:\/\/|www\.|--[a-z]/;

/** True of a text that holds nothing to mask or to escape in any syntax. Most do. */
export const isProse = (text: string): boolean => !SYNTAX_SIGN.test(text) && !CODE_SIGN.test(text);

export const textOf = (message: Message): string => Object.values(message.forms).join('\n');

export function readingOf(message: Message, { name: declared }: Syntax, protect: readonly RegExp[] = []): Reading {
  const text = textOf(message);
  const syntax = syntaxOf(text, declared === 'messageformat' ? 'java' : declared);
  let grammar =
    syntax === 'java' && declared === 'java' && !MESSAGE_FORMAT.test(text.replace(EXPRESSIONS, ''))
      ? UNFORMATTED
      : GRAMMARS[syntax];
  if (!grammar.printf && (grammar.numbers ? /%[YHM]\b/ : STRFTIME_FIELD).test(text)) {
    grammar = { ...grammar, rules: [STRFTIME, ...grammar.rules] };
  }
  return { syntax, grammar, protect, inline: inlineElements(message.inline) };
}

/** A plural or select is ICU in whatever catalog it stands. */
function syntaxOf(text: string, declared: SyntaxName): SyntaxName {
  if (!text.includes('{') || !ICU_CHOICE.test(text)) return declared;
  if (ANGULAR_CHOICE.test(text)) return 'angular';
  return declared === 'angular' || declared === 'flutter' || GRAMMARS[declared].printf ? declared : 'icu';
}

/** For a text that should be ICU and is not. */
export function withoutIcu(reading: Reading): Reading {
  return { ...reading, grammar: GRAMMARS.plain };
}

export function inlineElements(masks: readonly Mask[] | undefined): InlineElements | undefined {
  const elements = masks?.filter(({ raw }) => raw !== '');
  if (!elements?.length) return undefined;
  return {
    byText: new Map(elements.map((mask) => [mask.raw, mask])),
    lengths: [...new Set(elements.map(({ raw }) => raw.length))].sort((a, b) => b - a),
    initials: new Set(elements.map(({ raw }) => raw.charAt(0))),
  };
}
