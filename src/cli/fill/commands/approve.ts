import { ConfigurationError } from '../../../errors.js';
import { PSEUDO } from '../../../fill/plan/task.js';
import { approve, keyMatcher } from '../../../review/review.js';
import { groupBy } from '../../../text/group.js';
import { command } from '../../program.js';
import { JSON_FLAG, SCOPE_FLAGS } from '../flags.js';
import { counted, errorJson, reportErrors, shown } from '../reports/output.js';
import { loadProject, workspaceOf } from '../workspace.js';

export default command({
  operands: '[PATH...]',
  summary: 'Clear review marks',
  flags: {
    ...SCOPE_FLAGS,
    all: { type: 'switch', help: 'Every marked entry' },
    json: JSON_FLAG,
  },
  examples: [["tranz-fill approve --locale fr --key 'checkout.*'", 'Approve some French keys']],
  async run(flags, words, shell) {
    if (flags.all === flags.key.length > 0)
      throw new ConfigurationError('Say what to approve: either --all or --key GLOB.');
    const [project, errors] = await loadProject(workspaceOf(flags, words, shell), shell);
    const approved = await approve(project, flags.all ? undefined : keyMatcher(flags.key), errors);
    if (flags.json) {
      shell.printJson({
        approved: approved.map(({ target, source }) => ({
          locale: target.locale,
          path: shown(target.path),
          key: source.entry.key,
        })),
        errors: errors.map(errorJson),
      });
    } else {
      for (const [locale, units] of groupBy(approved, ({ target }) => target.locale)) {
        shell.print(`${locale}: approved ${counted(units.length, 'entry', 'entries')}.`);
      }
      if (approved.length === 0) shell.print(flags.all ? 'Nothing awaits review.' : 'No such key awaits review.');
    }
    const pseudo = approved.filter(
      ({ authors }) => authors.machine.length > 0 && authors.record.machine?.by === PSEUDO,
    );
    if (pseudo.length > 0) {
      shell.warn(
        `${counted(pseudo.length, 'entry is', 'entries are')} pseudo-localisation, which no fill will now replace.`,
      );
    }
    return reportErrors(errors, 0, shell);
  },
});
