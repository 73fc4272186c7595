import { checkUsage, type UsageOptions } from '../extract/usage.js';
import { withinKeys } from '../fill/project/keys.js';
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
  const findings = await checkUsage({ ...code, defined });
  // A file that cannot be read has no key, and is always reported.
  const keyed = findings.filter(({ key }) => key !== undefined);
  const chosen = new Set(withinKeys(scope, keyed, ({ key = '', line }) => ({ id: key, key, line, forms: {} })));
  return findings.filter((finding) => finding.key === undefined || chosen.has(finding));
}
