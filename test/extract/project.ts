import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { po } from '../../src/catalogs/formats/po/codec.js';
import { parseIni } from '../../src/config/ini.js';
import { extract } from '../../src/extract/extraction.js';
import { scanSource } from '../../src/extract/extractors.js';
import { keywordsWith } from '../../src/extract/keywords.js';
import { codeOf } from '../../src/extract/sources.js';
import { scratch } from '../support/scratch.js';

/** The usages in one source text or buffer. */
export function scan(extractor, source, { keywords = [], path = 'file', ...rest } = {}) {
  const options = { keywords: keywordsWith(keywords), commentTags: ['Translators', 'L10n:'], path, ...rest };
  return scanSource(Buffer.from(source), extractor, options);
}

export const idsIn = async (...args) => (await scan(...args)).map(({ id }) => id);

export const entriesOf = (text) =>
  po.read(text, { locale: 'en', spelling: 'en', dialect: {}, charset: 'utf-8' }).entries;

/** Extracts in a folder. With `pot` it writes that template, and otherwise stubs. */
export async function extractIn(root, { paths = ['.'], ini = '', exclude = [], keywords = [], ...flags } = {}) {
  const { pot, merge, project, projectVersion, bugsAddress, prefix = '__', format, folder, ...options } = flags;
  const result = await extract(codeOf(root, { sections: parseIni(ini), exclude }, keywords), {
    paths: paths.map((path) => join(root, path)),
    sourceLocale: 'en',
    domains: [],
    exclusively: async (write) => write(),
    target: pot
      ? { template: { path: join(root, pot), merge, project, projectVersion, bugsAddress } }
      : { stubs: { prefix, format, folder: folder && join(root, folder) } },
    ...options,
  });
  const changes = result.updates.map(({ path, added, removed }) => [
    relative(root, path),
    [...added.map((key) => `+${key}`), ...removed.map((key) => `-${key}`)],
  ]);
  return {
    ...result,
    changes: Object.fromEntries(changes),
    errors: result.errors.map(({ message }) => message.replace(`${root}/`, '')),
  };
}

export function project(files) {
  const root = scratch(files);
  return { root, read: (name) => readFileSync(join(root, name), 'utf8'), extract: (flags) => extractIn(root, flags) };
}
