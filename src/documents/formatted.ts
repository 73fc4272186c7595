import type { DocumentOptions } from './blocks/block.js';
import type { TranslateFrom } from './blocks/source-language.js';
import type { TranslatedDocument } from './blocks/translate.js';
import { documentFormat, type TextFormat } from './formats.js';

export interface FormatOptions extends Pick<DocumentOptions, 'protect' | 'charset'> {
  readonly format: TextFormat;
}

/** Translates a message or a document, loading only what its format needs. */
export async function translateFormatted(
  text: string,
  options: FormatOptions & DocumentOptions,
  translate: TranslateFrom,
): Promise<TranslatedDocument> {
  const format = documentFormat(options.format);
  if (format) return (await import('./blocks/translate.js')).translateDocument(text, format, options, translate);
  const { translateLoneMessage } = await import('./message.js');
  const translation = await translateLoneMessage(
    text,
    options,
    async (sentence) => (await translate(sentence, options.from)).sentence,
  );
  return { text: translation, untranslated: [] };
}
