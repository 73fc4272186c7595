import { InputError } from '../../errors.js';
import { C_ESCAPES } from '../../text/escapes.js';

const SIMPLE: ReadonlyMap<string, string> = new Map([...C_ESCAPES, ['\n', ''], ["'", "'"], ['"', '"']]);

// Node.js has no table of Unicode names. These are the ones that turn up in messages.
const NAMED: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'NO-BREAK SPACE': '\u00a0',
    NBSP: '\u00a0',
    'NARROW NO-BREAK SPACE': '\u202f',
    'THIN SPACE': '\u2009',
    'ZERO WIDTH SPACE': '\u200b',
    'SOFT HYPHEN': '\u00ad',
    'NON-BREAKING HYPHEN': '\u2011',
    'EN DASH': '–',
    'EM DASH': '—',
    'HORIZONTAL ELLIPSIS': '…',
    BULLET: '•',
    'MIDDLE DOT': '·',
    'DEGREE SIGN': '°',
    'COPYRIGHT SIGN': '©',
    'REGISTERED SIGN': '®',
    'TRADE MARK SIGN': '™',
    'SECTION SIGN': '§',
    'EURO SIGN': '€',
    'POUND SIGN': '£',
    'YEN SIGN': '¥',
    'MICRO SIGN': 'µ',
    'MINUS SIGN': '−',
    'PLUS-MINUS SIGN': '±',
    'MULTIPLICATION SIGN': '×',
    'CHECK MARK': '✓',
    'LEFTWARDS ARROW': '←',
    'RIGHTWARDS ARROW': '→',
    'LEFT SINGLE QUOTATION MARK': '‘',
    'RIGHT SINGLE QUOTATION MARK': '’',
    'LEFT DOUBLE QUOTATION MARK': '“',
    'RIGHT DOUBLE QUOTATION MARK': '”',
    'LEFT-POINTING DOUBLE ANGLE QUOTATION MARK': '«',
    'RIGHT-POINTING DOUBLE ANGLE QUOTATION MARK': '»',
  }),
);

const ESCAPE = /\\(?:([0-7]{1,3})|(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8})|N\{([^}\n]{1,100})\}|([\s\S]))/g;

/** The value of the inside of a Python or Jinja string. */
export function unescapePython(body: string, line: number): string {
  return body.replace(ESCAPE, (whole, octal?: string, hex?: string, name?: string, other = ''): string => {
    if (name !== undefined) {
      const character = NAMED.get(name.toUpperCase());
      if (character !== undefined) return character;
      throw new InputError(
        `the character name in ${whole} is not known here; write the character or its \\u code`,
        line,
      );
    }
    const code = octal ? Number.parseInt(octal, 8) : hex ? Number.parseInt(hex.slice(1), 16) : undefined;
    if (code === undefined ? 'xuUN'.includes(other) : code > 0x10ffff) {
      throw new InputError(`the escape ${whole} is not valid; correct it or double the backslash`, line);
    }
    return code === undefined ? (SIMPLE.get(other) ?? whole) : String.fromCodePoint(code);
  });
}
