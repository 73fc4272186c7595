import { readHead } from '../files/safe-write.js';
import { extensionOf } from '../formats/registry.js';
import type { LocaleFile } from './layout.js';
import { isInCatalogFolder } from './likelihood.js';
import type { Placement } from './placement.js';

// An app may bundle `ui/i18n/en.json` and load the other locales from `resources/i18n/{locale}.json`.

/** Files of one layout and template, none of which is in the source locale. */
export type Sourceless = Placement & { readonly files: readonly LocaleFile[] };

const KEY = /^[ \t]*(?:"(?:[^"\\\n]|\\.)+"|[\w.-]+)(?= ?[:=])/gm;
const FEWEST_KEYS = 5;
const MOST_SAMPLES = 3;
const MOST_BYTES = 1 << 20;

const keysIn = (path: string): Set<string> =>
  new Set(
    readHead(path, MOST_BYTES)
      .match(KEY)
      ?.map((key) => key.trim()),
  );

/** Moves each source that has no translations to the files that have its keys. New locales then go beside those. */
export function joinDistantSources<C extends Sourceless>(claims: C[], sourceless: readonly Sourceless[]): void {
  for (const { template, layout, domain, files } of sourceless) {
    if (!isInCatalogFolder(template)) continue;
    const lone = claims.filter(
      (claim) =>
        claim.layout === layout &&
        claim.domain === domain &&
        claim.files.length === 1 &&
        files.every(({ path }) => extensionOf(path) === extensionOf(claim.file.path)),
    );
    if (lone.length === 0) continue;
    const samples = files.slice(0, MOST_SAMPLES).map(({ path }) => keysIn(path));
    const [claim, rival] = lone.filter(({ file }) => {
      const keys = keysIn(file.path);
      return samples.some((own) => {
        const shared = [...own].filter((key) => keys.has(key)).length;
        return shared >= FEWEST_KEYS && shared >= own.size * 0.8 && shared * 2 >= keys.size;
      });
    });
    if (claim && !rival) claims[claims.indexOf(claim)] = { ...claim, template, files: [...claim.files, ...files] };
  }
}
