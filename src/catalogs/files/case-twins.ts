import { existsSync, readdirSync } from 'node:fs';
import { posix } from 'node:path';
import { memoize } from '../../text/memoize.js';

/**
 * Gives the file, on disk or asked about earlier, whose path differs from a new file's only in case. On macOS and
 * Windows the two would be one file.
 */
export function caseTwinFinder(): (path: string) => string | undefined {
  const planned = new Map<string, string>();
  const namesIn = memoize((folder: string): ReadonlyMap<string, string> => {
    try {
      return new Map(readdirSync(folder).map((name) => [name.toLowerCase(), name]));
    } catch {
      return new Map();
    }
  });
  const onDisk = (path: string): string | undefined => {
    if (existsSync(path)) return path;
    const folder = posix.dirname(path) === path ? undefined : onDisk(posix.dirname(path));
    const name = folder && namesIn(folder).get(posix.basename(path).toLowerCase());
    return name && `${folder}/${name}`;
  };
  return (path) => {
    const twin = onDisk(path) ?? planned.get(path.toLowerCase());
    if (twin === undefined) planned.set(path.toLowerCase(), path);
    return twin === path ? undefined : twin;
  };
}
