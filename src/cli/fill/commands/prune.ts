import { prune } from '../../../review/prune.js';
import { command } from '../../program.js';
import { JSON_FLAG, SCOPE_FLAGS } from '../flags.js';
import { reportBulk } from '../reports/bulk.js';
import { loadProject, workspaceOf } from '../workspace.js';

export default command({
  operands: '[PATH...]',
  summary: 'Remove the keys that the source no longer has',
  flags: { ...SCOPE_FLAGS, dryRun: { type: 'switch', help: 'List the keys and write nothing' }, json: JSON_FLAG },
  examples: [['tranz-fill prune --dry-run', 'Show which translations would go']],
  async run(flags, words, shell) {
    const [project, errors] = await loadProject(workspaceOf(flags, words, shell), shell, true);
    const wording = { done: 'removed', verb: 'remove', nothing: 'Nothing to prune.' };
    return reportBulk(await prune(project, flags.dryRun, errors), errors, wording, flags, shell);
  },
});
