import { languageOf } from '../../locales/locales.js';
import { spelledLength } from '../../text/spelled-length.js';
import { bySentences } from '../masking/split.js';

const WORDS = /[\p{L}\p{N}]/u;
const STOP = /[.!?…。！？؟۔।։።]/;
/** A short translation in Chinese or Japanese may also join two sentences with a comma. */
const INNER_STOP = /[.!?;:…؟۔।։።]\S{0,2}\s|[。！？；：，、]./g;
/** Their texts run about a fifth longer than English ones. */
const WORDY = /^(?:fr|es|it|pt|ca|gl|ro|de|nl|el)$/;

/** Only lengths that no translation has. One that is merely odd is a doubt. */
export function wrongLength(text: string, source: string, to: string): string | undefined {
  // An article may vanish in translation, but not a whole phrase.
  if (!WORDS.test(text) && (source.match(/\p{L}/gu)?.length ?? 0) > 3) return 'has no words';
  const [before, after] = [spelledLength(source), spelledLength(text)];
  if (after > 3 * before + 40) return 'is far longer than its source';
  if (before < 25 || after > (WORDY.test(languageOf(to)) ? 0.67 : 0.55) * before) return undefined;
  const breaksOff = STOP.test(source.slice(-1)) && !STOP.test(text.slice(-2));
  if (after < (breaksOff ? 0.4 : 0.25) * before - 4) return 'is cut short';
  return hasFewerSentences(text, source) ? 'leaves out a sentence' : undefined;
}

export function hasFewerSentences(text: string, source: string): boolean {
  const sentences = bySentences({ text: source, shape: '' }).filter(({ kept }) => !kept).length;
  return 1 + (text.match(INNER_STOP)?.length ?? 0) < sentences;
}
