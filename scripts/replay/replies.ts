import { RefusedTextError } from '../../src/errors.js';
import { rulesOf, type TranslationUnit, translationOf } from '../../src/fill/project/unit.js';
import type { Message } from '../../src/messages/message.js';
import type { MessageRules } from '../../src/messages/syntax.js';
import type { Piece, Token } from '../../src/messages/tokens/pieces.js';
import { addedSyntaxFinder } from '../../src/messages/translate/added-tokens.js';
import { translateMessage } from '../../src/messages/translate/translate.js';
import { checkReply } from '../../src/translator/guards/check-reply.js';
import { Defect } from '../../src/translator/guards/defect.js';
import { keepsMasks } from '../../src/translator/guards/keeps-masks.js';
import { byLines, unwrap } from '../../src/translator/masking/line-breaks.js';
import { HOLE, type Segment } from '../../src/translator/masking/segment.js';
import { toSegment } from '../../src/translator/masking/sentences.js';

export interface Replayed {
  readonly source: string;
  readonly reply: string;
  readonly outcome: string | Defect;
}

/**
 * Gives a person's translation to the guards as if an engine had sent it, one segment at a time. Undefined where no
 * engine could have: the person wrote other masks, or another number of lines or plural forms, than a fill asks for.
 */
export async function replay(unit: TranslationUnit): Promise<Replayed[] | undefined> {
  const { message = { forms: {} } } = unit.source;
  const rules = rulesOf(unit);
  const asked = await sentencesOf(message, unit, rules);
  const theirs = await sentencesOf(translationOf(unit), unit, { ...rules, from: rules.to });
  if (!asked?.length || asked.length !== theirs?.length) return undefined;
  const wording = { to: rules.to, syntaxIn: addedSyntaxFinder(message, rules) };
  const replies: Replayed[] = [];
  for (const [index, sentence] of asked.entries()) {
    const pairs = segmentPairs(sentence, theirs[index]);
    if (!pairs) return undefined;
    for (const [segment, reply] of pairs) {
      if (!keepsMasks(segment, reply)) return undefined;
      const style = { markup: false, mask: () => '', unmask: () => reply };
      const outcome = checkReply(reply, false, segment, style, wording);
      replies.push({
        source: segment.text,
        reply: reply.text,
        outcome: outcome instanceof Defect ? outcome : outcome.text,
      });
    }
  }
  return replies;
}

/** The sentences that a fill would ask for, to get the forms that the person wrote. */
async function sentencesOf(message: Message, { texts, scheme }: TranslationUnit, rules: MessageRules) {
  const sentences: (readonly Piece[])[] = [];
  try {
    await translateMessage(message, { forms: Object.keys(texts), scheme }, rules, async (sentence) => {
      sentences.push(sentence as readonly Piece[]);
      return sentence;
    });
    return sentences;
  } catch (error) {
    if (error instanceof RefusedTextError) return undefined;
    throw error;
  }
}

/** Each segment of the source that would be sent, with the person's words for it. */
function segmentPairs(source: readonly Piece[], translation: readonly Piece[]) {
  const [segment, contents] = toSegment(source);
  // Each mask is spelt as one private character, so that the contents of holes can be searched for.
  const masks = source.filter((piece) => typeof piece !== 'string');
  const spell = (piece): string =>
    typeof piece === 'string' ? piece : String.fromCharCode(0xe000 + masks.indexOf(piece));
  const unused = new Set(masks);
  const counterpart = ({ raw, id, role }: Token): Piece => {
    const left = [...unused];
    const mask = left.find((it) => it.raw === raw) ?? left.find((it) => it.id === id && it.role === role);
    return mask && unused.delete(mask) ? mask : raw;
  };
  let text = translation.map((piece) => spell(typeof piece === 'string' ? piece : counterpart(piece))).join('');
  const spellings = contents.map((content) => content.map(spell).join(''));
  if (!spellings.every((spelling) => text.includes(spelling))) return undefined;
  const order = [...spellings.keys()].sort((a, b) => text.indexOf(spellings[a]) - text.indexOf(spellings[b]));
  for (const spelling of spellings) text = text.replace(spelling, HOLE);

  const sent = sentParts(segment);
  const flat = sent.length === 1 ? text.replace(/\s*[\t\n]\s*/g, ' ') : text;
  const answered = sentParts({ text: flat, shape: order.map((hole) => segment.shape[hole]).join('') });
  if (sent.length !== answered.length) return undefined;
  const pairs = sent.map(({ part, firstHole }, index) => {
    const reply = answered[index];
    const holes = order.slice(reply.firstHole, reply.firstHole + reply.part.shape.length);
    return [part, { text: reply.part.text, order: holes.map((hole) => hole - firstHole) }] as const;
  });
  const fits = pairs.every(
    ([{ shape }, reply]) => reply.order.length === shape.length && reply.order.every((hole) => shape[hole]),
  );
  return fits ? pairs : undefined;
}

function sentParts(segment: Segment): { part: Segment; firstHole: number }[] {
  let holes = 0;
  return byLines(segment, true).flatMap((part) => {
    holes += part.shape.length;
    return part.kept ? [] : { part: unwrap(part), firstHole: holes - part.shape.length };
  });
}
