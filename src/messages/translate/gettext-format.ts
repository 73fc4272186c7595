import type { Message } from '../message.js';
import type { Writing } from '../syntax.js';
import { hasLonePercent } from '../tokens/escaping.js';
import { argumentsIn, type Piece } from '../tokens/pieces.js';
import { DOUBLE_PERCENT } from '../tokens/placeholders.js';
import { scan } from '../tokens/scan.js';

/** msgfmt compares each form with `msgid_plural`. A form that few counts take may leave out the last arguments. */
export function suitsGettext(
  singular: readonly Piece[],
  plural: readonly Piece[],
  counts: readonly number[],
  { syntax }: Writing,
): boolean {
  const types = new Map(argumentsIn(plural).map(({ id, type }) => [id, type]));
  const own = argumentsIn(singular);
  const ids = new Set(own.map(({ id }) => id));
  const needsAll = counts.length > 4 || (syntax.printf?.needsEveryArgument && types.has('%1'));
  if (needsAll && ids.size < types.size) return false;
  const leavesGap = (id: string): boolean => /^%\d+$/.test(id) && Number(id.slice(1)) > ids.size;
  return own.every(({ id, type }) => types.has(id) && types.get(id) === type && !leavesGap(id));
}

/** xgettext flags "50% off" as a format string for its `% o`, and msgfmt then wants the like in the translation. */
export function gettextFault(source: Message, texts: readonly string[], writing: Writing): string | undefined {
  const { syntax } = writing;
  if (!syntax.printf || writing.doublesPercent) return undefined;
  const reading = {
    ...writing,
    syntax: { ...syntax, placeholders: [DOUBLE_PERCENT, syntax.printf.directive, ...syntax.placeholders] },
  };
  const signature = (text: string): string | undefined => {
    const pieces = scan(text, reading);
    const directives = argumentsIn(pieces).filter(({ id }) => id.startsWith('%'));
    const isMixed = new Set(directives.map(({ position }) => position === undefined)).size > 1;
    if (isMixed || hasLonePercent(pieces)) return undefined;
    return [...new Set(directives.map(({ id, type }) => id + type))].sort().join();
  };
  const valid = Object.values(source.forms).map(signature);
  // msgfmt checks nothing against a source that is not a valid format string.
  if (valid.at(-1) === undefined || texts.every((text) => valid.includes(signature(text) ?? '?'))) return undefined;
  return 'msgfmt reads the % in the source as a placeholder; write it as %%, or take the format flag off';
}
