import { readCatalogFile } from '../../catalogs/files/catalog-file.js';
import { type PoDraft, po, printPoEntry } from '../../catalogs/formats/po/codec.js';
import { entryOf, idOf } from '../../catalogs/formats/po/entry.js';
import { type PoRecord, scanPo } from '../../catalogs/formats/po/scanner.js';
import { InputError } from '../../errors.js';
import { lineEndOf } from '../../text/lines.js';

export interface Credits {
  readonly project: string | undefined;
  readonly projectVersion: string | undefined;
  readonly bugsAddress: string | undefined;
}

/** A template as it is on disk. One that is not there yet has no bytes and no messages. */
export interface Template {
  readonly path: string;
  readonly bytes: Buffer | undefined;
  readonly lineEnd: string;
  readonly header: PoDraft;
  readonly drafts: ReadonlyMap<string, PoDraft>;
}

export const TEMPLATE_IDENTITY = { locale: 'en', spelling: 'en', dialect: {} };

// No `Language`: Babel 2.10 cannot read a template in which it is empty.
const BLANK_HEADER = `Project-Id-Version: PACKAGE VERSION
Report-Msgid-Bugs-To: 
POT-Creation-Date: 
PO-Revision-Date: YEAR-MO-DA HO:MI+ZONE
Last-Translator: FULL NAME <EMAIL@ADDRESS>
Language-Team: LANGUAGE <LL@li.org>
MIME-Version: 1.0
Content-Type: text/plain; charset=UTF-8
Content-Transfer-Encoding: 8bit
`;

/** Throws for a file that is anything but a template, since it is about to be written anew. */
export function readTemplate(path: string): Template {
  const file = readCatalogFile(path, po, TEMPLATE_IDENTITY);
  const text = file?.text ?? '';
  const translated = file?.catalog.entries.find(({ forms }) => Object.values(forms).some(Boolean));
  if (translated) {
    throw new InputError('holds translations, so it is not a template; name a .pot file', translated.line, path);
  }
  const { records } = scanPo(text, file?.encoding.charset ?? 'utf-8', (record) => draftOf(record, text));
  const drafts = new Map(records.map((draft) => [idOf(draft), draft]));
  const header = drafts.get('') ?? { msgid: '', msgstr: [BLANK_HEADER], flags: ['fuzzy'] };
  drafts.delete('');
  return { path, bytes: file?.bytes, lineEnd: lineEndOf(text), header, drafts };
}

/** The old bytes if only the date would change. */
export function templateBytes(old: Template, drafts: readonly PoDraft[], credits: Credits): Buffer {
  const { lineEnd } = old;
  const body = drafts.map((draft) => lineEnd + printPoEntry(draft, { lineEnd, wrap: true }) + lineEnd).join('');
  const print = (fields: string): Buffer =>
    Buffer.from(printPoEntry({ ...old.header, msgstr: [fields] }, { lineEnd, wrap: false }) + lineEnd + body);

  let fields = old.header.msgstr?.[0] ?? '';
  const set = (name: string, value: string | undefined): void => {
    if (value === undefined) return;
    const line = `${name}: ${value.replace(/\s+/g, ' ').trim()}\n`;
    const pattern = new RegExp(`^${name}:.*\n?`, 'im');
    fields = pattern.test(fields) ? fields.replace(pattern, () => line) : fields.replace(/[^\n]$/, '$&\n') + line;
  };
  set('Project-Id-Version', projectId(fields, credits));
  set('Report-Msgid-Bugs-To', credits.bugsAddress);
  set('Content-Type', 'text/plain; charset=UTF-8');
  if (old.bytes?.equals(print(fields))) return old.bytes;
  set('POT-Creation-Date', `${creationTime().toISOString().slice(0, 16).replace('T', ' ')}+0000`);
  return print(fields);
}

/** Where only the name or the version is given, the other stays. */
function projectId(fields: string, { project, projectVersion }: Credits): string | undefined {
  if (project === undefined && projectVersion === undefined) return undefined;
  const words = (/^Project-Id-Version:(.*)/im.exec(fields)?.[1] ?? '').trim().split(' ');
  const version = words.length > 1 && /\d|^VERSION$/.test(words.at(-1) ?? '') ? words.pop() : undefined;
  return `${project ?? words.join(' ')} ${projectVersion ?? (version === 'VERSION' ? '' : (version ?? ''))}`;
}

/** SOURCE_DATE_EPOCH is how reproducible builds fix the time. */
function creationTime(): Date {
  const epoch = process.env.SOURCE_DATE_EPOCH ?? '';
  return /^\d{1,11}$/.test(epoch) ? new Date(Number(epoch) * 1000) : new Date();
}

function draftOf(record: PoRecord, text: string): PoDraft {
  const { comment, references, flags } = entryOf(record, text);
  const notes = record.comments.map(({ start, end }) => text.slice(start + 1, end));
  return {
    context: record.context,
    msgid: record.msgid,
    plural: record.plural,
    msgstr: record.slots.map((slot) => slot.text),
    notes: notes.filter((note) => !/^[.:,|]/.test(note)).map((note) => note.replace(/^ /, '')),
    comments: comment === undefined ? undefined : [comment],
    references,
    flags,
  };
}
