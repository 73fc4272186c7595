import type { SyntaxName } from './message.js';
import { looksPlural, splitVue } from './plurals/pipe-message.js';
import { ANGULAR_CHOICE, ICU_CHOICE } from './reading.js';
import type { Syntax } from './syntax.js';
import { plainSyntax } from './syntaxes/plain.js';

const matches =
  (pattern: RegExp) =>
  (text: string): boolean =>
    pattern.test(text);

const hasPrintf = matches(/(?<!\d)%(?:\d\$)?(?:\.\d)?l{0,2}[sdf@](?!\w{0,99}%(?!\w))/);
const hasPythonName = matches(/%\(\w{1,99}\)/);
const hasBraces = matches(/(?<![{%$#])\{\w{1,99}\}/);
const hasPipePlural = (text: string): boolean =>
  text.includes('|') && looksPlural(splitVue(text), text.includes(' | '));
const isIcu = (text: string): boolean =>
  (ICU_CHOICE.test(text) && !ANGULAR_CHOICE.test(text)) || /(?<!\{)\{\w{1,99}, ?(?:number|date|time)\b/.test(text);

/** What only this syntax, or only it among its usual rivals, would write. */
const SIGNS: Readonly<Record<SyntaxName, (text: string) => boolean>> = {
  plain: (text) => hasPrintf(text) || hasPythonName(text),
  symfony: matches(/%\w{2,99}%|\{\{ \w{1,99} \}\}|^\{\d\} .*\||\| ?[[\]]\d/),
  tranz: (text) => hasBraces(text) && hasPipePlural(text),
  icu: isIcu,
  angular: (text) => ANGULAR_CHOICE.test(text) || /<(?:x id|ph id="\d+" equiv)="(?:INTERPOLATION|PH|START_)/.test(text),
  flutter: isIcu,
  i18next: matches(/\{\{[^{}]{1,99}\}\}(?!\})|\$t\(|<\d>/),
  vue: (text) =>
    /@(?:\.\w{1,20})?:[\w({]|\{'[^']{1,20}'\}/.test(text) || (hasPipePlural(text) && !/%[{\w]|\{\{/.test(text)),
  rails: matches(/%\{\w{1,99}\}|%<\w{1,99}>/),
  printf: hasPrintf,
  python: hasPythonName,
  'python-brace': matches(/\{\w{0,99}[:!][^{}]{1,20}\}|\{\}/),
  android: matches(/%\d\$[sd]/),
  apple: matches(/%(?:\d\$)?(?:@|lld)/),
  messageformat: (text) => /\w''\w/.test(text) && !text.includes('{'),
  java: (text) => /\w'\w/.test(text) && !text.includes('{'),
};

/** `{name}` cannot tell these apart, but it backs whichever of them shows a sign of its own. */
const SINGLE_BRACED: ReadonlySet<SyntaxName> = new Set(['icu', 'flutter', 'vue', 'tranz', 'python-brace']);

/** The candidate that most of a catalog's messages speak for. The first wins a tie. */
export function detectSyntax(texts: readonly string[], candidates: readonly Syntax[]): Syntax {
  let best = candidates[0] ?? plainSyntax;
  if (candidates.length < 2) return best;
  const telling = texts.filter((text) => /[{%|@$<']/.test(text));
  const braced = telling.filter(hasBraces).length;
  let most = 0;
  for (const candidate of candidates) {
    // ICU's own `{{name}}` is an argument that fills a branch.
    const own = telling.filter(
      (text) => SIGNS[candidate.name](text) && !(candidate.name === 'i18next' && isIcu(text)),
    ).length;
    const votes = own > 0 && SINGLE_BRACED.has(candidate.name) ? own + braced : own;
    if (votes > most) [best, most] = [candidate, votes];
  }
  return best;
}
