import { RefusedTextError } from '../../errors.js';
import { scanFlat } from '../icu/tree.js';
import { type Forms, type Message, SINGLE } from '../message.js';
import { aroundMnemonic } from '../mnemonics/translate.js';
import { modelFor } from '../plurals/counts.js';
import { isSplit, overriddenCount, sourceForms } from '../plurals/split-forms.js';
import { isProse } from '../reading.js';
import { joinSentence, type TranslateSentence } from '../sentence.js';
import type { Job, MessageRules } from '../syntax.js';
import type { Piece } from '../tokens/pieces.js';
import { scan } from '../tokens/scan.js';
import { gettextFault, suitsGettext } from './gettext-format.js';
import { errorsIn, jobFor } from './job.js';
import { translatePieces } from './pieces.js';
import { countsOf } from './sample-numbers.js';

type WantedForms = Pick<Message, 'scheme'> & { readonly forms: readonly string[] };

/** A word for a pattern of PHP's `date`, in which a bare letter is a field: `\M\a\y` becomes `\M\a\y\o`. */
const ESCAPED_WORD = /^\\[A-Z](?:\\[a-z]){2,}$/;
/** html10n's `{[plural(num) one: author, other: authors ]}`. An engine would translate the names of its forms. */
const PLURAL_MACRO = /\{\[ ?plural\(\w+\)/;

/** The target's forms, verified. Rejects with RefusedTextError where they cannot be made right. */
export function translateMessage(
  source: Message,
  target: WantedForms,
  rules: MessageRules,
  translate: TranslateSentence,
): Promise<Forms> {
  if (!rules.mnemonics) return translatePlain(source, target, rules, translate);
  return aroundMnemonic(source, rules, (plain) => translatePlain(plain, target, rules, translate));
}

async function translatePlain(
  source: Message,
  target: WantedForms,
  rules: MessageRules,
  translate: TranslateSentence,
): Promise<Forms> {
  const text = source.forms[SINGLE];
  if (text && PLURAL_MACRO.test(text)) throw new RefusedTextError('a {[plural(…)]} macro must be translated by hand');
  const isSimple = text && target.forms.length === 1 && target.forms[0] === SINGLE && !source.inline?.length;
  if (isSimple && ESCAPED_WORD.test(text)) {
    const word = { ...source, forms: { [SINGLE]: text.replaceAll('\\', '') } };
    const forms = await translatePlain(word, target, rules, translate);
    return { [SINGLE]: (forms[SINGLE] ?? '').replace(/[A-Za-z]/g, '\\$&') };
  }
  if (!isSimple || !isProse(text, rules.syntax) || rules.protect.some((pattern) => text.search(pattern) >= 0)) {
    return translateForms(source, target, rules, translate);
  }
  const reply = await translate([text]);
  const translation = joinSentence(reply);
  const needsQuoting = rules.syntax.quotesApostrophes && translation.includes("'");
  const isSafe = isProse(translation, rules.syntax) && translation.trim() !== '' && !needsQuoting;
  return isSafe ? { [SINGLE]: translation } : translateForms(source, target, rules, async () => reply);
}

async function translateForms(
  source: Message,
  target: WantedForms,
  rules: MessageRules,
  translate: TranslateSentence,
): Promise<Forms> {
  const job = jobFor(source, rules, translate);
  const texts = await Promise.all(
    isSplit(source)
      ? translateSplit(source, target, job)
      : target.forms.map(() => translateText(source.forms[SINGLE] ?? '', job)),
  );
  const forms = Object.fromEntries(target.forms.map((form, index) => [form, texts[index] ?? '']));
  const fault =
    errorsIn(source, { forms, scheme: target.scheme, inline: source.inline }, rules)[0] ??
    gettextFault(source, texts, job.writing);
  if (fault !== undefined) throw new RefusedTextError(fault);
  return forms;
}

async function translateText(text: string, job: Job): Promise<string> {
  const { syntax } = job.writing;
  return (
    syntax.translate?.(text, job) ??
    syntax.plurals?.translate(text, job) ??
    translatePieces(scan(text, job.writing), [], job)
  );
}

function translateSplit(source: Message, { forms, scheme }: WantedForms, job: Job): Promise<string>[] {
  const { writing } = job;
  const texts = new Map<readonly Piece[], string>();
  const originals = sourceForms(source, (text) => {
    const pieces = scanFlat(text, writing);
    if (writing.syntax.plurals?.isNested?.(text, writing)) texts.set(pieces, text);
    return pieces;
  });
  const overridden = new Set(forms.map((form) => overriddenCount(form, scheme?.forms ?? [])));
  return forms.map((form) => {
    const own = overriddenCount(form, scheme?.forms ?? []);
    const counts = own === undefined ? (scheme?.samples(form) ?? (form === 'one' ? [1] : [])) : [own];
    const reached = own === undefined ? counts.filter((count) => !overridden.has(count)) : counts;
    let { nodes, samples } = modelFor<Piece>(reached, originals);
    if (/^\d/.test(form) && own === undefined && !suitsGettext(nodes, originals.general, counts, writing))
      nodes = originals.general;
    const text = texts.get(nodes);
    return text === undefined
      ? translatePieces(nodes, countsOf(originals.count, samples), job)
      : translateText(text, job);
  });
}
