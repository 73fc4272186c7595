import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fillProject } from '../../src/fill/fill-project.js';
import { keyMatcher } from '../../src/fill/project/keys.js';
import { openProject } from '../../src/fill/project/project.js';
import { snapshotLocale } from '../../src/fill/project/snapshot.js';
import { statusOf } from '../../src/fill/project/unit.js';
import { prune } from '../../src/review/prune.js';
import { reject } from '../../src/review/reject.js';
import { approve } from '../../src/review/review.js';
import { Engine } from '../../src/translator/engine.js';
import { answering } from './fill-in-process.js';
import { scratch } from './scratch.js';

export const json = (texts) => `${JSON.stringify(texts, null, 2)}\n`;

/** A project with French as its target, and the commands that a team runs on it, all in this process. */
export function team(files, reply = (text) => text.toUpperCase()) {
  const root = scratch({ 'tranz.ini': '', ...files });
  const scope = {
    paths: [root],
    sourceLocale: 'en',
    locales: ['fr'],
    domains: [],
    isExcluded: () => false,
    protect: [],
  };
  async function within(narrowing, command) {
    const project = await openProject({ ...scope, ...narrowing });
    const errors = [...project.errors];
    const result = await command(project, errors);
    if (errors.length > 0) throw errors[0];
    return result;
  }
  const read = (name) => readFileSync(join(root, name), 'utf8');
  const write = (name, text) => {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  };
  const snapshots = (narrowing) =>
    within(narrowing, (project, errors) => snapshotLocale([...project.targets.values()].flat(), errors));
  const units = async (narrowing) => (await snapshots(narrowing)).flatMap(({ units }) => units);
  const tryGit = (...args) =>
    spawnSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.org', ...args], {
      cwd: root,
      encoding: 'utf8',
    });
  const git = (...args) => {
    const { status, stdout, stderr } = tryGit(...args);
    if (status !== 0) throw new Error(`git ${args.join(' ')}: ${stdout}${stderr}`);
    return stdout;
  };
  return {
    root,
    read,
    write,
    snapshots,
    units,
    git,
    tryGit,
    commit: () => [git('add', '-A'), git('commit', '-q', '--allow-empty', '-m', 'Save')],
    edit(name, from, to) {
      if (read(name).replace(from, to) === read(name)) throw new Error(`${from} is not in:\n${read(name)}`);
      write(name, read(name).replace(from, to));
    },
    /** Each key's status and text, as in `{ save: 'review SAVE' }`. */
    status: async (narrowing) =>
      Object.fromEntries(
        (await units(narrowing)).map((unit) => [
          unit.source.entry.key,
          [statusOf(unit), ...Object.values(unit.texts)].join(' '),
        ]),
      ),
    async fill({ answer = reply, scope: narrowing, ...policy } = {}) {
      const provider = answering(answer);
      const options = {
        policy: { fuzzy: true, ...policy },
        signal: new AbortController().signal,
        onProgress() {},
        openEngine: async () => new Engine({ chain: [provider] }),
      };
      const { failures, locales } = await within(narrowing, (project, errors) => fillProject(project, options, errors));
      if (failures.length > 0) throw failures[0];
      return { ...locales[0], sent: provider.sent };
    },
    approve: (...keys) =>
      within({}, (project, errors) => approve(project, keys.length > 0 ? keyMatcher(keys) : undefined, errors)),
    reject: (...keys) => within({ keys }, (project, errors) => reject(project, false, errors)),
    prune: (narrowing) => within(narrowing, (project, errors) => prune(project, false, errors)),
  };
}
