import { InputError } from '../../errors.js';
import type { Mask } from '../../messages/sentence.js';
import type { TextEdit } from '../../text/edits.js';
import { lineFinder } from '../../text/lines.js';

/** A mask that is copied from the document, between two offsets. */
export interface SourceMask extends Mask {
  readonly start: number;
  readonly end: number;
  /** What the format that made it needs to know when it prints it. */
  readonly kind?: string | undefined;
  /** What is printed in its place once the words around it have changed. */
  readonly rewritten?: string | undefined;
}

export type Prose = readonly (string | SourceMask)[];

export interface PrintContext {
  /** A stretch of the source, with the blocks inside it translated. */
  copy(start: number, end: number): string;
  /** Set on the second try, after the first changed the document's structure. */
  readonly cautious: boolean;
}

/** A stretch of a document that is translated as a whole. One may lie inside a mask of another, as alt text does. */
export interface ProseBlock {
  readonly start: number;
  readonly end: number;
  readonly prose: Prose;
  /** The text that replaces the stretch. Throws RefusedTextError if the translation cannot be written. */
  print(translation: Prose, context: PrintContext): string;
  /** Smaller blocks to translate in its place if it is refused. */
  readonly smaller?: readonly ProseBlock[] | undefined;
}

/** A piece of syntax that a translation must neither add nor lose. */
export interface Landmark {
  readonly offset: number;
  readonly name: string;
}

/** The name by which links reach a heading, and where its text starts. */
export interface HeadingSlug {
  readonly offset: number;
  readonly slug: string;
}

export interface ParsedDocument {
  readonly blocks: readonly ProseBlock[];
  readonly landmarks: readonly Landmark[];
  /** Changes that need no translation, such as the `lang` of a page. */
  readonly edits?: readonly TextEdit[];
  readonly headings?: readonly HeadingSlug[];
  /** Edits to the finished translation that keep this document's links to its own headings working. */
  relink?(translated: ParsedDocument): TextEdit[];
}

export interface DocumentOptions {
  /** Canonical locales. */
  readonly from?: string | undefined;
  readonly to: string;
  /** Further patterns to keep as they are; each has the `g` flag. */
  readonly protect?: readonly RegExp[] | undefined;
  /** The charset in which the result will be stored; UTF-8 by default. */
  readonly charset?: string | undefined;
}

export type ParseDocument = (source: string, options: DocumentOptions) => ParsedDocument | Promise<ParsedDocument>;

export const MAX_DOCUMENT_LENGTH = 2_000_000;
export const MAX_NESTING = 200;

export function tooDeep(source: string, offset: number): InputError {
  return new InputError(`nested more than ${MAX_NESTING} deep, which is the limit`, lineFinder(source)(offset));
}
