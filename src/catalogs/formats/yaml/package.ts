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

/**
 * A lexer that lets the lines inside quotes or brackets start at any column, as Ruby, PyYAML and our scanner do.
 * The package has no option for it, so this wraps two of its private methods. Without them, it is the usual lexer.
 */
export function lenientLexer(): Yaml.Lexer {
  const lexer = new (yamlPackage().Lexer)();
  for (const method of ['parseQuotedScalar', 'parseFlowCollection']) {
    const parse: () => Generator<string> = Reflect.get(lexer, method);
    Reflect.set(lexer, method, function* (this: { indentNext: number }) {
      const { indentNext } = this;
      this.indentNext = 0;
      const next = yield* parse.call(this);
      this.indentNext = indentNext;
      return next;
    });
  }
  return lexer;
}
