import { ConfigurationError } from '../../../errors.js';
import { reject } from '../../../review/reject.js';
import { command } from '../../program.js';
import { JSON_FLAG, SCOPE_FLAGS } from '../flags.js';
import { reportBulk } from '../reports/bulk.js';
import { loadProject, workspaceOf } from '../workspace.js';

export default command({
  operands: '[PATH...]',
  summary: 'Make unreviewed machine text missing again',
  flags: {
    ...SCOPE_FLAGS,
    all: { type: 'switch', help: 'Every unreviewed entry' },
    dryRun: { type: 'switch', help: 'List the entries and write nothing' },
    json: JSON_FLAG,
  },
  examples: [["tranz-fill reject --locale fr --key 'legal.*'", 'Take the French machine text out of some keys']],
  async run(flags, words, shell) {
    if (flags.all === flags.key.length > 0)
      throw new ConfigurationError('Say what to reject: either --all or --key GLOB.');
    const [project, errors] = await loadProject(workspaceOf(flags, words, shell), shell);
    const wording = { done: 'rejected', verb: 'reject', nothing: 'Nothing to reject.' };
    return reportBulk(await reject(project, flags.dryRun, errors), errors, wording, flags, shell);
  },
});
