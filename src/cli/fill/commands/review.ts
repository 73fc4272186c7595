import { ConfigurationError } from '../../../errors.js';
import { keyMatcher, unitsToReview } from '../../../review/review.js';
import { ENGINE_FLAGS } from '../../engine-flags.js';
import { command } from '../../program.js';
import { KEY_FLAG, SCOPE_FLAGS } from '../flags.js';
import { reportErrors } from '../reports/output.js';
import { loadProject, projectGlossary, workspaceOf } from '../workspace.js';
import { reviewOnPage, WEB_FLAGS, wantsPage } from './review-web.js';

export default command({
  operands: '[PATH...]',
  summary: 'Accept, edit or reject machine text, one entry at a time',
  flags: { ...SCOPE_FLAGS, key: KEY_FLAG, glossary: ENGINE_FLAGS.glossary, ...WEB_FLAGS },
  async run(flags, words, shell) {
    const workspace = workspaceOf(flags, words, shell);
    const isOnPage = wantsPage(flags);
    const [project, errors] = await loadProject(workspace, shell);
    const glossary = await projectGlossary(workspace, project, flags.glossary);
    if (isOnPage) return reviewOnPage(workspace, project, glossary, flags, shell);
    const units = unitsToReview(project, flags.key.length > 0 ? keyMatcher(flags.key) : () => true, errors);
    const status = reportErrors(errors, 0, shell);
    if (units.length === 0) {
      shell.print('Nothing awaits review.');
      return status;
    }
    if (!shell.interactive) throw new ConfigurationError('review needs a terminal. In a script, use approve.');

    const { reviewInTerminal } = await import('../terminal-review/session.js');
    await reviewInTerminal(units, glossary, shell);
    return status;
  },
});
