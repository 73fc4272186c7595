import type { TextNote } from '../../providers/provider.js';
import { honours, termsIn } from '../glossary/terms.js';
import { addedSyntax, withoutAddedEntities } from './added-syntax.js';
import { chatterIn, withoutChatter } from './chatter.js';
import { withBidiPaired } from './controls.js';
import { Defect } from './defect.js';
import { wrongLength } from './length.js';
import { isRunaway, undoubled } from './repetition.js';
import { lostSigns, withEmphasisMended } from './signs.js';

export interface WordingRules {
  /** The canonical target. */
  readonly to: string;
  /** The provider's replies are no language, so they are taken as they are. */
  readonly isPseudo?: boolean | undefined;
  readonly terms?: TextNote['terms'];
  /** Finds what the target's own syntax would act on. */
  readonly syntaxIn?: ((text: string) => string | undefined) | undefined;
}

type Mend = (text: string, source: string, to: string) => string;
type Guard = (text: string, source: string, to: string) => string | undefined;

const MENDS: readonly Mend[] = [withoutAddedEntities, withBidiPaired, withoutChatter, withEmphasisMended, undoubled];

/** Each gives the reason to refuse a reply. */
const GUARDS: readonly Guard[] = [
  (text, source, to) => (isRunaway(text, source, to) ? 'repeats itself' : undefined),
  chatterIn,
  lostSigns,
  wrongLength,
];

/** Mends what is plainly mendable in a reply, and then judges it. Both texts have holes in place of their masks. */
export function checkWording(reply: string, source: string, rules: WordingRules): string | Defect {
  const { to, terms } = rules;
  let text = reply.trim();
  if (rules.isPseudo) return text;
  if (text !== source) {
    for (const mend of MENDS) text = mend(text, source, to).trim();
    if (text === '') return new Defect('is empty');
    const added = addedSyntax(text, source, to) ?? rules.syntaxIn?.(text);
    if (added) return new Defect(`adds ${JSON.stringify(added.slice(0, 40).replaceAll('\0', '…'))}, which is syntax`);
    for (const guard of GUARDS) {
      const reason = guard(text, source, to);
      if (reason) return new Defect(reason);
    }
  }
  const missed = terms && termsIn(terms, to)(source).find((term) => !honours(text, term, to));
  return missed ? new Defect(`does not use the term "${missed.target}"`) : text;
}
