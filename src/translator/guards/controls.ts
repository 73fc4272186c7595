import { HOLE } from '../masking/segment.js';

const SUSPECT = /[\p{Cc}\p{Cs}\u2028\u2029\u202d\u202e\ufffe\uffff]/u;

/** What is sent has no control characters and no line breaks, so any in a reply are the engine's. */
export function withoutControls(reply: string, source: string): string {
  if (!SUSPECT.test(reply)) return reply;
  return (
    reply
      // biome-ignore lint/suspicious/noControlCharactersInRegex: terminal escape sequences go as a whole
      .replace(/\x1b\[[0-?]*[@-~]|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)/g, '')
      .replace(/[ \t-\r\x85\u2028\u2029]+/g, (blank) => (/[^ ]/.test(blank) ? ' ' : blank))
      .replace(new RegExp(SUSPECT, 'gu'), (character) =>
        character !== HOLE && source.includes(character) ? character : '',
      )
  );
}

const BIDI = /[\u202a-\u202e\u2066-\u2069]/g;

/** Removes a bidi isolate or embedding that lacks its other half, since it would turn the text around the message too. */
export function withBidiPaired(text: string, source: string): string {
  const strays = strayBidi(text);
  if (strays.length === 0 || strays.length <= strayBidi(source).length) return text;
  const unwanted = new Set(strays);
  return text.replace(BIDI, (sign, at: number) => (unwanted.has(at) ? '' : sign));
}

function strayBidi(text: string): number[] {
  if (text.search(BIDI) < 0) return [];
  const strays: number[] = [];
  const opened: number[] = [];
  const isIsolate = (at: number): boolean => text.charAt(at) >= '\u2066';
  for (const { 0: sign, index } of text.matchAll(BIDI)) {
    const last = opened.at(-1);
    if (sign !== '\u202c' && sign !== '\u2069') opened.push(index);
    else if (last !== undefined && isIsolate(last) === isIsolate(index)) opened.pop();
    else strays.push(index);
  }
  return strays.concat(opened);
}
