import { SINGLE } from '../../messages/message.js';
import type { TextPair } from '../../providers/provider.js';
import type { Snapshot } from '../project/snapshot.js';
import type { TranslationUnit } from '../project/unit.js';
import { isDonor } from './reuse.js';
import { type FindExamples, needsProvider, type Task } from './task.js';

const MOST_EXAMPLES = 3;
const LONGEST_EXAMPLE = 200;
/** Only so many of the texts that hold a word are weighed, which bounds the time for a common word. */
const MOST_HOLDERS = 100;

/** The tasks, each able to find the translations most like its text among those that people wrote or approved. */
export function withExamples(tasks: readonly Task[], snapshots: readonly Snapshot[]): readonly Task[] {
  if (!tasks.some(needsProvider)) return tasks;
  const examples = exampleFinder(snapshots.flatMap(({ units, leftOut }) => [...units, ...leftOut].filter(isDonor)));
  return tasks.map((task) => (needsProvider(task) ? { ...task, examples } : task));
}

/** The starts of words, so that "project" finds "projects"; pairs of characters where a script has no spaces. */
function wordsOf(text: string): Set<string> {
  const words = text.toLowerCase().match(/[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]{2}|\p{L}{3,}/gu) ?? [];
  return new Set(words.map((word) => word.replace(/s$/, '').slice(0, 6)));
}

/** Finds the translations of these units whose source is most like a text: that share its rarest words, and are short. */
function exampleFinder(units: readonly TranslationUnit[]): FindExamples {
  const pairs = new Map<string, string>();
  for (const { source, texts } of units) {
    const text = source.message?.forms[SINGLE] ?? source.message?.forms.other;
    const translation = texts[SINGLE] ?? texts.other ?? Object.values(texts).at(-1);
    if (text && translation && text.length <= LONGEST_EXAMPLE) pairs.set(text, translation);
  }
  const holders = new Map<string, { pair: TextPair; words: number }[]>();
  for (const pair of pairs) {
    const words = wordsOf(pair[0]);
    const example = { pair, words: words.size };
    for (const word of words) holders.get(word)?.push(example) ?? holders.set(word, [example]);
  }
  return (text) => {
    const scores = new Map<TextPair, number>();
    for (const word of wordsOf(text)) {
      const found = holders.get(word) ?? [];
      const rarity = Math.log(1 + pairs.size / found.length) ** 2;
      for (const { pair, words } of found.slice(0, MOST_HOLDERS))
        scores.set(pair, (scores.get(pair) ?? 0) + rarity / Math.sqrt(words));
    }
    const ranked = [...scores].sort(([, a], [, b]) => b - a);
    return ranked.slice(0, MOST_EXAMPLES).map(([pair]) => pair);
  };
}
