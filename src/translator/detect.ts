import { UnsupportedLanguageError } from '../errors.js';
import { localeName } from '../locales/locales.js';
import { advice, optionName } from '../option-names.js';

/** A text of this many bytes of letters is sure when its language is about twice as likely as the next. */
const SHORT_BYTES = 16;

/** Finds the language of texts on this machine, for local engines that cannot. */
export class LanguageDetector {
  /** Of the last text that was sure. A heading that is too short to tell has it too, unless it reads as another. */
  #last: string | undefined;

  /** Throws UnsupportedLanguageError when unsure, since a wrong guess would give nonsense that looks translated. */
  async detect(text: string): Promise<string> {
    const { eld } = await import('eld/extrasmall');
    const result = eld.detect(text);
    const scores: Readonly<Record<string, number>> = result.getScores();
    const [best = 0, next = 0] = Object.values(scores).map(odds);
    const bytes = Buffer.byteLength(text.replace(/\P{L}/gu, ''));
    // The shorter the text, the further ahead its language must be: "Password" is 2.7 to 1 for Italian.
    // Scores in Cyrillic lie closer: a plain Russian sentence is 1.1 to 1 against Ukrainian.
    const lead = 1 + (0.05 + SHORT_BYTES / bytes) / (/\p{sc=Cyrillic}/u.test(text) ? 4 : 1);
    // A script that only one language uses needs no more evidence.
    const isSure = next > 0 ? result.isReliable() && best >= lead * next : best > 0 && !/\p{sc=Latin}/u.test(text);
    if (isSure) {
      // One short text that misleads must not take the next ones with it.
      if (!this.#last || bytes > SHORT_BYTES) this.#last = result.language;
      return result.language;
    }
    const last = this.#last;
    if (last && (best > 0 ? best < lead * odds(scores[last] ?? 0) : bytes <= SHORT_BYTES)) return last;
    const guess = result.language && localeName(result.language);
    const excerpt = text
      .trim()
      .replace(/\s+/g, ' ')
      .replace(/(?<=^.{40}).+/u, '…');
    throw new UnsupportedLanguageError(
      `Cannot tell the language of "${excerpt}"${guess ? `; it may be ${guess}` : ''}. Name it with ${optionName('from')}, as in ${advice({ command: '"-f en"', library: '{ from: "en" }' })}.`,
    );
  }
}

/** The library's scores lie below 1, and crowd together as they near it. */
function odds(score: number): number {
  return score / (1 - score);
}
