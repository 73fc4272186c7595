import { lineFinder } from '../../text/lines.js';
import { memoizeBounded } from '../../text/memoize.js';
import { damaged } from './damage.js';
import { hashText } from './hash.js';
import { type EntryRecord, type FileRecords, joinVersions, type MachineRecord, versionsOf } from './record.js';

/*
 * The records of format 2. No line depends on its place, so any mix of two versions' lines can be read.
 *
 *     eW3fJk = "locales/fr.json"                         an id for a catalog
 *     eW3fJk 3vZ0pLxa Qm9uam91 c2FsdXQh                  catalog, entry, source and text of a person's translation
 *     eW3fJk 7hTq_u2B SGVsbG8h b2xhLW9s by=Deepl fuzzy   the same for a machine's
 */

const HEADER = '# Written by tranz-fill. Commit it. In a merge, keep the lines of both sides.';
const FILE_ID_LENGTH = 6;
/** Starts the name of a catalog whose own line a merge has dropped. The id follows. */
const UNNAMED = '\0';
const RECORD = /[\w-]{6} [\w-]{8} [\w-]{8} (?:[\w-]{8}|[^\s:,]*:[\w-]{8}(?:,[^\s:,]*:[\w-]{8})*)(?=[ \n]|$)/y;
const ATTRIBUTE =
  /^(?:approved|fuzzy|unmarked|pieces|by=\S*|kept=(?:found|mixed)|confidence=-?\d+(?:\.\d+)?|person=[\w-]{8}:[\w-]{8})$/;
export const CONFLICT_MARKER = /^(?:<{7}|\|{7}|={7}|>{7})/m;

export interface ParsedRecords {
  /** By the catalog's path from the root. */
  readonly files: Map<string, Map<string, EntryRecord>>;
  readonly hasConflict: boolean;
}

export function parseRecords(saved: string): ParsedRecords {
  const text = saved.includes('\r') ? saved.replace(/\r\n?/g, '\n') : saved;
  if (text.trim() === '') throw damaged('it is empty', 1);
  const names = new Map<string, string>();
  const byId = new Map<string, Map<string, EntryRecord>>();
  let hasConflict = false;
  let id = UNNAMED;
  let records = new Map<string, EntryRecord>();
  for (let start = 0, end = 0; start < text.length; start = end + 1) {
    end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    try {
      RECORD.lastIndex = start;
      if (RECORD.test(text)) {
        if (!text.startsWith(id, start)) {
          id = text.slice(start, start + FILE_ID_LENGTH);
          records = byId.get(id) ?? new Map();
          byId.set(id, records);
        }
        const { lastIndex } = RECORD;
        const source = text.slice(start + 16, start + 24);
        const record = recordOf(source, text.slice(start + 25, lastIndex), text.slice(lastIndex, end));
        addRecord(records, text.slice(start + 7, start + 15), record);
        continue;
      }
      const line = text.slice(start, end).trim();
      const [, fileId, name] = /^([\w-]{6}) = (".*")$/s.exec(line) ?? [];
      if (fileId && name) names.set(fileId, String(JSON.parse(name)));
      else if (CONFLICT_MARKER.test(line)) hasConflict = true;
      else if (line !== '' && !line.startsWith('#')) throw new SyntaxError();
    } catch (error) {
      if (!(error instanceof SyntaxError || error instanceof URIError)) throw error;
      throw damaged('this line is not a record', lineFinder(text)(start));
    }
  }
  return { files: new Map([...byId].map(([id, own]) => [names.get(id) ?? UNNAMED + id, own])), hasConflict };
}

/** Adds the record beside any that the entry has. */
export function addRecord(records: Map<string, EntryRecord>, key: string, record: EntryRecord): void {
  const earlier = records.get(key);
  records.set(key, (earlier && joinVersions([...versionsOf(earlier), ...versionsOf(record)])) ?? record);
}

