import { createRequire } from 'node:module';
import type * as Yaml from 'yaml';

let loaded: typeof Yaml | undefined;

/**
 * The `yaml` package, loaded on first use, since most files never need it. Reading is synchronous, and a literal
 * `require` is what the bundler can include without running it; the other branch serves unbundled source.
 */
export function yamlPackage(): typeof Yaml {
  loaded ??= typeof require === 'function' ? require('yaml') : createRequire(import.meta.url)('yaml');
  return loaded as typeof Yaml;
}
