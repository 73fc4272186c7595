import { dirname, join } from 'node:path';
import type { PluralScheme } from '../messages/message.js';
import { commonestFirst } from '../messages/plurals/counts.js';
import { filesAbove, namesIn, readBuildFile } from './listing.js';

const GEM_LIST = /^Gemfile(?:\.lock)?$|\.gemspec$/;
const RULES_GEM = /^[^#\n]*\b(?:rails-i18n|twitter_cldr)\b/m;
/** `plural: { keys: [...], rule: lambda`, in Ruby or YAML. */
const RULE = /\bplural\b[\s\S]{0,300}?\brule['"]?\s*(?::|=>)/;
const RULE_FOLDERS = /^(?:config|initializers|locales?|cldr|plural\w*)$/;

/** Whether the app that holds this catalog gives I18n plural rules, through a gem or in its own files. */
export function hasPluralRules(path: string): boolean {
  const gemLists = filesAbove(path, GEM_LIST);
  if (gemLists.some((file) => RULES_GEM.test(readBuildFile(file)))) return true;
  const files = [path, ...[dirname(path), ...filesAbove(path, /^config$/)].flatMap(rubyFilesIn)];
  return files.some((file) => RULE.test(readBuildFile(file)));
}

function rubyFilesIn(folder: string): string[] {
  return namesIn(folder).flatMap((name) => {
    if (RULE_FOLDERS.test(name)) return rubyFilesIn(join(folder, name));
    return name.endsWith('.rb') ? [join(folder, name)] : [];
  });
}

/** The rules that Ruby's gems bring have no form for the millions of French and Spanish. */
export function ruledScheme(cldr: PluralScheme): PluralScheme {
  const isForMillions = (form: string): boolean => form === 'many' && cldr.samples(form).every((count) => count >= 1e6);
  return { ...cldr, whyUnused: (form) => (isForMillions(form) ? 'only millions take it' : undefined) };
}

/**
 * Without rules, I18n reads `one` for 1 and `other` for the rest, in every language. So Japanese needs `one`, and
 * Polish `other` must suit 5 and not 1.5. CLDR's other forms are kept, for the day when the app gets rules.
 */
export function stockScheme(cldr: PluralScheme): PluralScheme {
  const hasOne = cldr.forms.includes('one');
  const [commonest = 5] = commonestFirst([5, 2, 10, 20], cldr);
  const whole = cldr.samples('other').some(Number.isInteger) ? 'other' : cldr.select(commonest);
  return {
    forms: hasOne ? cldr.forms : ['one', ...cldr.forms],
    select: (count) => (count === 1 ? 'one' : cldr.select(count)),
    samples: (form) => (form === 'one' && !hasOne ? [1] : cldr.samples(form === 'other' ? whole : form)),
    whyUnused: (form) =>
      form === 'one' || form === 'other' ? undefined : 'Rails needs only one and other until the app has plural rules',
  };
}
