import { argument, escaped, literal, type Token } from './pieces.js';

/** Counts the arguments of one text that are known only by their order. */
export interface Positions {
  last: number;
}

/** One way to write a placeholder. Patterns are sticky, and bounded so that no text makes scanning quadratic. */
export interface Rule {
  readonly pattern: RegExp;
  read(match: RegExpExecArray, positions: Positions): Token;
}

const rule = (pattern: RegExp | string, read: Rule['read']): Rule => ({ pattern: new RegExp(pattern, 'y'), read });
const kept = (pattern: RegExp): Rule => rule(pattern, ([raw]) => literal(raw));
const reference = (raw: string, id: string): Token => ({ kind: 'reference', role: 'atom', raw, id });

/** Anything outside ASCII counts as a letter: Unicode classes are slow to compile. */
const NAME = String.raw`[\w\u00c0-\u1fff\u3040-\ud7ff$][\w\u00c0-\u1fff\u3040-\ud7ff$.\-[\]]{0,99}`;

const named = (pattern: string, idOf: (name: string, raw: string) => string): Rule =>
  rule(pattern, ([raw, name = '']) => argument(raw, idOf(name, raw), { name }));

/** The pattern's groups are the argument's number, its size and its conversion. */
function printf(pattern: string, typeOf: (conversion: string, size: string) => string): Rule {
  return rule(pattern, ([raw, number, size = '', conversion = ''], positions) => {
    const type = typeOf(conversion, size);
    if (number !== undefined) return argument(raw, `%${Number(number)}`, { type });
    // A width given as * takes an argument of its own.
    positions.last += raw.split('*').length;
    return argument(raw, `%${positions.last}`, { type, position: positions.last });
  });
}

function broadType(conversion: string): string {
  if (/^[diuoxXDU]$/.test(conversion)) return 'integer';
  if (/^[feEFgGaA]$/.test(conversion)) return 'float';
  if (conversion.startsWith('#@')) return 'any';
  return /^[sSr]$/.test(conversion) ? 'string' : conversion;
}

/** gettext tells `%d` from `%u` and from `%ld`, as C does. */
function exactType(conversion: string, size: string): string {
  const type = /^[uoxX]$/.test(conversion) ? 'unsigned integer' : broadType(conversion);
  return size === '' || (size === 'l' && type === 'float') ? type : `${size} ${type}`;
}

const NUMBER = String.raw`(?:([1-9]\d?)\$)?`;
const WIDTH = String.raw`\d{0,3}(?:\.\d{1,3})?`;
const STAR = String.raw`\*(?:\d\$)?`;
const ANY_WIDTH = String.raw`(?:\d{1,3}|${STAR})?(?:\.(?:\d{0,3}|${STAR}))?`;
const SIZE = '(hh|ll|[hlLqjzt])?';
/** "100%sure" and "50%-off" are prose. */
const NOT_PROSE = String.raw`(?!(?<=\d)%-?(?!l{1,2}[diu])[a-zA-Z]{2})`;
/** The space flag, where it is not the gap in "50% off". */
const SPACE_FLAG = String.raw`(?:(?<!\d%) (?=[\d.]{0,6}[a-zA-Z](?![a-zA-Z])))?`;

const C_TAIL = String.raw`[-+#0'I]{0,5}${ANY_WIDTH}${SIZE}([diouxXeEfFgGaAcCsSpnbjqvtT@]|<PRI\w{1,12}>)`;
const PYTHON_TAIL = `[-+#0]{0,5}${ANY_WIDTH}([hlL])?([diouxXeEfFgGcrsa])`;

export const C_PRINTF = printf(String.raw`%${NUMBER}${SPACE_FLAG}(?:\[\d\])?${C_TAIL}`, exactType);
export const PYTHON_PRINTF = printf(`%(?:(?!)())?${SPACE_FLAG}${PYTHON_TAIL}`, broadType);
/** As msgfmt reads them, to which "50% off" holds the directive `% o`. */
export const C_PRINTF_AS_GETTEXT = printf(`%${NUMBER} *${C_TAIL}`, exactType);
export const PYTHON_PRINTF_AS_GETTEXT = printf(`%(?:(?!)())? *${PYTHON_TAIL}`, broadType);
export const JAVA_PRINTF = printf(
  `${NOT_PROSE}%${NUMBER}[-+#0,]{0,4}${WIDTH}()([sSdfeEgGxXocbB]|[tT][a-zA-Z])`,
  broadType,
);
export const APPLE_PRINTF = printf(
  String.raw`${NOT_PROSE}%${NUMBER}(?:[-+#0']{0,4}${ANY_WIDTH}${SIZE})??(#@\w{1,99}@|[@dDiuUxXofFeEgGcCsSp])`,
  broadType,
);
export const COMMON_PRINTF = printf(`${NOT_PROSE}%${NUMBER}[-+0]{0,3}${WIDTH}(ll|[lz])?([sdiufegxXc@])`, broadType);
/** What only Java's Formatter has: grouping, dates, and `%<` for the argument before. */
export const FORMATTER_PRINTF = printf(
  String.raw`(?<!\d)%${NUMBER}[-+#0,]{0,4}${WIDTH}()([df]|[tT][a-zA-Z])(?![a-zA-Z])`,
  broadType,
);
export const SAME_ARGUMENT = kept(/%<[tT]?[a-zA-Z](?![\w>])/);
/** GCC's quotes, and Boost's numbered arguments. */
export const PRINTF_DIALECT = kept(/%[<>]|%\d%/);

