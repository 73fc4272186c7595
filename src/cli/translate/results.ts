import type { Settings } from '../../config/settings.js';
import { joinSentence } from '../../messages/sentence.js';
import { findProvider } from '../../providers/registry.js';
import type { Engine } from '../../translator/engine.js';
import type { Shell } from '../shell.js';
import { jsonLine, printable } from '../terminal-text.js';
import { AUTODETECT, type Languages } from './languages.js';

/** The object that `--json` prints. */
export interface Result {
  readonly text: string;
  readonly translation: string;
  readonly from: string;
  readonly to: string;
  readonly provider: string;
  readonly alternatives?: readonly string[] | undefined;
}

/** `framed` is the Python command's output for TEXT. */
export type Layout = 'framed' | 'plain' | 'json';

/** Gives one result for each target. */
export type TranslateText = (text: string) => Promise<Result[]>;

export function textTranslator(
  translate: Engine['translate'],
  { from, targets }: Languages,
  settings: Settings,
): TranslateText {
  const firstProvider = findProvider(settings.engine.chain[0]?.id ?? '').name;
  const translateInto = async (text: string, to: string): Promise<Result> => {
    const core = text.trim();
    if (core === '' || from === to)
      return { text, translation: text, from: from ?? AUTODETECT, to, provider: firstProvider };
    // Engines read colour codes as words, and do not know a word whose accents are separate characters.
    const clean = printable(core).normalize();
    const { sentence, provider, detected, alternatives } = await translate([clean], { from, to });
    const start = text.length - text.trimStart().length;
    return {
      text,
      translation: text.slice(0, start) + printable(joinSentence(sentence)) + text.slice(start + core.length),
      from: from ?? detected ?? AUTODETECT,
      to,
      provider,
      alternatives: alternatives?.length ? alternatives : undefined,
    };
  };
  return (text) => Promise.all(targets.map((to) => translateInto(text, to)));
}

/** Lays out the results for one text, whose line ended with `end`. */
export type Render = (results: readonly Result[], end: string) => string;

export function renderer(layout: Layout, shell: Shell): Render {
  const pseudo = findProvider('pseudo').name;
  return (results, end) => {
    let output = '';
    for (const [index, result] of results.entries()) {
      const { text, translation, provider } = result;
      if (provider === pseudo && layout !== 'framed' && translation !== text) {
        shell.notice('This is pseudo-localisation, for testing a user interface. It is not a translation.');
      }
      if (layout === 'json') output += jsonLine(result);
      else if (layout === 'plain') output += translation + (end || (index < results.length - 1 ? '\n' : ''));
      else output += `\nTranslation: ${translation}\n${'-'.repeat(25)}\nTranslated by: ${provider}\n`;
    }
    return output;
  };
}
