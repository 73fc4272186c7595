import { relative } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { slashed } from '../catalogs/files/paths.js';
import { readBytes } from '../catalogs/files/safe-write.js';
import { pathMatcher, walkFiles } from '../catalogs/files/walk.js';
import { InputError } from '../errors.js';
import { type Extractor, extractorFor, looseText, mentionsMessages, scanSource } from './extractors.js';
import { type Keywords, keywordsWith } from './keywords.js';
import type { MessageUsage, ScanOptions, TranzContext } from './scanner.js';
import { type ExtractSettings, extractSettings, type ProjectFile } from './settings.js';

/** A project's source code, and how to read it. */
export interface Code {
  readonly root: string;
  readonly settings: ExtractSettings;
  readonly keywords: Keywords;
  isExcluded(path: string): boolean;
  readonly signal?: AbortSignal | undefined;
}

export interface FoundUsage extends MessageUsage {
  readonly path: string;
  readonly extractor: Extractor;
}

export interface Failure {
  readonly path: string;
  readonly line: number;
  readonly reason: string;
  /** False where nothing in the file even looks like a message. */
  readonly mayHoldMessages: boolean;
}

export interface Scan {
  /** Those that were read without a fault. */
  readonly files: ReadonlySet<string>;
  readonly usages: readonly FoundUsage[];
  readonly contexts: readonly TranzContext[];
  readonly failures: readonly Failure[];
}

export function codeOf(root: string, project: ProjectFile, keywords: readonly string[], signal?: AbortSignal): Code {
  const settings = extractSettings(root, project);
  const isExcluded = pathMatcher(root, project.exclude);
  return { root, settings, keywords: keywordsWith([...settings.keywords, ...keywords]), isExcluded, signal };
}

/** The source files at or under absolute paths, less those that are excluded or ignored. */
export function sourceFiles(code: Code, paths: readonly string[]): string[] {
  const files = new Set(paths.flatMap((path) => walkFiles(path, { accept: () => true })));
  const sources = [...files].filter((path) => optionsFor(code, path).extractor && !isSkipped(code, path));
  if (sources.length > 0) return sources;
  throw new InputError(
    `No source file was found in ${paths.join(', ')}. Looked for Python, JavaScript, TypeScript, and Django or ` +
      'Jinja templates; tranz.ini can map other names to an extractor.',
  );
}

export function isSkipped(code: Code, path: string): boolean {
  return code.isExcluded(path) || code.settings.rules.find((rule) => rule.matches(path))?.ignore === true;
}

/** Without a `fallback`, passes over the files that no extractor reads. */
export async function scanFiles(code: Code, paths: readonly string[], fallback?: Extractor): Promise<Scan> {
  const files = new Set<string>();
  const usages: FoundUsage[] = [];
  const contexts = new Map<string, TranzContext>();
  const failures: Failure[] = [];
  const { commentTags, trimmed, newstyle } = code.settings;
  const onContext = (context: TranzContext): void => void contexts.set(JSON.stringify(context), context);
  for (const path of paths) {
    const { extractor = fallback, domain, name } = optionsFor(code, path);
    if (!extractor) continue;
    // Parsing never yields, and Ctrl-C is heard only between turns of the event loop.
    await setImmediate();
    code.signal?.throwIfAborted();
    const options: ScanOptions = { keywords: code.keywords, commentTags, trimmed, newstyle, onContext, path: name };
    let bytes: Buffer | undefined;
    try {
      bytes = readBytes(path) ?? Buffer.alloc(0);
      for (const usage of await scanSource(bytes, extractor, options)) {
        usages.push({ ...usage, domain: usage.domain ?? domain, path, extractor });
      }
      files.add(path);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const mayHoldMessages = !bytes || mentionsMessages(looseText(bytes), options);
      failures.push({ path, line: error.line ?? 1, reason: error.reason, mayHoldMessages });
    }
  }
  return { files, usages, contexts: [...contexts.values()], failures };
}

interface SourceOptions {
  readonly name: string;
  readonly extractor: Extractor | undefined;
  readonly domain: string | undefined;
}

function optionsFor({ root, settings }: Code, path: string): SourceOptions {
  const name = slashed(relative(root, path));
  const rule = settings.rules.find(({ matches }) => matches(path));
  return { name, extractor: rule?.extractor ?? extractorFor(name), domain: rule?.domain };
}
