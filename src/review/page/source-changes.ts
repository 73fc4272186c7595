import { setImmediate } from 'node:timers/promises';
import { catalogAt, revisionsOf } from '../../fill/project/records/history.js';
import type { Source } from '../../fill/project/source/source.js';
import { sourceMessages } from '../../fill/project/source/source-text.js';
import type { TranslationUnit } from '../../fill/project/unit.js';
import type { Forms } from '../../messages/message.js';
import type { ShownText } from './protocol.js';

const MOST_REVISIONS = 100;
/** Comparing takes a table with a cell for each pair of words. */
const MOST_CELLS = 1e6;

/** What has been read of a source's history: the texts that it no longer has, by hash. */
interface SourceHistory {
  readonly unread: string[];
  readonly texts: Map<string, Forms>;
}

const histories = new WeakMap<Source, SourceHistory>();

/** The source's words, with those removed and added since the unit was translated. Undefined where git cannot tell. */
export async function sourceChanges(unit: TranslationUnit): Promise<ShownText[] | undefined> {
  const former = await formerSource(unit);
  const joined = (forms: Forms): string => Object.values(forms).join('\n');
  return former && wordChanges(joined(former), joined(unit.source.message?.forms ?? {}));
}

async function formerSource({ target, source: now, authors }: TranslationUnit): Promise<Forms | undefined> {
  const { root, source } = target;
  const { textFile } = source;
  const hash = [authors.record.person?.source, authors.record.machine?.source].find((old) => old && old !== now.hash);
  if (!hash || !textFile) return undefined;
  const history = histories.get(source) ?? { unread: revisionsOf(root, textFile, MOST_REVISIONS), texts: new Map() };
  histories.set(source, history);
  while (!history.texts.has(hash)) {
    const revision = history.unread.shift();
    if (revision === undefined) break;
    const catalog = catalogAt(root, revision, textFile);
    for (const old of sourceMessages(catalog?.entries ?? [], textFile.path, source.locale, catalog)) {
      if (old.message && !history.texts.has(old.hash)) history.texts.set(old.hash, structuredClone(old.message.forms));
    }
    await setImmediate();
  }
  return history.texts.get(hash);
}

/** From "Pay now" to "Pay later": `Pay `, then `now` removed, then `later` added. */
export function wordChanges(before: string, after: string): ShownText[] {
  const segmenter = new Intl.Segmenter(undefined, { granularity: 'word' });
  const wordsOf = (text: string): string[] => Array.from(segmenter.segment(text), ({ segment }) => segment);
  const [old, now] = [wordsOf(before), wordsOf(after)];
  const width = now.length + 1;
  // How many words old.slice(i) and now.slice(j) have in common, in order. Left empty, it says that all has changed.
  const table = new Uint16Array(old.length * width > MOST_CELLS ? 0 : old.length * width);
  const common = (i: number, j: number): number => table[i * width + j] ?? 0;
  for (let i = old.length - 1; i >= 0 && table.length > 0; i--) {
    for (let j = now.length - 1; j >= 0; j--) {
      table[i * width + j] =
        old[i] === now[j] ? common(i + 1, j + 1) + 1 : Math.max(common(i + 1, j), common(i, j + 1));
    }
  }
  const changes: ShownText[] = [];
  const add = (kind: ShownText['kind'], text = ''): void => {
    const joins = changes.length > 0 && changes.at(-1)?.kind === kind;
    changes.push({ text: (joins ? changes.pop()?.text : '') + text, kind });
  };
  for (let i = 0, j = 0; i < old.length || j < now.length; ) {
    if (old[i] === now[j]) {
      add(undefined, old[i++]);
      j++;
    } else if (j === now.length || (i < old.length && common(i + 1, j) >= common(i, j + 1))) add('removed', old[i++]);
    else add('added', now[j++]);
  }
  return changes;
}
