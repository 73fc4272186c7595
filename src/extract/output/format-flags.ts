import type { FoundUsage } from '../sources.js';

// A space is a legal flag, but `50% off` is far more often prose than `% o`.
const PERCENT = /%(?:\([^()]{1,100}\))?[-#0+]{0,4}(?:\*|\d{1,3})?(?:\.(?:\*|\d{0,3}))?[hlL]?[diouxXeEfFgGcrsa%]/g;
const SCRIPT_PERCENT = /%(?:\d{1,2}\$)?[-0+]{0,3}\d{0,3}(?:\.\d{1,3})?[sdfjboxXc%]/g;
const BRACE = /\{\{|\}\}|\{[\w.[\]]*(?:![rsa])?(?::(?:[^{}]|\{\w*\}){0,40})?\}/g;

/** The gettext flags that say which placeholders a message has. */
export function formatFlags({ id, plural, formatting, extractor }: FoundUsage): string[] {
  const texts = plural === undefined ? [id] : [id, plural];
  // A flag on a text with a stray `%` or brace would make msgfmt refuse correct translations.
  const isFormat = (directive: RegExp, stray: RegExp): boolean =>
    texts.some((text) => text.match(directive)?.some((found) => found !== '{{' && found !== '}}')) &&
    !texts.some((text) => stray.test(text.replace(directive, '')));
  const flags: string[] = [];
  if (formatting !== 'python-brace') {
    if (extractor === 'javascript' && isFormat(SCRIPT_PERCENT, /%/)) flags.push('javascript-format');
    else if (isFormat(PERCENT, /%/)) flags.push('python-format');
  }
  if (formatting !== 'python' && isFormat(BRACE, /[{}]/)) flags.push('python-brace-format');
  return flags;
}
