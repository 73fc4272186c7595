import type { Entry } from '../../format.js';

// `tr("Space")` may be given to QKeySequence, and `tr("Left")` may be a label. Only what stands around them tells.

const COMBINATION = /^(?:Ctrl|Alt|Shift|Meta)\+\S+$/;
const LETTER = /^[A-Z]$/;
const KEY = /^(?:Space|Backspace|Escape|Home|End|Left|Right|Up|Down)$/;
/** These name commands in the very menus that have shortcuts. */
const COMMAND = /^(?:Insert|Delete|Enter|Return|Tab)$/;
const SAYS_KEY = /\b(?:shortcut|hot ?key|key (?:to|for))\b/i;
const SEVERAL = 3;

/** Marks the shortcuts of one key among the messages of one class, so that they are not translated. */
export function withShortcuts<T extends Entry>(entries: T[]): T[] {
  const hasSeveral = (pattern: RegExp): boolean => entries.filter(({ key }) => pattern.test(key)).length >= SEVERAL;
  if (!entries.some(({ key }) => LETTER.test(key) || KEY.test(key) || COMMAND.test(key))) return entries;
  const bindsKeys = hasSeveral(COMBINATION) && hasSeveral(LETTER);
  return entries.map((entry) => {
    const { key, context = '', comment = '' } = entry;
    const isKey = LETTER.test(key) || KEY.test(key);
    const isShortcut = (isKey && bindsKeys) || ((isKey || COMMAND.test(key)) && SAYS_KEY.test(`${context} ${comment}`));
    return isShortcut ? { ...entry, isName: true } : entry;
  });
}
