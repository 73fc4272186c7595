import { checkProject } from '../../src/review/check.js';
import { answering, filled } from './fill-in-process.js';

/** A provider that capitalises words, and inflects as an engine does: "3 files" becomes "3 FILE/FEW". */
export const inflectingProvider = (locale) =>
  answering((text) =>
    text
      .replace(
        /\b(\d+(?:\.\d+)?) ([a-z]+?)s?\b/g,
        (_, n, noun) => `${n} ${noun}/${new Intl.PluralRules(locale).select(n)}`,
      )
      .replace(/<[^>]*>|&\w+;|([A-Za-z]+)/g, (found, word) => word?.toUpperCase() ?? found),
  );

/** A project filled by that provider. `findings` gives `check`'s, each as `severity key: message`. */
export async function inflected(files, locale, options) {
  const provider = inflectingProvider(locale);
  const result = await filled(files, locale, provider, options);
  async function findings() {
    const errors = [];
    const found = checkProject(await result.open(), { requireReviewed: false }, errors);
    if (errors.length > 0) throw errors[0];
    return found.filter(({ kind }) => kind !== 'doubt').map((it) => `${it.severity} ${it.key}: ${it.message}`);
  }
  return { ...result, sent: provider.sent, findings };
}
