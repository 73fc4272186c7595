/** Each is one word with signs inside it that no word of prose has. "and/or", "km/h", "Note:text" and "1st" are none. */
const MACHINE_WORD = new RegExp(
  `^(?:${[
    // `parent=eth0`, `type=local,dest=out` and `data:/srv/data:ro`, but not the words "key=value".
    String.raw`(?=[a-z][\w.-]*=[\w/])(?=.*(?:[a-z]\d|[_.,:/]\w))[\w.,:/=@-]+`,
    String.raw`[\w./-]+:/[\w./-]+(?::\w+)?`,
    // An image with its tag, a port with its protocol, and the local host.
    String.raw`[a-z][\w./-]+:(?:latest|v?\d+\.[\w.-]+)`,
    String.raw`\d[\d:-]*/(?:tcp|udp)`,
    String.raw`localhost(?::\d+)?`,
    // A relative path to a file of any type.
    String.raw`(?:[\w.-]+/)+[\w-]{2,}\.[a-z][a-z\d]{0,4}`,
    // A key or a token, with digits among its letters.
    String.raw`(?=(?:.*[A-Za-z]\d+[A-Za-z]){2})[A-Za-z\d]{16,}`,
  ].join('|')})$`,
);
/** The words that may stand beside those, as in a list of settings. */
const PAIR = /^[a-z][\w.-]*=[\w-]+$/;
const SIGN = /\w[=:/]\S|\d[A-Za-z]|^localhost/;
const LONGEST = 400;

/** Lower-case words, and then only options, two or more, with values that are no words. */
const COMMAND = /^[a-z][\w.-]*(?: [a-z][\w:-]*){0,4}(?: --?[a-z][\w-]*(?:=\S+| (?![a-z]+\b|-)\S+)?){2,}$/;

/** Whether the whole text is for a program to read: settings, paths, a key or a command line. */
export function isMachineValue(text: string): boolean {
  if (text.length > LONGEST) return false;
  if (text.includes(' --') && COMMAND.test(text)) return true;
  if (!SIGN.test(text)) return false;
  const words = text.trim().split(/,?\s+/);
  return (
    words.some((word) => MACHINE_WORD.test(word)) && words.every((word) => MACHINE_WORD.test(word) || PAIR.test(word))
  );
}
