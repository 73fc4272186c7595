import type { Message, PluralScheme, Sample } from './message.js';
import { cldrScheme } from './plurals/cldr.js';
import { countsFor, renderSample } from './plurals/samples.js';
import { isSplit, overriddenCount, sourceForms } from './plurals/split-forms.js';
import { readingOf, textOf } from './reading.js';
import type { Reading, Syntax } from './syntax.js';
import { scan } from './tokens/scan.js';

/** What the runtime shows for a count of each form, in rising order. Other placeholders stay as they are written. */
export function renderSamples(message: Message, locale: string, syntax: Syntax): readonly Sample[] {
  const reading = readingOf(message, syntax);
  const samples = isSplit(message)
    ? splitSamples(message, message.scheme ?? cldrScheme(locale), reading)
    : (reading.syntax.plurals?.samples(textOf(message), locale, reading) ?? []);
  return samples.sort((a, b) => a.count - b.count);
}

function splitSamples(message: Message, scheme: PluralScheme, reading: Reading): Sample[] {
  const forms = sourceForms({ ...message, scheme }, (text) => scan(text, reading));
  const overridden = Object.keys(message.forms).flatMap((form) => overriddenCount(form, scheme.forms) ?? []);
  return countsFor(scheme, overridden)
    .filter((count) => overridden.includes(count) || message.forms[scheme.select(count)])
    .map((count) => renderSample(forms.textFor(count), count, forms.count));
}
