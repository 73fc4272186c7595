import { UnsupportedLanguageError } from '../errors.js';
import { localeName } from '../locales/locales.js';

/** How far the best language's score, from 0 to 1, must be ahead of the next one's. */
const LEAD = 0.03;

/** Finds the language of texts on this machine, for local engines that cannot. */
export class LanguageDetector {
  /** Of the last text that was sure. A heading that is too short to tell is accepted if its best guess agrees. */
  #last: string | undefined;

  /** Throws UnsupportedLanguageError when unsure, since a wrong guess would give nonsense that looks translated. */
  async detect(text: string): Promise<string> {
    const { eld } = await import('eld/extrasmall');
    const result = eld.detect(text);
    const [best = 0, next] = Object.values(result.getScores());
    // A script that only one language uses needs no more evidence.
    const isSure = next === undefined ? best > 0 : result.isReliable() && best - next >= LEAD;
    if (isSure) this.#last = result.language;
    if (result.language === this.#last) return result.language;
    const guess = result.language && localeName(result.language);
    const excerpt = text
      .trim()
      .replace(/\s+/g, ' ')
      .replace(/(?<=^.{40}).+/u, '…');
    throw new UnsupportedLanguageError(
      `Cannot tell the language of "${excerpt}"${guess ? `; it may be ${guess}` : ''}. Name it with --from, as in "-f en".`,
    );
  }
}
