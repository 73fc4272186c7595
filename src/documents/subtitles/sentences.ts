import { joinSentence } from '../../messages/sentence.js';
import type { DocumentOptions, Landmark, ParsedDocument, Prose, ProseBlock, SourceMask } from '../blocks/block.js';
import { type PlacedProse, ProseBuilder } from '../blocks/prose.js';
import type { Cue, CueLine } from './cues.js';
import { layOut } from './layout.js';

/** How the text of a cue is written. */
export interface CueMarkup {
  /** Matches what is not text. For a tag that has an end tag, group 1 is its slash and group 2 its name. */
  readonly tag: RegExp;
  addText(builder: ProseBuilder, start: number, end: number): void;
  /** Throws RefusedTextError for text that cannot be written. */
  escape(text: string): string;
}

/** The words of one line, without the tags and the speaker's dash around them. */
interface Slot extends PlacedProse {
  readonly cue: Cue;
  readonly startsTurn: boolean;
}

/** A dash or a voice tag, after any other tags: someone else speaks. */
const TURN = /^(?:<(?!v[ .])[^<>]*>|\{[^{}]*\}|\s)*(?:[-–—]|>>|&gt;&gt;|<v[ .])/;
const SENTENCE_END = /(?:(?<!\.\.|\b(?:Mrs?|Ms|Dr|St))\.|[!?。！？؟।♪♫\])])["'”’»」]*$/u;
const LONGEST_PAUSE_SECONDS = 2;
/** Captions with no punctuation would otherwise be one sentence, and drift away from their times. */
const MOST_LINES = 12;

/** One block for each run of lines that a sentence spans. */
export function subtitleDocument(
  source: string,
  cues: readonly Cue[],
  markup: CueMarkup,
  options: DocumentOptions,
): ParsedDocument {
  const landmarks: Landmark[] = [];
  const groups: Slot[][] = [];
  for (const cue of cues) {
    landmarks.push({ offset: cue.offset, name: cue.timing });
    for (const line of cue.lines) {
      const startsTurn = TURN.test(source.slice(line.start, line.end));
      for (const placed of readLine(source, line, markup, options, landmarks)) {
        const slot = { ...placed, cue, startsTurn };
        const group = groups.at(-1);
        if (group && continues(group, slot)) group.push(slot);
        else groups.push([slot]);
      }
    }
  }
  return { blocks: groups.flatMap((slots) => blockOf(source, slots, markup) ?? []), landmarks };
}

function readLine(
  source: string,
  { start, end }: CueLine,
  markup: CueMarkup,
  options: DocumentOptions,
  landmarks: Landmark[],
): PlacedProse[] {
  const builder = new ProseBuilder(source, options.protect);
  let position = start;
  const addText = (until: number): void => {
    const lead = /^(?:<[^<>]*>|\{[^{}]*\}|\s)*$/.test(source.slice(start, position))
      ? /^\s*(?:[-–—♪♫]|(?:&gt;){2})/.exec(source.slice(position, until))?.[0]
      : undefined;
    markup.addText(builder, position + (lead?.length ?? 0), until);
  };
  for (const { 0: tag, 1: slash, 2: name, index } of source.slice(start, end).matchAll(markup.tag)) {
    addText(start + index);
    position = start + index + tag.length;
    landmarks.push({ offset: start + index, name: tag });
    const mask = name ? ({ role: slash ? 'close' : 'open', pair: name.toLowerCase() } as const) : { ordered: true };
    builder.mask(start + index, position, mask);
  }
  addText(end);
  return builder.take(true);
}

const textOf = (prose: Prose): string => prose.filter((part) => typeof part === 'string').join('');

function continues(group: readonly Slot[], slot: Slot): boolean {
  const last = group.at(-1);
  if (!last || slot.startsTurn || group.length >= MOST_LINES) return false;
  const [before, after] = [textOf(last.prose).trimEnd(), textOf(slot.prose)];
  if (SENTENCE_END.test(before) || (/(?:\.\.\.|…)$/.test(before) && !/^(?:\.\.\.|…|\p{Ll})/u.test(after))) return false;
  // Half a pair, or the time of a word, must stay on its line.
  if ([last, slot].some(({ prose }) => prose.some((part) => typeof part !== 'string' && part.ordered))) return false;
  return last.cue === slot.cue || Math.abs(slot.cue.fromSeconds - last.cue.toSeconds) <= LONGEST_PAUSE_SECONDS;
}

function blockOf(source: string, slots: readonly Slot[], markup: CueMarkup): ProseBlock | undefined {
  const [first, last] = [slots[0], slots.at(-1)];
  if (!first || !last) return undefined;
  const prose: (string | SourceMask)[] = [];
  for (const [index, slot] of slots.entries()) {
    const isSpaced = index > 0 && !/^[\u3000-\u30ff\u3400-\u9fff]/.test(textOf(slot.prose));
    for (const part of isSpaced ? [' ', ...slot.prose] : slot.prose)
      prose.push(typeof part === 'string' && typeof prose.at(-1) === 'string' ? `${prose.pop()}${part}` : part);
  }
  return {
    start: first.start,
    end: last.end,
    prose,
    smaller: slots.length > 1 ? slots.flatMap((slot) => blockOf(source, [slot], markup) ?? []) : undefined,
    print(translation) {
      // Between two lines stands a line end, and perhaps tags and the times of the next cue.
      const between = slots.slice(1).map((slot, index) => source.slice(slots[index]?.end, slot.start));
      const lines = layOut(
        translation,
        slots.map((slot) => joinSentence(slot.prose).length),
        between.map((it) => /^[ \t]*\r?\n?[ \t]*$/.test(it)),
      );
      return lines
        .map((line, index) => {
          const text = line.map((part) => (typeof part === 'string' ? markup.escape(part) : part.raw)).join('');
          return text && (between[index - 1] ?? '') + text;
        })
        .join('');
    },
  };
}
