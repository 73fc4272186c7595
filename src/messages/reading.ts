import { memoize } from '../text/memoize.js';
import { ICU_CHOICE } from './icu/parser.js';
import type { Message } from './message.js';
import type { Mask } from './sentence.js';
import type { Reading, Syntax } from './syntax.js';
import { ANGULAR_CHOICE, angularSyntax } from './syntaxes/angular.js';
import { icuSyntax } from './syntaxes/icu.js';
import { mayHoldMarkup } from './tokens/markup.js';
import { STRFTIME } from './tokens/placeholders.js';
import { initialsOf } from './tokens/scan.js';

export const STRFTIME_FIELD = /(?<![\d%])%[-_0^]?[YymHMIBbAp](?![a-zA-Z]|\w%(?!\w))/;

const signOf = memoize((syntax: Syntax) => {
  const initials = initialsOf(syntax).replace(/[\\\]^-]/g, '\\$&');
  const others = [syntax.reserved, syntax.plurals?.sign].flatMap((pattern) => pattern?.source ?? []);
  return new RegExp([`[{}<>&${initials}]`, ...others].join('|'));
});

/** False of a text in which nothing means anything to the syntax. Any catalog may hold ICU's braces, and tags. */
export const mayHoldSyntax = (text: string, syntax: Syntax): boolean => signOf(syntax).test(text);

/** True of a text that holds nothing to mask or to escape. Most do. */
export const isProse = (text: string, syntax: Syntax): boolean => !mayHoldSyntax(text, syntax) && !mayHoldMarkup(text);

/** Whether a text written for one syntax is sure to show the same in the other. */
export function readsAlike(text: string, a: Syntax, b: Syntax): boolean {
  const bare = a.quotesApostrophes || b.quotesApostrophes ? text : text.replace(/(?<=\p{L})'(?=\p{L})/gu, '');
  return !bare.includes("'") && !mayHoldSyntax(bare, a) && !mayHoldSyntax(bare, b);
}

export const textOf = (message: Message): string => Object.values(message.forms).join('\n');

export function readingOf(message: Message, declared: Syntax, protect: readonly RegExp[] = []): Reading {
  const text = textOf(message);
  let syntax = syntaxOf(text, declared);
  if (!syntax.printf && (syntax.numbersArguments ? /%[YHM]\b/ : STRFTIME_FIELD).test(text)) {
    syntax = { ...syntax, placeholders: [STRFTIME, ...syntax.placeholders] };
  }
  return { syntax, protect, inline: inlineElements(message.inline) };
}

/** A plural or select is ICU in whatever catalog it stands. */
function syntaxOf(text: string, declared: Syntax): Syntax {
  if (!text.includes('{') || !ICU_CHOICE.test(text)) return declared.forMessage?.(text) ?? declared;
  if (ANGULAR_CHOICE.test(text)) return angularSyntax;
  return declared.keepsChoices ? declared : icuSyntax;
}

export function inlineElements(masks: readonly Mask[] | undefined): Reading['inline'] {
  const elements = masks?.filter(({ raw }) => raw !== '');
  if (!elements?.length) return undefined;
  return {
    byText: new Map(elements.map((mask) => [mask.raw, mask])),
    lengths: [...new Set(elements.map(({ raw }) => raw.length))].sort((a, b) => b - a),
    initials: new Set(elements.map(({ raw }) => raw.charAt(0))),
  };
}
