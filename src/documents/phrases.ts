import { joinSentence } from '../messages/sentence.js';
import { printable } from '../text/terminal.js';
import type { Engine } from '../translator/engine.js';
import { hasLetters } from '../translator/masking/segment.js';
import type { TranslateFrom } from './blocks/source-language.js';
import { type FormatOptions, translateFormatted } from './formatted.js';
import type { UntranslatedBlock } from './incomplete.js';

export const AUTODETECT = 'autodetect';

export interface Languages {
  /** Canonical locales. No `from` asks for detection. */
  readonly from: string | undefined;
  readonly targets: readonly string[];
}

/** The object that `--json` prints. */
export interface PhraseResult {
  readonly text: string;
  readonly translation: string;
  readonly from: string;
  readonly to: string;
  readonly provider: string;
  readonly alternatives?: readonly string[] | undefined;
  /** The blocks of a document that stay in the source language. */
  readonly untranslated?: readonly UntranslatedBlock[] | undefined;
}

/** Gives one result for each target, with the space around the text kept. `firstProvider` is named where none is asked. */
export function translatePhrase(
  engine: Engine,
  text: string,
  { from, targets }: Languages,
  firstProvider: string,
  options: FormatOptions,
): Promise<PhraseResult[]> {
  const tellUnchanged = (same: string, provider: string, to: string): void => {
    if (!hasLetters(same)) return;
    engine.notify(
      `${provider} sent text back unchanged for ${to}. If it is not a name, check --from, or use another provider.`,
    );
  };
  const translateWithFormat = async (to: string): Promise<PhraseResult> => {
    let [provider, language, words] = [firstProvider, from, ''];
    const translate: TranslateFrom = async (sentence, source) => {
      const result = await engine.translate(sentence, { from: source, to });
      if (result.provider !== firstProvider) provider = result.provider;
      language = source ?? language ?? result.detected;
      if (!result.unchanged) words = joinSentence(sentence);
      return result;
    };
    const { text: translation, untranslated } = await translateFormatted(text, { ...options, from, to }, translate);
    if (translation === text && untranslated.length === 0) tellUnchanged(words, provider, to);
    return {
      text,
      translation,
      from: language ?? AUTODETECT,
      to,
      provider,
      untranslated: untranslated.length > 0 ? untranslated : undefined,
    };
  };
  const translateInto = async (to: string): Promise<PhraseResult> => {
    const core = text.trim();
    if (core !== '' && from === to) {
      engine.notify(
        `The source and the target are both ${to}, so the text is unchanged. Check --from, --to and your settings file.`,
      );
    }
    if (core === '' || from === to)
      return { text, translation: text, from: from ?? AUTODETECT, to, provider: firstProvider };
    if (options.format !== 'text') return translateWithFormat(to);
    // Engines read colour codes as words, and do not know a word whose accents are separate characters.
    const clean = printable(core).normalize();
    const { sentence, provider, detected, alternatives, unchanged } = await engine.translate([clean], { from, to });
    if (!unchanged && joinSentence(sentence) === clean) tellUnchanged(clean, provider, to);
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
  return Promise.all(targets.map(translateInto));
}