/** Sorted by hash, so that neighbouring entries seldom have neighbouring lines. */
export function printRecords(files: ReadonlyMap<string, FileRecords>, lineEnd: string): string {
  const lines = [HEADER];
  for (const [name, records] of [...files].sort(([a], [b]) => (a < b ? -1 : 1))) {
    if (records.size === 0) continue;
    const id = isUnnamed(name) ? name.slice(1) : hashText(name).slice(0, FILE_ID_LENGTH);
    if (!isUnnamed(name)) lines.push(`${id} = ${JSON.stringify(name)}`);
    for (const key of [...records.keys()].sort()) {
      const record = records.get(key) ?? {};
      lines.push(`${id} ${key} ${printVersion(record)}`);
      if (record.others) for (const other of record.others) lines.push(`${id} ${key} ${printVersion(other)}`);
    }
  }
  lines.push('');
  return lines.join(lineEnd);
}

export function isUnnamed(name: string): boolean {
  return name.startsWith(UNNAMED);
}

export function sameRecord(a: EntryRecord | undefined, b: EntryRecord | undefined): boolean {
  return a === b || (!!a && !!b && versionsOf(a).map(printVersion).join() === versionsOf(b).map(printVersion).join());
}

function printVersion({ machine, person }: EntryRecord): string {
  const approval = person?.approved ? ' approved' : '';
  if (!machine) return `${person?.source} ${person?.text}${approval}`;
  const { source, text, by, fuzzy, unmarked, inPieces, confidence, kept } = machine;
  let line = `${source} ${typeof text === 'string' ? text : printForms(text)} by=${escaped(by)}`;
  if (fuzzy) line += ' fuzzy';
  if (unmarked) line += ' unmarked';
  if (inPieces) line += ' pieces';
  if (Number.isFinite(confidence)) line += ` confidence=${confidence?.toFixed(2)}`;
  if (kept) line += ` kept=${kept}`;
  return person ? `${line} person=${person.source}:${person.text}${approval}` : line;
}

function printForms(hashes: Readonly<Record<string, string>>): string {
  return Object.entries(hashes)
    .map(([form, hash]) => `${escaped(form)}:${hash}`)
    .join();
}

/** The round trip through bytes replaces a lone surrogate, which has no escape. */
const escaped = memoizeBounded((name: string): string => encodeURIComponent(Buffer.from(name).toString()));

type RecordFacts = Pick<EntryRecord, 'person'> & {
  readonly machine: Omit<MachineRecord, 'source' | 'text'> | undefined;
  readonly approved: true | undefined;
  readonly isPlain: boolean;
};

const attributesOf = memoizeBounded((words: string): RecordFacts => {
  const values = new Map<string, string>();
  for (const word of words.match(/\S+/g) ?? []) {
    if (!ATTRIBUTE.test(word)) throw new SyntaxError();
    const [name = '', value = ''] = word.split('=');
    values.set(name, decodeURIComponent(value));
  }
  const by = values.get('by');
  const approved = values.has('approved') || undefined;
  if (by === undefined && values.size > Number(approved ?? 0)) throw new SyntaxError();
  const [source, text] = values.get('person')?.split(':') ?? [];
  const machine: RecordFacts['machine'] =
    by === undefined
      ? undefined
      : {
          by,
          ...(values.has('fuzzy') && { fuzzy: true }),
          ...(values.has('unmarked') && { unmarked: true }),
          ...(values.has('pieces') && { inPieces: true }),
          ...(values.has('confidence') && { confidence: Number(values.get('confidence')) }),
          ...(values.has('kept') && { kept: values.get('kept') === 'mixed' ? 'mixed' : 'found' }),
        };
  return {
    machine,
    approved,
    isPlain: values.size === 1,
    person: source && text ? { source, text, approved } : undefined,
  };
});

function recordOf(source: string, text: string, words: string): EntryRecord {
  if (words === '' && text.length === 8) return { person: { source, text } };
  const { machine: facts, person, approved, isPlain } = attributesOf(words);
  if (!facts && text.length > 8) throw new SyntaxError();
  if (!facts) return { person: { source, text, approved } };
  const hashes = text.length === 8 ? text : parseForms(text);
  // Most lines have only a provider, and spreading is much slower than a literal.
  const machine = isPlain ? { source, text: hashes, by: facts.by } : { source, text: hashes, ...facts };
  return person ? { machine, person } : { machine };
}

function parseForms(text: string): Record<string, string> {
  return Object.fromEntries(text.split(',').map((pair) => [decodeURIComponent(pair.slice(0, -9)), pair.slice(-8)]));
}
