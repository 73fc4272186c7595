import { SINGLE } from '../../src/messages/message.js';
import { cldrScheme } from '../../src/messages/plurals/cldr.js';
import { syntaxNamed } from '../../src/messages/syntaxes/registry.js';
import { neededForms } from '../../src/messages/translatable.js';
import { translateMessage } from '../../src/messages/translate/translate.js';

export const identity = async (sentence) => sentence;

/** An engine that rewrites each stretch of text. */
export const rewriting = (rewrite) => async (sentence) =>
  sentence.map((part) => (typeof part === 'string' ? rewrite(part) : part));

export const shouting = rewriting((text) => text.toUpperCase());

/** Puts the placeholders in the opposite order, unless they ask to keep theirs. */
export const reversing = async (sentence) => {
  const isFree = (part) => part.role === 'atom' && !part.ordered;
  const atoms = sentence.filter(isFree);
  return sentence.map((part) => (isFree(part) ? atoms.pop() : part));
};

/** Knows grammar as a real engine does, from the number that it sees: "3 files" becomes "3 files/few". */
export const inflecting = (locale, type = 'cardinal') =>
  rewriting((text) =>
    text.replace(
      /(\d+(?:\.\d+)?)(?:st|nd|rd|th)? ([a-z]+?)s?\b/g,
      (_, number, noun) => `${number} ${noun}/${new Intl.PluralRules(locale, { type }).select(Number(number))}`,
    ),
  );

export const rulesFor = (syntax, to = 'fr', protect = []) => ({ syntax: syntaxNamed(syntax), from: 'en', to, protect });

/** A text, or the forms of a plural that its file splits. */
export const messageOf = (content, scheme = cldrScheme('en')) =>
  typeof content === 'string' ? { forms: { [SINGLE]: content } } : content.forms ? content : { forms: content, scheme };

export async function translated(content, syntax, engine = identity, { to = 'fr', scheme, protect } = {}) {
  const source = messageOf(content);
  const target = source.scheme && (scheme ?? cldrScheme(to));
  const wanted = { forms: neededForms(source, target), scheme: target };
  const forms = await translateMessage(source, wanted, rulesFor(syntax, to, protect), engine);
  return forms[SINGLE] ?? forms;
}

/** What the engine is sent, with each mask in ⟦⟧. */
export async function sentFor(content, syntax, options = {}) {
  const sent = [];
  const recording = async (sentence) => {
    sent.push(sentence.map((part) => (typeof part === 'string' ? part : `⟦${part.raw}⟧`)).join(''));
    return sentence;
  };
  await translated(content, syntax, recording, options);
  return sent;
}
