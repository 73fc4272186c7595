import { InputError } from '../../../errors.js';
import type { PluralScheme } from '../../../messages/message.js';
import { defaultPluralForms, GERMANIC_PLURAL_FORMS, gettextScheme } from '../../../messages/plurals/gettext.js';
import { insertion, type TextEdit } from '../../../text/edits.js';
import type { Entry, FileContext } from '../../format.js';
import { betweenQuotes, type PoStyle, printPoEntry } from './printer.js';
import type { PoValue } from './scanner.js';

export interface PluralRule {
  /** The value of `Plural-Forms` that is in force. */
  readonly value: string;
  readonly scheme: PluralScheme;
  /** `malformed` only in a file that has no plurals so far. */
  readonly origin: 'declared' | 'assumed' | 'malformed';
}

const HEADER_START = /^[ \t]*msgid[ \t]*""\s*msgstr/m;
const HEADER_LENGTH = 64 * 1024;

/** The value of a field in the header's text. */
export function headerField(header: string, name: string): string | undefined {
  const prefix = `${name.toLowerCase()}:`;
  const line = header.split('\n').find((candidate) => candidate.trimStart().toLowerCase().startsWith(prefix));
  return line?.trimStart().slice(prefix.length).trim();
}

/** The charset that a header names. A template's `CHARSET` names none. */
export function charsetIn(header: string): string | undefined {
  const charset = /\bcharset=[ \t]*([\w.:-]+)/i.exec(header)?.[1];
  return charset?.toUpperCase() === 'CHARSET' ? undefined : charset;
}

/** Looks without parsing: until the charset is known, half of a character can pass for a backslash. */
export function declaredCharset(bytes: Buffer): string | undefined {
  const text = bytes.toString('latin1');
  const start = HEADER_START.exec(text);
  if (!start) return undefined;
  const [header = ''] = text
    .slice(start.index + start[0].length, start.index + HEADER_LENGTH)
    .split(/^[ \t]*(?:msg|#)/m, 1);
  return charsetIn(header.replace(/"\s*"/g, ''));
}

/** `line` is where to report a malformed rule. */
export function pluralRuleOf(header: string, entries: readonly Entry[], locale: string, line?: number): PluralRule {
  const rule = (value: string, origin: PluralRule['origin']): PluralRule => ({
    value,
    origin,
    scheme: gettextScheme(value),
  });
  // gettext finds `plural=` anywhere in the header, so people get away with a line break before it.
  const declared = headerField(header.replace(/\n(?=[ \t]*plural=)/, ' '), 'Plural-Forms');
  const plurals = entries.filter((entry) => entry.plural);
  if (declared && !/INTEGER|EXPRESSION/.test(declared)) {
    try {
      return rule(declared, 'declared');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (plurals.length > 0) throw new InputError(error.reason, line);
      return rule(GERMANIC_PLURAL_FORMS, 'malformed');
    }
  }
  const usual = rule(defaultPluralForms(locale), 'assumed');
  // With no rule gettext goes by the Germanic one, and a translation in two forms was written for that.
  const isPair = ({ forms }: Entry): boolean => Boolean(forms[1]) && forms[2] === undefined;
  return usual.scheme.forms.length !== 2 && plurals.some(isPair) ? rule(GERMANIC_PLURAL_FORMS, 'assumed') : usual;
}

/** A header for a file that has none, with what `sourceHeader` says of the project. */
export function printHeader(context: FileContext, pluralForms: string, sourceHeader: string, style: PoStyle): string {
  const inherited = (name: string): string | undefined => {
    const value = headerField(sourceHeader, name);
    return !value || /^(PACKAGE|PROJECT) VERSION|^YEAR-|^EMAIL@/.test(value) ? undefined : value;
  };
  const { locale, spelling, charset } = context;
  const fields = {
    'Project-Id-Version': inherited('Project-Id-Version') ?? '',
    'Report-Msgid-Bugs-To': inherited('Report-Msgid-Bugs-To'),
    'POT-Creation-Date': inherited('POT-Creation-Date'),
    // The time of the run would make two runs on the same input differ.
    'PO-Revision-Date': inherited('POT-Creation-Date') ?? inherited('PO-Revision-Date'),
    'Last-Translator': 'Automatically generated',
    'Language-Team': 'none',
    Language: /^[\w@]+$/.test(spelling) ? spelling : locale.replaceAll('-', '_'),
    'MIME-Version': '1.0',
    'Content-Type': `text/plain; charset=${charset.startsWith('utf-') ? 'UTF-8' : charset.toUpperCase()}`,
    'Content-Transfer-Encoding': '8bit',
    'Plural-Forms': pluralForms,
  };
  const lines = Object.entries(fields).map(([name, value]) => (value === undefined ? '' : `${name}: ${value}\n`));
  return printPoEntry({ msgid: '', msgstr: [lines.join('')] }, { ...style, wrap: false });
}

/** Declares what new translations rely on, where the header is silent or still has a template's placeholder. */
export function completeHeader(
  text: string,
  header: PoValue,
  needs: { readonly pluralForms: string | undefined; readonly utf8: boolean },
  style: PoStyle,
): TextEdit[] {
  const edits: TextEdit[] = [];
  const replace = (placeholder: RegExp, value: string): boolean => {
    const match = placeholder.exec(text.slice(header.start, header.end));
    if (!match) return false;
    const start = header.start + match.index;
    edits.push({ start, end: start + match[0].length, text: value });
    return true;
  };
  const added: string[] = [];
  if (needs.utf8 && !replace(/(?<=charset=)CHARSET\b/, 'UTF-8')) {
    if (headerField(header.text, 'Content-Type') === undefined) added.push('Content-Type: text/plain; charset=UTF-8\n');
  }
  if (needs.pluralForms !== undefined) {
    if (headerField(header.text, 'Plural-Forms') === undefined) added.push(`Plural-Forms: ${needs.pluralForms}\n`);
    // The placeholder runs to the field's `\n` or the header's end, over as many strings as it was wrapped into.
    else if (!replace(/(?<=Plural-Forms: )[^\\]*(?=\\n|"$)/i, needs.pluralForms)) {
      replace(/(?<=Plural-Forms:)[^\\]*(?=\\n|"$)/i, ` ${needs.pluralForms}`);
    }
  }
  if (added.length > 0 && header.text !== '' && !header.text.endsWith('\n')) added.unshift('\n');
  for (const field of added)
    edits.push(insertion(header.end, `${style.lineEnd}"${betweenQuotes('', field, { ...style, wrap: false })}"`));
  return edits;
}