export const PYTHON_NAMED = rule(
  String.raw`%\(([^()]{1,99})\)[-+#0]{0,5}${WIDTH}[hlL]?([diouxXeEfFgGcrsa])`,
  ([raw, name, conversion = '']) => argument(raw, `%(${name})`, { name, type: broadType(conversion) }),
);
export const DOUBLE_PERCENT = rule(/%%/, ([raw]) => escaped(raw, '%'));
export const ERRNO = kept(/%m/);
export const JAVA_NEWLINE = kept(/(?<!\d)%n/);
/** The number in Rails' number formats, and in Qt's plurals. */
export const PERCENT_N = kept(/%n(?![a-z])/);
export const STRFTIME = kept(/%[-_0^:]?\d?[a-zA-Z]/);
export const QT_NUMBERED = rule(/(?<![\d%])%L?([1-9])(?![\d$]|[.,]\d)/, ([raw, n]) => argument(raw, `%${n}`));
/** The number inside a substitution of a string catalog. */
export const APPLE_COUNT = rule(/%arg\b/, ([raw]) => argument(raw, '%1', { type: 'any' }));

/** Not the `%dx%` of `%dx%d`, nor the `%lld%` of `%lld%%`. */
export const PERCENT_NAME = named(
  String.raw`%(?!l{1,2}[diuf]%|[sd]\w?%%)([A-Za-z_]\w{1,99}(?:[.-]\w{1,99}){0,9})%(?![\w@(]|\.\d)`,
  (_, raw) => raw,
);
export const SYMFONY_NAME = named(String.raw`%(?![sd]\w?%[sd%](?!\w))(\w[\w.-]{0,99})%`, (_, raw) => raw);
/** A percent sign set before a placeholder, as in Turkish. */
export const SYMFONY_PERCENT = kept(/%(?=%\w[\w.-]{0,99}%)/);

export const RUBY_NAMED = named(String.raw`%\{(${NAME})\}`, (name) => `%{${name}}`);
export const RUBY_FORMATTED = named(
  String.raw`%<(?!PRI)(\w{1,99})>[-+#0]{0,4}${WIDTH}[a-zA-Z]`,
  (name) => `%{${name}}`,
);
/** The sign may be text, as in a price, so it is no part of the identity. */
export const SIGNED_BRACES = named(String.raw`[%$#]\{(${NAME})(?:[:!][^{}]{0,99})?\}`, (name) => `{${name}}`);
export const DOLLAR_BRACES = named(String.raw`\$\{(?!\d)(${NAME})(?:[:!][^{}]{0,99})?\}`, (name) => `{${name}}`);
/** Code, as in Java's `${max > 1 ? 's' : ''}`. People translate the strings in it; an engine must not touch it. */
export const EXPRESSION = kept(/\$\{[A-Za-z!(](?:[^{}']|'[^']{0,200}'){1,500}\}/);

const MUSTACHE = String.raw`\{\{(?:\{\s{0,9}${NAME}\s{0,9}\}|[^{}]{1,200})\}\}`;
const mustacheName = (raw: string): string => /[^\s{}\-,|][^{},|]*/.exec(raw)?.[0].trim() ?? '';
export const DOUBLE_BRACES = rule(MUSTACHE, ([raw]) => {
  const name = mustacheName(raw);
  return argument(raw, `{{${name}}}`, { name });
});
/** Symfony replaces the exact text, spaces and all. */
export const EXACT_DOUBLE_BRACES = rule(MUSTACHE, ([raw]) => argument(raw, raw, { name: mustacheName(raw) }));

export const BRACES = named(
  String.raw`\{ {0,9}(${NAME}) {0,9}(?:[!:,|](?:[^{}]|\{\w{0,99}\}){0,99})?\}`,
  (name) => `{${name}}`,
);
export const PYTHON_BRACES = named(
  String.raw`\{(${NAME})(?:![rsa])?(?::(?:[^{}]|\{\w{0,99}\}){0,99})?\}`,
  (name) => `{${name}}`,
);
export const EMPTY_BRACES = rule(/\{(?:![rsa])?(?::[^{}\s]{0,20})?\}/, ([raw], positions) =>
  argument(raw, `{${positions.last++}}`, { position: positions.last }),
);
/** To str.format this is text in braces, which is usually a placeholder of some later step. */
export const ESCAPED_BRACES = kept(/\{\{ ?[\w.]{1,99} ?\}\}|\{\{|\}\}/);
export const STRAY_BRACE = kept(/[{}]/);

export const NESTING = rule(/\$t\(([^(),]{1,200})(?:,(?:[^()]|\([^()]{0,99}\)){0,300})?\)/, ([raw, key = '']) =>
  reference(raw, `$t(${key.trim()})`),
);
export const LINKED = rule(
  /@(?:\.[a-zA-Z]{1,20})?:(\([\w.-]{1,200}\)|\{[^{}]{1,200}\}|[\w.\-/]{0,200}\w)/,
  ([raw, key = '']) => reference(raw, `@:${key.replace(/[(){}']/g, '')}`),
);
export const VUE_LITERAL = kept(/\{ ?'(?:[^'\\]|\\.){0,200}' ?\}/);
export const TEMPLATE_CODE = kept(/\{%[^{}]{1,200}%\}|<%[^<>]{1,200}%>|<\?[^<>]{1,200}\?>/);
export const SHELL_VARIABLE = kept(/\$[A-Za-z_]\w{0,99}\$?/);
/** Left in the text by a file format that has no escapes, for the program to undo. */
export const BACKSLASH = kept(/(?<![A-Z]:)\\[nrt]/);
export const PIPES = kept(/\|+/);
export const AT_SIGN = kept(/@/);
