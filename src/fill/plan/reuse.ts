import { existsSync } from 'node:fs';
import { loadFormat, sameForms } from '../../catalogs/files/catalog-file.js';
import { findProjectRoot } from '../../catalogs/files/project-root.js';
import { ConfigurationError } from '../../errors.js';
import type { Forms } from '../../messages/message.js';
import { groupBy } from '../../text/group.js';
import type { Glossary } from '../../translator/glossary/glossary.js';
import { problemsWith } from '../problems.js';
import { openProject, type Project } from '../project/project.js';
import { type Snapshot, snapshotLocale } from '../project/snapshot.js';
import type { Target } from '../project/target.js';
import { rulesOf, statusOf, type TranslationUnit } from '../project/unit.js';
import { type NewText, REUSE } from './task.js';

export type Reuse = (unit: TranslationUnit, forms: readonly string[]) => NewText | undefined;

/** What one syntax or another gives a meaning to. */
const SYNTAX_CHARACTERS = /[{}%|'@$#<>&\\]/;
/** A text that occurs a thousand times needs no thousand opinions. */
const MOST_DONORS = 8;

/** Finds a person's translation of the same text, in the locale's snapshots or elsewhere in the project. */
export function reuseFinder(
  project: Project,
  glossary: Glossary | undefined,
): (locale: string, snapshots: readonly Snapshot[]) => Promise<Reuse> {
  let whole: Promise<Project> | undefined;
  return async (locale, snapshots) => {
    whole ??= wholeProject(project);
    const inScope = new Set(project.targets.get(locale)?.map(({ path }) => path));
    const all = (await whole).targets.get(locale) ?? [];
    const others = [...all.filter(({ path }) => !inScope.has(path) && existsSync(path)), ...(await compiled(all))];
    const donors = groupBy(
      [...snapshots, ...snapshotLocale(others, [])].flatMap(({ units }) => units.filter(isDonor)),
      keyOf,
    );
    return (unit, forms) => {
      const spare = formsForMillions(unit, forms);
      if (spare) return { forms: spare, by: REUSE };
      const found = donors.size > 0 ? donors.get(keyOf(unit)) : undefined;
      if (!found) return undefined;
      const near = found.find(({ target }) => target === unit.target);
      for (const donor of [...(near ? [near] : []), ...found.slice(0, MOST_DONORS)]) {
        const texts = Object.fromEntries(forms.map((form) => [form, donor.texts[form] ?? '']));
        if (suits(unit, donor, texts, glossary)) return { forms: texts, by: REUSE };
      }
      return undefined;
    };
  };
}

/** The `many` of French or Spanish is better served by a person's `other` than by a machine. */
function formsForMillions({ scheme, authors, texts }: TranslationUnit, forms: readonly string[]): Forms | undefined {
  const isForMillions = forms.join() === 'many' && scheme?.samples('many').every((count) => count >= 1e6);
  return isForMillions && texts.other && authors.person.includes('other') ? { many: texts.other } : undefined;
}

/** The project without the narrowing of paths and domains. */
async function wholeProject(project: Project): Promise<Project> {
  const { scope } = project;
  const paths = [...new Set(scope.paths.map((path) => findProjectRoot(path) ?? path))];
  if (scope.domains.length === 0 && paths.every((path) => scope.paths.includes(path))) return project;
  try {
    return await openProject({ ...scope, paths, domains: [], locales: [...project.targets.keys()] });
  } catch (error) {
    // Catalogs that git ignores are found only when they are named.
    if (error instanceof ConfigurationError) return project;
    throw error;
  }
}

/** A locale that has only a compiled file keeps its translations when it gets a PO file. */
async function compiled(targets: readonly Target[]): Promise<Target[]> {
  const twins = targets.flatMap((target) => {
    const path = target.path.replace(/\.po$/, '.mo');
    return path !== target.path && !existsSync(target.path) && existsSync(path) ? [{ ...target, path }] : [];
  });
  return Promise.all(twins.map(async (twin) => ({ ...twin, format: await loadFormat(twin.path) })));
}

/** Source text that someone pasted into a target is no translation. */
function isDonor(unit: TranslationUnit): boolean {
  const { message } = unit.source;
  if (!message || unit.authors.person.length === 0 || statusOf(unit) !== 'translated') return false;
  return !Object.values(unit.texts).every((text) => Object.values(message.forms).includes(text));
}

function keyOf({ source, scheme }: TranslationUnit): string {
  const rule = scheme ? [0, 1, 2, 3, 5, 11, 21].map((count) => scheme.select(count)).join() : '';
  return `${source.hash}\0${rule}\0${source.entry.context ?? ''}`;
}

function suits(unit: TranslationUnit, donor: TranslationUnit, texts: Forms, glossary: Glossary | undefined): boolean {
  const written = Object.values(texts);
  if (written.includes('') || !sameForms(unit.source.message?.forms ?? {}, donor.source.message?.forms ?? {}))
    return false;
  if (rulesOf(unit).syntax !== rulesOf(donor).syntax && !readsAlike(unit, donor, written)) return false;
  const inline = new Set(unit.source.entry.inline?.map(({ raw }) => raw));
  if (donor.entry?.inline?.some(({ raw }) => !inline.has(raw))) return false;
  return !problemsWith(unit, texts, glossary).some(({ severity }) => severity === 'error');
}

/** An apostrophe between letters is text everywhere but in a MessageFormat with arguments, where it is doubled. */
function readsAlike(unit: TranslationUnit, donor: TranslationUnit, written: readonly string[]): boolean {
  const isJava = [unit, donor].some((side) => ['java', 'messageformat'].includes(rulesOf(side).syntax.name));
  return !written.some((text) => SYNTAX_CHARACTERS.test(isJava ? text : text.replace(/(?<=\p{L})'(?=\p{L})/gu, '')));
}
