import { execFileSync } from 'node:child_process';
import { expect } from 'vitest';
import { editCatalogFile } from '../../../src/catalogs/files/catalog-file.js';
import { canonicalLocale } from '../../../src/locales/locales.js';
import { UTF8 } from '../../../src/text/encoding.js';
import { needing, PYTHON } from '../../support/tools.js';

export const RAILS = { rootKey: true, plurals: 'subkeys' };
export const WEB = { rootKey: true, plurals: 'suffix' };
export const DOTTED = { dottedKeys: true };
export const MARK = { provider: 'X', fuzzy: true };
export const M = '# tranz-fill: review (X)';

export function open(format, text, { spelling = 'en', dialect = {}, source = undefined, charset = 'utf-8' } = {}) {
  const context = { locale: canonicalLocale(spelling), spelling, dialect, charset, source };
  const content = text ?? format.create(context, source);
  const encoding = { ...UTF8, charset };
  return { path: 'file', format, context, text: content, encoding, catalog: format.read(content, context) };
}

/** A source and a target. A target with no text is a new file. */
export function pair(format, sourceText, targetText, dialect = {}, spelling = 'fr') {
  const source = open(format, sourceText, { dialect }).catalog;
  return around(open(format, targetText, { dialect, spelling, source }), source);
}

function around(file, source) {
  const attempt = (changes) => editCatalogFile(file, changes, source);
  const edit = (...changes) => {
    const { file: edited, refused } = attempt(changes);
    expect([...refused]).toEqual([]);
    return around(edited, source);
  };
  const entry = (id) => file.catalog.entries.find((found) => found.id === id);
  const obstacle = (id) =>
    file.catalog.obstacle(
      source.entries.find((found) => found.id === id),
      source,
    );
  /** Writes each missing text in capitals, and copies what is not text. */
  const fill = (mark = undefined) =>
    edit(
      ...source.entries
        .filter(({ id }) => !Object.values(entry(id)?.forms ?? {}).some(Boolean))
        .map(({ id, forms, untranslatable }) => {
          const capitals = Object.entries(forms).map(([form, text]) => [form, text.toUpperCase()]);
          return untranslatable ? { kind: 'copy', id } : write(id, Object.fromEntries(capitals), mark);
        }),
    );
  return { text: file.text, catalog: file.catalog, source, attempt, edit, entry, obstacle, fill };
}

export function write(id, forms, mark = undefined) {
  return { kind: 'write', id, forms: typeof forms === 'string' ? { '': forms } : forms, mark };
}

export function texts({ entries }) {
  return Object.fromEntries(entries.map(({ id, forms, plural }) => [id, plural ? forms : forms['']]));
}

export const withPyYaml = needing('python3-yaml', PYTHON, '-c', 'import yaml');
const AUTOLOAD = "require 'Symfony/Component/Yaml/autoload.php';";
export const withSymfony = needing('php-cli and php-symfony-yaml', 'php', '-r', AUTOLOAD);

const judge = (command, args) => (documents) =>
  JSON.parse(execFileSync(command, args, { input: JSON.stringify(documents), encoding: 'utf8', maxBuffer: 1 << 28 }));

/** What PyYAML makes of each document; a string that starts with `error` where it refuses one. */
export const pyYaml = judge(PYTHON, [
  '-c',
  `import json, sys, yaml
def load(text):
    try: return yaml.safe_load(text)
    except Exception as error: return f"error: {error}"
print(json.dumps([load(text) for text in json.load(sys.stdin.buffer)], default=str))`,
]);

export const symfonyYaml = judge('php', [
  '-r',
  `${AUTOLOAD} echo json_encode(array_map(function ($text) {
    try { return Symfony\\Component\\Yaml\\Yaml::parse($text); } catch (Throwable $e) { return 'error: ' . $e->getMessage(); }
  }, json_decode(stream_get_contents(STDIN))));`,
]);

export const withRuby = needing('ruby', 'ruby', '-ryaml', '-e', '');
export const rubyYaml = judge('ruby', [
  '-ryaml',
  '-rjson',
  '-e',
  'puts JSON.parse(STDIN.read).map { YAML.load(_1) }.to_json',
]);
