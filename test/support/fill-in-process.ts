import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fillProject } from '../../src/fill/fill-project.js';
import { openProject } from '../../src/fill/project/project.js';
import { Engine } from '../../src/translator/engine.js';
import { scratch } from './scratch.js';

/** A provider that answers each text with `reply(text, request)`, a string or a whole reply. `sent` lists the texts. */
export function answering(reply, traits = {}) {
  const sent = [];
  const translate = async (request) =>
    request.texts.map((text) => {
      sent.push(text);
      const answer = reply(text, request);
      return typeof answer === 'string' ? { text: answer } : answer;
    });
  return { name: 'Stub', cacheScope: '', local: true, sent, translate, ...traits };
}

/** Fills a scratch project without starting a command. `open` reads the project anew. */
export async function filled(files, locale, provider, { glossary, cacheDir, scope: narrowing } = {}) {
  const root = scratch({ 'tranz.ini': '', ...files });
  const scope = {
    paths: [root],
    sourceLocale: 'en',
    locales: [locale],
    domains: [],
    isExcluded: () => false,
    protect: [],
    ...narrowing,
  };
  const open = () => openProject(scope);
  const errors = [];
  const options = {
    policy: { fuzzy: true, glossary, wantsExamples: provider.takesNotes },
    cacheDir,
    signal: new AbortController().signal,
    onProgress() {},
    openEngine: async (folder) => new Engine({ chain: [provider], glossary, cacheDir: folder }),
  };
  const result = await fillProject(await open(), options, errors);
  if (errors.length + result.failures.length > 0) throw errors[0] ?? result.failures[0];
  return { ...result.locales[0], root, open, read: (name) => readFileSync(join(root, name), 'utf8') };
}
