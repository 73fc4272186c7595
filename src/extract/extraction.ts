import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { discover } from '../catalogs/discovery/discover.js';
import { isInside } from '../catalogs/files/project-root.js';
import { assertWritable, replaceFile, sameBytes } from '../catalogs/files/safe-write.js';
import { InputError } from '../errors.js';
import { FRAMEWORKS } from '../frameworks/registry.js';
import { type Definition, messageId, settleFamilies } from './lookup.js';
import { planStubs, type StubOptions } from './output/stubs.js';
import { planTemplates, type TemplateOptions } from './output/template.js';
import { type ExtractionContext, reporting, type Update } from './output/update.js';
import { type Code, type Failure, type FoundUsage, scanFiles, sourceFiles } from './sources.js';
import { findUnused } from './unused.js';

export interface ExtractionOptions {
  /** Absolute files and folders. */
  readonly paths: readonly string[];
  /** Canonical. */
  readonly sourceLocale: string;
  readonly target:
    | { readonly stubs: Omit<StubOptions, 'paths' | 'sourceLocale'> }
    | { readonly template: TemplateOptions };
  /** Empty for all. */
  readonly domains: readonly string[];
  readonly clean: boolean;
  readonly dryRun: boolean;
  /** Runs a write while no other run writes in the project. */
  exclusively(write: () => void): Promise<void>;
}

export interface Extraction {
  readonly sourceFiles: number;
  /** Distinct messages that the sources ask for. */
  readonly messages: number;
  /** Only the files that changed, or would. */
  readonly updates: readonly Update[];
  readonly computed: readonly FoundUsage[];
  readonly errors: readonly InputError[];
  readonly notices: readonly string[];
}

/** Scans the code and brings the catalogs up to date with it. A fault in one file does not stop the others. */
export async function extract(code: Code, options: ExtractionOptions): Promise<Extraction> {
  const { paths, sourceLocale, target, domains } = options;
  const scan = await scanFiles(code, sourceFiles(code, paths));
  const output = 'template' in target ? dirname(target.template.path) : target.stubs.folder;
  const sets = discover([code.root], FRAMEWORKS, { sourceLocale });
  const catalogs = sets.flatMap(({ files }) => files.map(({ path }) => path));
  const all = settleFamilies(scan, catalogs);

  const errors = new Map<string, InputError>();
  const notices = new Set<string>();
  const report = (error: InputError): void => void errors.set(error.message, error);
  const reportAll = (failures: readonly Failure[]): void => {
    for (const { reason, line, path } of failures) report(new InputError(reason, line, path));
    if (options.clean && failures.length > 0) notices.add('Nothing is removed while a source file cannot be read.');
  };
  reportAll(scan.failures);
  const run: ExtractionContext = {
    code,
    scan,
    sets,
    usages: all.filter(({ computed }) => !computed),
    wantsDomain: (domain) => domains.length === 0 || domains.includes(domain),
    async removable<Item extends Definition>(candidates: readonly Item[], translations?: readonly string[]) {
      if (!options.clean || scan.failures.length > 0) return [];
      const { unused, failures } = await findUnused(code, scan, candidates, translations);
      reportAll(failures);
      return unused;
    },
    report,
    notice: (message) => void notices.add(message),
  };

  const planned =
    'template' in target
      ? await planTemplates(run, target.template)
      : await planStubs(run, { ...target.stubs, paths, sourceLocale });
  if ('stubs' in target && run.usages.some(({ family }) => family === 'gettext')) {
    notices.add('gettext messages get no stubs. Write them to a template with --format pot --output FILE.');
  }

  const updates: Update[] = [];
  for (const update of planned.filter(({ before, after }) => !sameBytes(before, after))) {
    code.signal?.throwIfAborted();
    // The user may name an output outside the project; nothing else can lead there.
    const isAway = output !== undefined && isInside(output, update.path) && !isInside(code.root, update.path);
    const bounds = isAway ? existingFolder(output) : code.root;
    const write = (): void => replaceFile(bounds, update.path, update.after, update.before);
    await reporting(run, async () => {
      if (options.dryRun) assertWritable(bounds, update.path);
      else if (isAway) write();
      else await options.exclusively(write);
      updates.push(update);
    });
  }
  return {
    sourceFiles: scan.files.size,
    messages: new Set(run.usages.map((usage) => `${usage.domain ?? ''}\0${messageId(usage)}`)).size,
    updates,
    computed: all.filter(({ computed, computedDomain }) => computed || (computedDomain && 'stubs' in target)),
    errors: [...errors.values()],
    notices: [...notices],
  };
}

function existingFolder(folder: string): string {
  return existsSync(folder) ? folder : existingFolder(dirname(folder));
}
