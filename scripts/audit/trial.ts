import { execFile } from 'node:child_process';
import {
  chmodSync,
  cpSync,
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, relative } from 'node:path';
import { problemsWith } from '../../src/fill/problems.js';
import { openProject } from '../../src/fill/project/project.js';
import { snapshotLocale } from '../../src/fill/project/snapshot.js';
import { isVerbatim, statusOf, type TranslationUnit } from '../../src/fill/project/unit.js';
import { ROOT } from '../bundle.js';
import { wholeFolder } from '../scope.js';
import { lostText } from './bytes.js';
import { complaints, flawBySight } from './judges.js';

export interface Trial {
  readonly missing: number;
  readonly unfilled: readonly string[];
  readonly broken: readonly string[];
  readonly changed: readonly string[];
  readonly isIdle: boolean;
  readonly unread: readonly string[];
}

export interface TrialOptions {
  readonly sourceLocale: string;
  /** None means those that the folder has. */
  readonly locales: readonly string[];
  readonly providerFlags: readonly string[];
  /** The command to audit, if not the checkout's own. */
  readonly launcher?: string;
}

interface Summary {
  readonly requests: number;
  readonly unfilled: readonly { locale: string; key: string; reason: string }[];
  readonly errors: readonly { path?: string; message: string }[];
  readonly failures: readonly string[];
}

/** Fills a temporary copy of the folder twice with the built command, and compares it with the folder. */
export async function trial(folder: string, options: TrialOptions): Promise<Trial> {
  const home = mkdtempSync(join(tmpdir(), 'tranz-audit-'));
  try {
    const copy = join(home, 'project');
    const isOwn = (path: string): boolean => !['.git', 'node_modules', '.tranz'].includes(basename(path));
    cpSync(folder, copy, { recursive: true, verbatimSymlinks: true, filter: isOwn });
    for (const path of [copy, ...pathsUnder(copy)]) chmodSync(path, lstatSync(path).mode | 0o200);
    mkdirSync(join(copy, '.tranz'));

    const before = await itemsOf(copy, options);
    const summary = await fill(copy, home, options);
    const after = await itemsOf(copy, options);
    const files = contentsOf(copy);
    // With the cache, it would only remember that it had finished.
    const again = await fill(copy, home, { ...options, providerFlags: [...options.providerFlags, '--no-cache'] });
    const missing = [...before].filter(([, unit]) => statusOf(unit) === 'missing' && !isVerbatim(unit));
    const unfilled = missing.flatMap(([name, { target, source }]) => {
      const unit = after.get(name);
      const told = summary.unfilled.find(({ locale, key }) => locale === target.locale && key === source.entry.key);
      return unit && statusOf(unit) !== 'missing'
        ? []
        : `${name}: ${told?.reason ?? summary.failures[0] ?? 'no reason was given'}`;
    });
    const written = [...files.keys()].filter((name) => !name.startsWith('.tranz') && !isSame(folder, copy, name));
    return {
      missing: missing.length,
      unfilled,
      broken: [...brokenMessages(before, after), ...written.flatMap((name) => newComplaints(folder, copy, name))],
      changed: [...changedMessages(before, after), ...written.flatMap((name) => changedBytes(folder, copy, name))],
      unread: summary.errors.map(({ path, message }) => `${path} was not read: ${message}`),
      isIdle: again.requests === 0 && sameContents(files, contentsOf(copy)),
    };
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
}

function fill(cwd: string, home: string, options: TrialOptions): Promise<Summary> {
  const { sourceLocale, locales, providerFlags, launcher = join(ROOT, 'bin/tranz-fill.js') } = options;
  const args = ['--json', '--source-locale', sourceLocale, '--locale', locales.join(), ...providerFlags];
  const env = { PATH: process.env.PATH, HOME: home, TRANSLATE_OFFLINE: '1' };
  return new Promise((resolve, reject) => {
    execFile(process.execPath, [launcher, ...args], { cwd, env, maxBuffer: 1 << 30 }, (error, stdout, stderr) => {
      if (stdout.startsWith('{') && error?.code !== 3) resolve(JSON.parse(stdout));
      else reject(new Error(stderr.trim()));
    });
  });
}

async function itemsOf(folder: string, { sourceLocale, locales }: TrialOptions): Promise<Map<string, TranslationUnit>> {
  const scope = wholeFolder(folder, sourceLocale, locales);
  const { targets } = await openProject(scope);
  const units = [...targets.values()].flatMap((own) => snapshotLocale(own, []).flatMap((snapshot) => snapshot.units));
  return new Map(
    units.map((unit) => [`${unit.target.name} [${unit.target.locale}] ${JSON.stringify(unit.source.entry.id)}`, unit]),
  );
}

function brokenMessages(
  before: ReadonlyMap<string, TranslationUnit>,
  after: ReadonlyMap<string, TranslationUnit>,
): string[] {
  const errorsOf = (unit: TranslationUnit | undefined): string[] =>
    (unit && Object.keys(unit.texts).length > 0 ? problemsWith(unit, unit.texts, undefined) : []).flatMap(
      ({ severity, message }) => (severity === 'error' ? message : []),
    );
  return [...after].flatMap(([name, unit]) => {
    const old = before.get(name);
    const added = Object.keys(unit.texts).filter((form) => !old?.texts[form]);
    if (added.length === 0 || isVerbatim(unit)) return [];
    const known = errorsOf(old);
    const flaw =
      errorsOf(unit).find((error) => !known.includes(error)) ??
      flawBySight(unit.source.message?.forms[''] ?? '', unit.texts[''] ?? '') ??
      (added.every((form) => unit.authors.machine.includes(form)) ? undefined : 'it is not marked');
    return flaw ? `${name}: ${flaw}: ${JSON.stringify(unit.texts)}` : [];
  });
}

function changedMessages(
  before: ReadonlyMap<string, TranslationUnit>,
  after: ReadonlyMap<string, TranslationUnit>,
): string[] {
  return [...before].flatMap(([name, { texts, authors }]) =>
    authors.person.every((form) => after.get(name)?.texts[form] === texts[form]) ? [] : `${name}: its text changed`,
  );
}

function changedBytes(folder: string, copy: string, name: string): string[] {
  const lost = existsSync(join(folder, name)) ? lostText(join(folder, name), join(copy, name)) : [];
  return lost.map((text) => `${name}: lost ${JSON.stringify(text.slice(0, 200))}`);
}

function newComplaints(folder: string, copy: string, name: string): string[] {
  const old = complaints(join(folder, name));
  return complaints(join(copy, name)).flatMap((line) => {
    const index = old.indexOf(line);
    return index >= 0 && old.splice(index, 1) ? [] : `${name}: ${line}`;
  });
}

function pathsUnder(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isSymbolicLink())
    .map((entry) => join(entry.parentPath, entry.name));
}

function contentsOf(folder: string): Map<string, Buffer> {
  const files = pathsUnder(folder).filter((path) => lstatSync(path).isFile());
  return new Map(files.map((path) => [relative(folder, path), readFileSync(path)]));
}

function sameContents(a: ReadonlyMap<string, Buffer>, b: ReadonlyMap<string, Buffer>): boolean {
  return a.size === b.size && [...a].every(([name, bytes]) => b.get(name)?.equals(bytes));
}

function isSame(folder: string, copy: string, name: string): boolean {
  return existsSync(join(folder, name)) && readFileSync(join(folder, name)).equals(readFileSync(join(copy, name)));
}
