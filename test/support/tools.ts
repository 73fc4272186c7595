import { spawnSync } from 'node:child_process';
import { it } from 'vitest';

/** Debian's own interpreter, which sees the python3-* packages even where another is first on PATH. */
export const PYTHON = spawnSync('/usr/bin/python3', ['-V']).status === 0 ? '/usr/bin/python3' : 'python3';

/**
 * An `it` for tests that need a system tool. Where the probe command fails they skip with the reason,
 * unless REQUIRE_TOOLS is set, as it is in .ci/run: then they fail.
 */
export function needing(debianPackage, command, ...args) {
  if (spawnSync(command, args, { stdio: 'ignore' }).status === 0) return it;
  const reason = `needs ${debianPackage}`;
  return (name) =>
    it(name, (context) => {
      if (process.env.REQUIRE_TOOLS) throw new Error(reason);
      context.skip(reason);
    });
}
