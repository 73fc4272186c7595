import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { shownPath } from '../catalogs/files/paths.js';
import { findProjectRoot, isInside } from '../catalogs/files/project-root.js';
import { JSON_FORMAT } from '../catalogs/formats/json/format.js';
import { PO, POT } from '../catalogs/formats/po/format.js';
import { extensionOf, formatOf } from '../catalogs/formats/registry.js';
import { YAML } from '../catalogs/formats/yaml/format.js';
import { ConfigurationError, InputError } from '../errors.js';
import type { ExtractionOptions } from './extraction.js';
import type { ExtractSettings } from './settings.js';

/** What a run may give in place of the settings in tranz.ini. */
type TargetOptions = Pick<
  ExtractSettings,
  'format' | 'output' | 'prefix' | 'project' | 'projectVersion' | 'bugsAddress'
> & { readonly merge: boolean };

const STUB_FORMATS = [YAML, JSON_FORMAT, PO, POT];

/** Some projects name their template `.po`, as xgettext does by default. */
export function isTemplatePath(path: string | undefined): boolean {
  return formatOf(path ?? '', undefined, [PO, POT]) !== undefined;
}

/** The root of the project that holds all the paths. */
export function extractionRoot(paths: readonly string[]): string {
  const folders = paths.map((path) => {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) throw new InputError('no such file or folder; check the path', undefined, shownPath(path));
    return stats.isDirectory() ? path : dirname(path);
  });
  const common = folders.reduce((outer, folder) => {
    let shared = outer;
    while (!isInside(shared, folder) && shared !== dirname(shared)) shared = dirname(shared);
    return shared;
  });
  return findProjectRoot(common) ?? (isInside(process.cwd(), common) ? process.cwd() : common);
}

/** Where messages are written. `inProject` resolves a path that tranz.ini gives. */
export function extractionTarget(
  given: TargetOptions,
  settings: ExtractSettings,
  inProject: (path: string) => string,
): ExtractionOptions['target'] {
  const implied = (path: string | undefined): 'pot' | undefined => (isTemplatePath(path) ? 'pot' : undefined);
  const format =
    given.format ?? (given.merge ? 'pot' : implied(given.output)) ?? settings.format ?? implied(settings.output);
  // The output in tranz.ini is either a template or a folder, and serves only runs of its own kind.
  const usual = isTemplatePath(settings.output) === (format === 'pot') ? settings.output : undefined;
  const output = given.output ? resolve(given.output) : usual && inProject(usual);
  if (format !== 'pot') {
    if (given.merge) throw new ConfigurationError('--merge works on a gettext template. Use it with --format pot.');
    if (output && STUB_FORMATS.some(({ extensions }) => extensions.includes(extensionOf(output)))) {
      throw new ConfigurationError('For stubs, --output names a folder: each domain gets a file of its own in it.');
    }
    return { stubs: { format, folder: output, prefix: given.prefix ?? settings.prefix ?? '__' } };
  }
  if (!output || !isTemplatePath(output)) {
    throw new ConfigurationError('A template needs a name that ends in .pot, as in --output locale/messages.pot.');
  }
  return {
    template: {
      path: output,
      merge: given.merge,
      project: given.project ?? settings.project,
      projectVersion: given.projectVersion ?? settings.projectVersion,
      bugsAddress: given.bugsAddress ?? settings.bugsAddress,
    },
  };
}
