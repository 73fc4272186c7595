const STYLES = {
  bold: [1, 22],
  dim: [2, 22],
  red: [31, 39],
  green: [32, 39],
  yellow: [33, 39],
  cyan: [36, 39],
} as const;

export type TextStyle = keyof typeof STYLES;

const ESCAPE = '\u001b';
const OWN_SEQUENCES = new Set(Object.values(STYLES).flatMap((codes) => codes.map((code) => `${ESCAPE}[${code}m`)));
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is looked for
const CONTROLS = /\u001b\[[0-9;?]{0,32}[@-~]|\r(?!\n)|[\u0000-\u0008\u000b\u000c\u000e-\u001f\u007f-\u009f]/g;

/** Without anything that a terminal would obey, but for tabs and line ends. */
export function printable(text: string): string {
  return text.replace(CONTROLS, '');
}

/** As `printable`, but keeps what `styled` adds. */
export function printableStyled(text: string): string {
  return text.replace(CONTROLS, (found) => (OWN_SEQUENCES.has(found) ? found : ''));
}

export function styled(style: TextStyle, text: string): string {
  const [on, off] = STYLES[style];
  return `${ESCAPE}[${on}m${text}${ESCAPE}[${off}m`;
}

/** One line of JSON. The controls that JSON allows unescaped are escaped too. */
export function jsonLine(value: unknown, indent?: number): string {
  const escaped = (control: string): string => `\\u00${control.charCodeAt(0).toString(16)}`;
  return `${JSON.stringify(value, undefined, indent).replace(/[\u007f-\u009f]/g, escaped)}\n`;
}

/** An argument as it must be typed at a POSIX shell. */
export function shellWord(text: string): string {
  return /^[\p{L}\p{N}_.,:@%+=/-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
