import { spawnSync } from 'node:child_process';

/** What a fill may take out: an empty value or stub, an untranslated unit's state and text, a template's blanks. */
const EMPTY =
  /\bnull\b|~|""|''|\{\s*\}|\/>|["']?__[\w.]+["']?|\bstate="(?:new|needs-translation|initial)"(?:>[\s\S]*?(?=<\/target>))?|"new"|CHARSET|INTEGER|EXPRESSION|^msgstr\[\d+\] ""\s*$/gm;

/** The stretches of `before` that `after` does not keep, as git sees them. */
export function lostText(before: string, after: string): string[] {
  const diff = spawnSync('git', ['diff', '--no-index', '--text', '--minimal', '-U0', before, after], {
    encoding: 'latin1',
    maxBuffer: 1 << 30,
  });
  if (diff.status !== 0 && diff.status !== 1) throw new Error(`git diff failed: ${diff.error?.message ?? diff.stderr}`);
  return diff.stdout
    .replaceAll('\0', '')
    .split(/^@@.*$/m)
    .slice(1)
    .flatMap((hunk) => {
      const side = (sign: string): string =>
        hunk
          .split('\n')
          .flatMap((line) => (line.startsWith(sign) ? line.slice(1) : []))
          .join('\n');
      const kept = side('-')
        .split(EMPTY)
        .map((piece) => piece.trim());
      return isSubsequence(kept.join('').replaceAll('\n', ''), side('+')) ? [] : side('-');
    });
}

function isSubsequence(part: string, whole: string): boolean {
  let at = 0;
  for (const character of part) {
    at = whole.indexOf(character, at) + 1;
    if (at === 0) return false;
  }
  return true;
}
