import { ConfigurationError, InputError } from '../errors.js';
import { groupBy } from '../text/group.js';
import { type Listing, listFolder, type Resource } from './folder.js';
import { BUILT_IN, flatten, type MessageTable, readMessages } from './loaders.js';
import type { Loader } from './message-tree.js';
import { stampOf } from './stamp.js';

/** Messages for one locale and domain. `read` does the work only when it must. */
interface LazyTable {
  readonly locale: string;
  readonly domain: string;
  read(): MessageTable;
}

interface TableSource {
  tables: readonly LazyTable[];
  /** Brings `tables` up to date, and says whether that changed them. */
  refresh?(): boolean;
}

/** Keeps what was added, and reads each resource on first use. */
export class MessageStore {
  readonly #loaders = new Map<string, Loader>();
  readonly #sources: TableSource[] = [];
  #index: Map<string, Map<string, LazyTable[]>> | undefined;

  constructor(private readonly reload: boolean) {}

  addLoader(format: string, loader: Loader): void {
    this.#loaders.set(format, loader);
  }

  addTable(table: MessageTable, locale: string, domain: string): void {
    this.#add({ tables: [{ locale, domain, read: () => table }] });
  }

  addResource(resource: Resource): void {
    this.#add({ tables: [this.#lazyTable(resource)] });
  }

  addFolder(folder: string, expected: readonly string[]): void {
    const list = (): Listing => listFolder(folder, new Set(this.#formats()), expected);
    let listing = list();
    if (listing.resources.length === 0 && !this.reload) {
      const names = '{domain}.{locale}.yml, {locale}.json, {locale}/{domain}.json or {locale}/LC_MESSAGES/{domain}.po';
      throw new InputError(`holds no catalog; name the files like ${names}`, undefined, folder);
    }
    const lazyTables = (): LazyTable[] => listing.resources.map((resource) => this.#lazyTable(resource));
    const source: TableSource = {
      tables: lazyTables(),
      refresh() {
        if (listing.stamps.every(([path, stamp]) => stampOf(path) === stamp)) return false;
        listing = list();
        source.tables = lazyTables();
        return true;
      },
    };
    this.#add(source);
  }

  /** Notices files that came or went, where reloading is on. */
  refresh(): void {
    if (!this.reload) return;
    for (const source of this.#sources) if (source.refresh?.()) this.#index = undefined;
  }

  /** A locale's tables by domain, the last added first. */
  domains(locale: string): ReadonlyMap<string, readonly LazyTable[]> | undefined {
    return this.#indexed().get(locale);
  }

  /** Those that have a catalog. */
  locales(): Iterable<string> {
    return this.#indexed().keys();
  }

  #indexed(): Map<string, Map<string, LazyTable[]>> {
    if (!this.#index) {
      const tables = this.#sources.flatMap((source) => source.tables).reverse();
      const byLocale = [...groupBy(tables, (lazy) => lazy.locale)];
      this.#index = new Map(byLocale.map(([key, own]) => [key, groupBy(own, (lazy) => lazy.domain)]));
    }
    return this.#index;
  }

  #add(source: TableSource): void {
    this.#sources.push(source);
    this.#index = undefined;
  }

  #formats(): string[] {
    return [...BUILT_IN.keys(), ...this.#loaders.keys()];
  }

  #lazyTable(resource: Resource): LazyTable {
    const load = this.#reader(resource);
    let table: MessageTable | undefined;
    let stamp = '';
    const read = (): MessageTable => {
      const now = this.reload ? stampOf(resource.name) : '';
      if (!table || now !== stamp) table = load();
      stamp = now;
      return table;
    };
    return { locale: resource.locale, domain: resource.domain, read };
  }

  #reader({ format, name, locale, domain, rootKey }: Resource): () => MessageTable {
    const loader = this.#loaders.get(format);
    if (loader) return () => flatten(loader(name, locale, domain), name);
    const builtIn = BUILT_IN.get(format);
    if (builtIn) return () => readMessages(name, builtIn, locale, rootKey);
    throw new ConfigurationError(
      `No loader reads "${format}". Use one of ${this.#formats().join(', ')}, or call addLoader first.`,
    );
  }
}
