import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { extname } from 'node:path';

const PYTHON = existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3';
const python = (code: string): string[] => [PYTHON, '-c', `import sys\n${code}`];
const yaml = python("import yaml\nyaml.compose(open(sys.argv[1], 'rb'))");
const json = python("import json\njson.load(open(sys.argv[1], 'rb'))");
const xml = ['xmllint', '--noout', '--nonet'];

const JUDGES: Readonly<Record<string, readonly string[]>> = {
  '.po': ['msgfmt', '--check-format', '--use-fuzzy', '-o', '/dev/null'],
  '.yml': yaml,
  '.yaml': yaml,
  '.json': json,
  '.arb': json,
  '.xcstrings': json,
  '.xlf': xml,
  '.xliff': xml,
  '.xml': xml,
};

export const absentJudges = new Set<string>();

/** What a parser that is not ours says against a file, without the line numbers, which a fill moves. */
export function complaints(path: string): string[] {
  const [command, ...args] = JUDGES[extname(path)] ?? [];
  if (!command || !existsSync(path) || readFileSync(path).length === 0) return [];
  const { status, stderr, error } = spawnSync(command, [...args, path], { encoding: 'utf8', cwd: tmpdir() });
  if (error || stderr.includes('ModuleNotFoundError')) {
    absentJudges.add(`${command} for ${extname(path)}`);
    return [];
  }
  const lines = status === 0 ? [] : stderr.replaceAll(path, '').replace(/\d+/g, '#').trim().split('\n');
  return lines.filter((line) => !/fatal error/.test(line));
}

const NAMED = /\{\{[^{}]+\}\}|%\{\w+\}|%\(\w+\)[sd]|%(?![sd]\w?%)\w{2,}%|\{\w+\}|<\/?[a-z]\w*>/g;
const RESIDUE = /<\/?g\b|<x id="\d|notranslate|XX ?\d+ ?XX|⟦|\[ ?\d+ ?\]/g;

/** A second opinion, by patterns of its own, on a message that has no plural. */
export function flawBySight(source: string, translation: string): string | undefined {
  const count = (text: string): number => text.match(RESIDUE)?.length ?? 0;
  if (count(translation) > count(source)) return 'a mask is left in it';
  if (/\||, *(plural|select)/.test(source)) return undefined;
  // `<none>` is a word in brackets.
  if (/^<\w+>$/.test(source)) return undefined;
  const lost = source.match(NAMED)?.find((placeholder) => !translation.includes(placeholder));
  return lost && `${lost} is lost`;
}
