import { checkUsage, type UsageOptions } from '../extract/usage.js';
import { openProject, type Project } from '../fill/project/project.js';
import type { Finding } from './check.js';

/** Compares the project's messages with those that its source code uses. */
export async function checkCode(project: Project, code: Omit<UsageOptions, 'defined'>): Promise<Finding[]> {
  const { scope } = project;
  // The code uses every domain, whichever are being checked.
  const { sources } = scope.domains.length > 0 ? await openProject({ ...scope, domains: [] }) : project;
  const defined = sources.flatMap((source) =>
    source.messages.map(({ entry, message, path }) => {
      const syntax = scope.syntax ?? entry.syntax ?? source.syntax();
      return { domain: source.set.domain, entry, text: message?.forms ?? {}, syntax, path };
    }),
  );
  return checkUsage({ ...code, defined });
}
