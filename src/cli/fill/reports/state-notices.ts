import { extname, join } from 'node:path';
import { git } from '../../../catalogs/files/git.js';
import type { FillResult } from '../../../fill/fill.js';
import type { Project } from '../../../fill/project/project.js';
import { whyUncommitted } from '../../../fill/state/git.js';
import { STATE_FOLDER } from '../../../fill/state/state.js';
import type { Shell } from '../../shell.js';
import { counted, shown } from './output.js';

const folderOf = (root: string): string => `${shown(join(root, STATE_FOLDER))}/`;

/** What a fill did to the review state, and what the user has to do about it. */
export function tellOfState(project: Project, { locales }: FillResult, shell: Shell): void {
  const warned = warnOfUncommittedState(project, shell);
  const isFilled = locales.some(({ written }) => written.length > 0);
  for (const { root, kind } of locales.flatMap(({ stateWrites }) => stateWrites)) {
    const folder = folderOf(root);
    if (kind === 'migrated') {
      shell.notice(`The review state in ${folder} is now in format 2. Commit all of it; teammates must upgrade too.`);
    } else if (!isFilled) {
      shell.notice(`The review state in ${folder} now records the translations as they stand. Commit it.`);
    } else if (kind === 'created' && !warned.has(root)) {
      shell.notice(`Commit ${folder} with the catalogs: it says which text nobody has reviewed.`);
    }
  }
}

/** Gives the roots that it warned of. */
export function warnOfUncommittedState({ targets }: Project, shell: Shell): Set<string> {
  const roots = new Set([...targets.values()].flat().map(({ root }) => root));
  for (const root of roots) {
    const folder = folderOf(root);
    const why = whyUncommitted(root);
    const loss = 'Without it, machine text can pass for reviewed.';
    if (why === 'ignored') shell.warn(`git ignores files in ${folder}. ${remedyIn(root)}, and commit it. ${loss}`);
    else if (why)
      shell.warn(`${folder} has untracked files. Run "git add ${folder}", and commit it with the catalogs. ${loss}`);
    else roots.delete(root);
  }
  return roots;
}

/** Names the rule that hides the state, unless that rule names the folder itself. */
function remedyIn(root: string): string {
  const ignored = git(root, 'ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--', STATE_FOLDER);
  const name = String(ignored)
    .split('\0')
    .find((file) => /\.(?:state|json)$/.test(file));
  const said = name && git(root, '--no-literal-pathspecs', 'check-ignore', '--verbose', '--', name);
  const [, place, rule] = /^(.*?:\d+):(.*)\t/.exec(String(said)) ?? [];
  if (!name || !rule || rule.includes(STATE_FOLDER)) return 'Take it out of .gitignore';
  const exception = rule.endsWith(extname(name)) ? `**/${STATE_FOLDER}/*${extname(name)}` : `${STATE_FOLDER}/`;
  return `Add "!${exception}" below "${rule}" at ${place}`;
}

export function tellOfLostMarks(count: number, shell: Shell): void {
  if (count === 0) return;
  shell.notice(
    `${counted(count, 'entry has lost its mark', 'entries have lost their marks')}, as when a tool drops comments. ` +
      'That approves nothing; to confirm the text, run tranz-fill approve --all or --key GLOB.',
  );
}
