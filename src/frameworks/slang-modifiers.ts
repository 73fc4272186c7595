import type { Catalog, Format, Messages } from '../catalogs/format.js';

// To slang, `title`, `title(rich)` and `title(OUTDATED)` are one key, of which the last in a file counts.

const bare = (id: string): string => id.replace(/(?<=[\w-])\([^()]+\)(?=\.|$)/g, '');

/** `a.b.c` as `a`, `a.b` and `a.b.c`. */
const pathsTo = (id: string): string[] => id.split('.').map((_, at, keys) => keys.slice(0, at + 1).join('.'));

/** The format, in which a translation under other modifiers than the source's is found, and is never hidden. */
export function withKeyModifiers(format: Format): Format {
  return {
    ...format,
    async load() {
      const codec = await format.load();
      return {
        ...codec,
        read(text, context) {
          const catalog = codec.read(text, context);
          return context.source ? matched(catalog, context.source) : catalog;
        },
      };
    },
  };
}

function matched(catalog: Catalog, source: Messages): Catalog {
  if (![catalog, source].some(({ entries }) => entries.some(({ id }) => id.includes('(')))) return catalog;
  const paths = new Set(catalog.entries.flatMap(({ id }) => pathsTo(id)));
  const spellings = new Map([...paths].map((path) => [bare(path), path]));
  const obstacleAt = (id: string): string | undefined => {
    const other = pathsTo(id).find((path) => !paths.has(path) && spellings.has(bare(path)));
    return other && `the file has ${spellings.get(bare(other))} for ${other}; give both the same modifiers`;
  };
  const ids = new Map(source.entries.flatMap(({ id }) => (paths.has(id) ? [] : [[bare(id), id]])));
  return {
    ...catalog,
    entries: catalog.entries.map((entry) => ({ ...entry, id: ids.get(bare(entry.id)) ?? entry.id })),
    obstacle: (entry, from) => obstacleAt(entry.id) ?? catalog.obstacle?.(entry, from),
    edit(changes, from) {
      const [obstacle] = changes.flatMap(({ id }) => obstacleAt(id) ?? []);
      if (obstacle) throw new RangeError(obstacle);
      return catalog.edit(changes, from);
    },
  };
}
