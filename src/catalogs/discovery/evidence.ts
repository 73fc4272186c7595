import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readHead } from '../files/safe-write.js';
import { formatOf, isEditable } from '../formats/registry.js';
import type { LocaleFile } from './layout.js';

/** What a framework can look at to recognise a set of catalogs as its own. Files are read only when asked for. */
export interface Evidence {
  readonly source: LocaleFile;
  readonly files: readonly LocaleFile[];
  /** The text of the source file. A compiled one has lost its comments, so another file stands in for it. */
  text(): string;
  /** The text of the nearest file of this name above the set, within its repository: a marker or a manifest. */
  nearest(name: string): string | undefined;
}

const MOST_BYTES = 1 << 20;

export function evidenceOf(source: LocaleFile, files: readonly LocaleFile[]): Evidence {
  let text: string | undefined;
  const nearest = (name: string, folder: string): string | undefined => {
    if (existsSync(join(folder, name))) return readHead(join(folder, name), MOST_BYTES);
    return dirname(folder) === folder || existsSync(join(folder, '.git')) ? undefined : nearest(name, dirname(folder));
  };
  const written = formatOf(source.path)?.compiled
    ? (files.find(({ path }) => formatOf(path)?.template) ?? files.find(({ path }) => isEditable(path)))
    : undefined;
  return {
    source,
    files,
    text: () => (text ??= readHead((written ?? source).path, MOST_BYTES)),
    nearest: (name) => nearest(name, dirname(source.path)),
  };
}
