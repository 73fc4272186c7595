import { ConfigurationError } from '../src/errors.js';
import { problemsWith } from '../src/fill/problems.js';
import { openProject } from '../src/fill/project/project.js';
import { snapshotLocale } from '../src/fill/project/snapshot.js';
import { hasText, isVerbatim, statusOf, type TranslationUnit } from '../src/fill/project/unit.js';
import { wholeFolder } from './scope.js';

/**
 * By locale, the entries of a folder that people have translated: current, with words, and passing `check`.
 * No `locales` means all. It writes nothing, and says on standard error what it could not read.
 */
export async function peoplesTranslations(
  folder: string,
  sourceLocale: string,
  locales: readonly string[],
): Promise<Map<string, TranslationUnit[]>> {
  const scope = wholeFolder(folder, sourceLocale, locales);
  const project = await openProject(scope).catch((error: unknown) => {
    if (!(error instanceof ConfigurationError)) throw error;
    console.error(error.message.split('\n', 1)[0]);
  });
  const errors = [...(project?.errors ?? [])];
  const found = new Map<string, TranslationUnit[]>();
  for (const [locale, targets] of project?.targets ?? []) {
    found.set(
      locale,
      snapshotLocale(targets, errors).flatMap(({ units }) => units.filter(isSound)),
    );
  }
  for (const { message } of errors) console.error(message);
  return found;
}

function isSound(unit: TranslationUnit): boolean {
  if (statusOf(unit) !== 'translated' || !hasText(unit.source) || isVerbatim(unit)) return false;
  return !problemsWith(unit, unit.texts, undefined).some(({ severity }) => severity === 'error');
}
