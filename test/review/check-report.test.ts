import { expect, it } from 'vitest';
import { printFindings } from '../../src/cli/fill/reports/check.js';

const many = (count, kind, locale) =>
  Array.from({ length: count }, (_, line) => ({ path: 'a.json', line, severity: 'error', kind, locale, message: 'x' }));

function printed(findings, options) {
  const lines = [];
  printFindings(findings, false, { paint: (_, text) => text, print: (line) => lines.push(line), ...options });
  return lines;
}

it('a terminal gets long runs of missing entries folded, and every broken one', () => {
  const findings = [...many(2000, 'missing', 'fr'), ...many(10, 'missing', 'de'), ...many(40, 'placeholder', 'fr')];
  const lines = printed(findings, { terminal: true });
  expect(lines[3]).toBe('… and 1,997 more missing in fr; --verbose lists all.');
  expect(lines.slice(4 + 10 + 40)).toEqual(['Errors by kind: 2,010 missing, 40 placeholder', '2,050 errors.']);
  expect(printed(findings, { terminal: true, verbose: true })).toHaveLength(2052);
});
