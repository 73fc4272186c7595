import type { SyntaxName } from './message.js';
import * as is from './tokens/placeholders.js';

/** What sets one syntax apart from the rest. */
export interface Grammar {
  /** Tried in order wherever a placeholder could start. */
  readonly rules: readonly is.Rule[];
  /** How a brace is written as text. Where there is no way, it becomes a parenthesis. */
  readonly braces?: 'doubled' | 'quoted' | 'vue';
  /** Set where the text is ICU or its ancestor MessageFormat. */
  readonly icu?: boolean;
  /** Every percent sign is syntax. Elsewhere that holds only in a message with printf arguments. */
  readonly printf?: boolean;
  /** printf arguments can be numbered. */
  readonly numbers?: boolean;
  /** The syntax is what catalogs get that show no sign of another, so the runtime may yet be ICU or vue-i18n. */
  readonly guessed?: boolean;
}

const PERCENT = [
  is.DOUBLE_PERCENT,
  is.PYTHON_NAMED,
  is.PERCENT_NAME,
  is.COMMON_PRINTF,
  is.FORMATTER_PRINTF,
  is.PERCENT_N,
];
const FOREIGN = [
  is.NESTING,
  is.LINKED,
  is.TEMPLATE_CODE,
  is.VUE_LITERAL,
  is.RUBY_FORMATTED,
  is.SAME_ARGUMENT,
  is.BACKSLASH,
];
const BRACED = [is.DOUBLE_BRACES, is.BRACES, is.EMPTY_BRACES, is.STRAY_BRACE];
const OTHERS = [...FOREIGN, is.SIGNED_BRACES, is.EXPRESSION, ...BRACED, is.SHELL_VARIABLE];
const COMMON = [...PERCENT, is.QT_NUMBERED, ...OTHERS];
const STR_FORMAT = [is.ESCAPED_BRACES, is.PYTHON_BRACES, is.EMPTY_BRACES, is.STRAY_BRACE, is.BACKSLASH, ...PERCENT];
const BESIDE_PRINTF = [is.DOLLAR_BRACES, is.DOUBLE_BRACES, is.BRACES, is.STRAY_BRACE, is.BACKSLASH];
const INSIDE_ICU = [...PERCENT, is.SHELL_VARIABLE, is.BACKSLASH];
const JAVA: Grammar = { rules: [...INSIDE_ICU, is.DOLLAR_BRACES, is.EXPRESSION], icu: true, braces: 'quoted' };

export const GRAMMARS: Readonly<Record<SyntaxName, Grammar>> = {
  plain: { rules: COMMON, guessed: true },
  symfony: { rules: [is.SYMFONY_PERCENT, is.SYMFONY_NAME, is.EXACT_DOUBLE_BRACES, is.PIPES, ...COMMON] },
  tranz: { rules: [...STR_FORMAT, is.PIPES], braces: 'doubled' },
  icu: { rules: INSIDE_ICU, icu: true, braces: 'quoted' },
  angular: { rules: [...INSIDE_ICU, is.DOUBLE_BRACES], icu: true },
  flutter: { rules: INSIDE_ICU, icu: true },
  i18next: { rules: COMMON },
  vue: { rules: [...PERCENT, ...FOREIGN, ...BRACED, is.AT_SIGN], braces: 'vue' },
  rails: { rules: [is.RUBY_NAMED, ...COMMON], guessed: true },
  printf: {
    rules: [
      is.DOUBLE_PERCENT,
      is.RUBY_NAMED,
      is.RUBY_FORMATTED,
      is.C_PRINTF,
      is.PRINTF_DIALECT,
      is.ERRNO,
      ...BESIDE_PRINTF,
    ],
    printf: true,
    numbers: true,
  },
  python: { rules: [is.DOUBLE_PERCENT, is.PYTHON_NAMED, is.PYTHON_PRINTF, ...BESIDE_PRINTF], printf: true },
  'python-brace': { rules: STR_FORMAT, braces: 'doubled' },
  android: { rules: [is.DOUBLE_PERCENT, is.PERCENT_NAME, is.JAVA_PRINTF, is.JAVA_NEWLINE, ...OTHERS], numbers: true },
  apple: { rules: [is.DOUBLE_PERCENT, is.APPLE_COUNT, is.PERCENT_NAME, is.APPLE_PRINTF, ...OTHERS], numbers: true },
  java: JAVA,
  messageformat: JAVA,
};

/** A Java message with no arguments never meets MessageFormat. */
export const UNFORMATTED: Grammar = { rules: COMMON };
