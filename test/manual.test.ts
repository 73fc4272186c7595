import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import Slugger from 'github-slugger';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../scripts/bundle.js';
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

  it('has a row for each framework, and for nothing else', () => {
    const [table] = /^\|.*?\n\n/ms.exec(proseOf('docs/frameworks.md'));
    const rows = Array.from(table.matchAll(/^\| (.*?) +\|/gm), ([, name]) => name).slice(2);
    expect(rows.toSorted()).toEqual([...new Set(FRAMEWORKS.map(({ name }) => name))].toSorted());
  });
});
