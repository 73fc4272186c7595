import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import Slugger from 'github-slugger';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../scripts/bundle.js';
import { TRANZ_FILL } from '../src/cli/fill/main.js';
import { flagName } from '../src/cli/flags.js';
import { FRAMEWORKS } from '../src/frameworks/registry.js';

const DOCS = readdirSync(join(ROOT, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

const proseOf = (page) => readFileSync(join(ROOT, page), 'utf8').replace(/^```.*?^```/gms, '');

function anchorsOf(page) {
  const slugger = new Slugger();
  return Array.from(proseOf(page).matchAll(/^#+ (.*)/gm), ([, heading]) => slugger.slug(heading));
}

function linksOf(page) {
  const prose = proseOf(page).replace(/`[^`\n]*`/g, '');
  return Array.from(prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g), ([, path, anchor]) => ({
    path: path ? posix.join(posix.dirname(page), path) : page,
    anchor,
  }));
}

describe('the manual', () => {
  it.each(['README.md', ...DOCS])('%s links only to files and headings that exist', (page) => {
    const leadsSomewhere = ({ path, anchor }) =>
      existsSync(join(ROOT, path)) && (anchor === undefined || anchorsOf(path).includes(anchor));
    expect(linksOf(page).filter((link) => !leadsSomewhere(link))).toEqual([]);
  });

  it('has every page listed in the README', () => {
    expect(linksOf('README.md').map(({ path }) => path)).toEqual(expect.arrayContaining(DOCS));
  });

  it('names every flag of tranz-fill and its subcommands', async () => {
    const subcommands = await Promise.all(Object.values(TRANZ_FILL.subcommands).map((load) => load()));
    const commands = [TRANZ_FILL.main, ...subcommands.map((module) => module.default)];
    const flags = commands.flatMap(({ flags }) => Object.keys(flags).map((name) => `--${flagName(name)}`));
    const named = new Set(DOCS.flatMap((page) => readFileSync(join(ROOT, page), 'utf8').match(/--[a-z-]+/g) ?? []));
    expect(flags).toContain('--require-reviewed');
    expect(flags.filter((flag) => !named.has(flag))).toEqual([]);
  });

  it('has a row for each framework, and for nothing else', () => {
    const [table] = /^\|.*?\n\n/ms.exec(proseOf('docs/frameworks.md'));
    const rows = Array.from(table.matchAll(/^\| (.*?) +\|/gm), ([, name]) => name).slice(2);
    expect(rows.toSorted()).toEqual([...new Set(FRAMEWORKS.map(({ name }) => name))].toSorted());
  });
});
