import { formatOf } from '../catalogs/formats/registry.js';
import { groupBy } from '../text/group.js';
import type { MessageUsage, TranzContext } from './scanner.js';
import type { FoundUsage, Scan } from './sources.js';

export const DEFAULT_DOMAIN = 'messages';

/** A message of a catalog, as the code would name it. */
export interface Definition {
  /** Undefined in a template, which may hold the messages of several. */
  readonly domain: string | undefined;
  /** As Entry has it: with its context, in a gettext file. */
  readonly id: string;
  readonly path: string;
}

export function messageId({ context, id }: Pick<MessageUsage, 'context' | 'id'>): string {
  return context === undefined ? id : `${context}\u0004${id}`;
}

export function isInTranzFolder(path: string): boolean {
  return /[/\\]tranz[/\\][^/\\]+$/.test(path);
}

/** The usage as written, then as each `tranz_context` of another template would make it. */
export function readingsOf(usage: MessageUsage, contexts: readonly TranzContext[]): MessageUsage[] {
  const { inherits } = usage;
  if (!inherits) return [usage];
  const under = ({ prefix, domain }: TranzContext): MessageUsage => ({
    ...usage,
    ...(inherits.domain && domain !== '' && { domain, computedDomain: domain === undefined }),
    ...(inherits.prefix && prefix !== undefined && { id: prefix + usage.id }),
    ...(inherits.prefix && prefix === undefined && !usage.computed && { id: '', suffix: usage.id, computed: true }),
  });
  return [usage, ...contexts.map(under)];
}

/** A gettext call does not show its domain: the program sets it elsewhere. */
export function reaches({ family, domain, computedDomain }: MessageUsage, candidate: string | undefined): boolean {
  if (candidate === undefined || computedDomain || (domain === undefined && family !== 'tranz')) return true;
  return (domain ?? DEFAULT_DOMAIN) === candidate.replace('+intl-icu', '');
}

/** Finds the messages that a usage with a literal id may get. */
export function definitionFinder<Item extends Definition>(
  definitions: readonly Item[],
  contexts: readonly TranzContext[],
): (usage: MessageUsage) => Item[] {
  const byId = groupBy(definitions, ({ id }) => id);
  return (usage) => {
    for (const reading of readingsOf(usage, contexts)) {
      const found = byId.get(messageId(reading))?.filter(({ domain }) => reaches(reading, domain)) ?? [];
      if (found.length > 0 && !reading.computed) return found;
    }
    return [];
  };
}

/**
 * Decides which runtime each `_` belongs to where no import tells: by the rest of its file, else by the rest of the
 * project. With no sign of either, it is tranz.
 */
export function settleFamilies(scan: Scan, catalogs: readonly string[]): FoundUsage[] {
  const familyAmong = (usages: readonly MessageUsage[]): 'tranz' | 'gettext' | undefined =>
    (['tranz', 'gettext'] as const).find((name) => usages.some(({ family, id }) => family === name && id !== ''));
  const usual = catalogs.some(isInTranzFolder)
    ? 'tranz'
    : (familyAmong(scan.usages) ?? (catalogs.some((path) => formatOf(path)?.idIsText) ? 'gettext' : 'tranz'));
  return [...groupBy(scan.usages, ({ path }) => path).values()].flatMap((usages) => {
    const family = familyAmong(usages) ?? usual;
    return usages.map((usage) => (usage.family === 'either' ? { ...usage, family } : usage));
  });
}
