import { InputError, RefusedTextError } from '../../errors.js';
import type { Mask, Sentence, TranslateSentence } from '../../messages/sentence.js';
import { applyEdits } from '../../text/edits.js';
import { canEncode } from '../../text/encoding.js';
import { lineFinder } from '../../text/lines.js';
import { mapInOrder } from '../../translator/stream.js';
import type { DocumentFormat } from '../formats.js';
import type { UntranslatedBlock } from '../incomplete.js';
import { assemble, culprits, type Replacement } from './assemble.js';
import {
  type DocumentOptions,
  MAX_DOCUMENT_LENGTH,
  type ParseDocument,
  type ParsedDocument,
  type PrintContext,
  type Prose,
  type ProseBlock,
  type SourceMask,
} from './block.js';
import { inOneLanguage, type TranslateFrom } from './source-language.js';

export interface TranslatedDocument {
  readonly text: string;
  /** The blocks that stay in the source language, in order. */
  readonly untranslated: readonly UntranslatedBlock[];
}

/** Blocks in flight: enough to fill the largest batches at any usual concurrency. */
const WINDOW = 5000;
/** Each round reads the whole result again. A block that fails twice is given up, so few are needed. */
const MOST_ROUNDS = 8;
const CHANGES_STRUCTURE = "the translation would change the document's structure";

/** Translates the prose of a document, and leaves every other character as it is. */
export async function translateDocument(
  whole: string,
  format: DocumentFormat,
  options: DocumentOptions,
  translateFrom: TranslateFrom,
): Promise<TranslatedDocument> {
  if (whole.length > MAX_DOCUMENT_LENGTH) {
    throw new InputError(`longer than ${MAX_DOCUMENT_LENGTH.toLocaleString('en')} characters; divide it`);
  }
  const bom = whole.startsWith('\uFEFF') ? '\uFEFF' : '';
  const source = whole.slice(bom.length);
  const parse = await format.load();
  const parsed = await parse(source, options);
  const sentences = parsed.blocks.map(({ prose }) => prose);
  const translate = await inOneLanguage(sentences, options, translateFrom);
  const drafts: BlockDraft[] = [];
  for await (const some of mapInOrder(parsed.blocks, (block) => draft(block, source, options, translate), WINDOW))
    drafts.push(...some);
  const text = await settle(source, parsed, drafts, (result) => parse(result, options));
  const lineOf = lineFinder(source);
  const untranslated = drafts
    .toSorted((a, b) => a.start - b.start)
    .flatMap(({ start, refusal }) => (refusal === undefined ? [] : { line: lineOf(start), reason: refusal }));
  return { text: bom + text, untranslated };
}

/** A block with its translation, which is printed freely, then cautiously, and then not at all. */
class BlockDraft implements Replacement {
  readonly start: number;
  readonly end: number;
  /** Absent where the source stays. */
  translation: Prose | undefined;
  refusal: string | undefined;
  #cautious = false;

  constructor(readonly block: ProseBlock) {
    this.start = block.start;
    this.end = block.end;
  }

  print(copy: PrintContext['copy']): string | undefined {
    return this.translation && this.block.print(this.translation, { copy, cautious: this.#cautious });
  }

  retreat(): void {
    if (this.#cautious) this.refuse(CHANGES_STRUCTURE);
    this.#cautious = true;
  }

  refuse(reason: string): void {
    this.translation = undefined;
    this.refusal = reason;
  }
}

async function draft(
  block: ProseBlock,
  source: string,
  options: DocumentOptions,
  translate: TranslateSentence,
): Promise<BlockDraft[]> {
  const result = new BlockDraft(block);
  try {
    const translation = verified(block.prose, await translate(block.prose));
    const isSame = translation.length === block.prose.length && translation.every((it, at) => it === block.prose[at]);
    if (!isSame) result.translation = translation;
    const printed = result.print((start, end) => source.slice(start, end)) ?? '';
    if (options.charset && !canEncode(printed, options.charset))
      throw new RefusedTextError(`the translation does not fit ${options.charset}; save the source as UTF-8`);
  } catch (error) {
    if (!(error instanceof RefusedTextError)) throw error;
    if (block.smaller)
      return (await Promise.all(block.smaller.map((part) => draft(part, source, options, translate)))).flat();
    result.refuse(error.message);
  }
  return [result];
}

/** The reply on one line, with each of the source's masks once. */
function verified(prose: Prose, reply: Sentence): Prose {
  const awaited = new Map<Mask, SourceMask>();
  for (const part of prose) if (typeof part !== 'string') awaited.set(part, part);
  const parts: (string | SourceMask)[] = [''];
  for (const part of reply) {
    if (typeof part === 'string') parts.push(`${parts.pop()}${part}`);
    else {
      const mask = awaited.get(part);
      if (!mask) throw new RefusedTextError('the translation repeats some markup');
      awaited.delete(part);
      parts.push(mask, '');
    }
  }
  if (awaited.size > 0) throw new RefusedTextError('the translation drops some markup');
  const translation = parts.flatMap<string | SourceMask>((part, index) => {
    if (typeof part !== 'string') return part;
    let text = part.replace(/[ \p{Cc}\p{Cs}\u2028\u2029]+/gu, ' ');
    if (index === 0) text = text.replace(/^ /, '');
    if (index === parts.length - 1) text = text.replace(/ $/, '');
    return text || [];
  });
  if (translation.every((part) => typeof part === 'string' && part.trim() === ''))
    throw new RefusedTextError('the translation is empty');
  return translation;
}

/** Puts the translations in, reads the result, and takes back those that changed its structure. */
async function settle(
  source: string,
  parsed: ParsedDocument,
  drafts: readonly BlockDraft[],
  parse: (text: string) => ReturnType<ParseDocument>,
): Promise<string> {
  const edits = (parsed.edits ?? []).map(({ start, end, text }): Replacement => ({ start, end, print: () => text }));
  const items = [...drafts, ...edits].sort((a, b) => a.start - b.start || b.end - a.end);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { text, placed } = assemble(source, items);
    if (text === source) return text;
    const result = await parse(text);
    const guilty = culprits(placed, parsed.landmarks, result.landmarks);
    if (!guilty) return applyEdits(text, parsed.relink?.(result) ?? []);
    // The fault may lie with a block inside a guilty one.
    const outermost = new Set<Replacement>(guilty);
    let guiltyUntil = 0;
    for (const item of items) {
      if (outermost.has(item)) guiltyUntil = item.end;
      if (item.start < guiltyUntil && item instanceof BlockDraft && item.translation) item.retreat();
    }
  }
  for (const item of drafts) if (item.translation) item.refuse(CHANGES_STRUCTURE);
  return source;
}
