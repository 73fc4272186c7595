import { literal, type Token } from '../tokens/pieces.js';
import { kept, type PlaceholderRule, rule } from '../tokens/placeholders.js';

// reStructuredText's inline markup. All its tokens have the type `rst`, since all follow the same rules of spacing.

/** What may stand before inline markup, and after it. */
export const MAY_PRECEDE = String.raw`[\s\-:/'"<([{\p{Ps}\p{Pi}\p{Pf}\p{Pd}]|(?![\0-\x7f])\p{Po}`;
export const MAY_FOLLOW = String.raw`[\s\-.,:;!?\\/'")\]}>\p{Pe}\p{Pi}\p{Pf}\p{Pd}]|(?![\0-\x7f])\p{Po}`;

const TICK = '`';
const START = '(?<![A-Za-z\\d*`])';
const END = '(?![A-Za-z\\d*`])';
const ROLE = ':[A-Za-z][\\w.+:-]{0,60}:';
/** The roles whose content is words, and names no target. */
const TEXT_ROLE = ':(?:guilabel|menuselection|dfn|abbr|emphasis|strong|caption):';
const LABEL = '[^`<>]{1,500}';
const TARGET = '<([^`<>]{1,2000})>`';

function markup(initials: string, pattern: string, role: Token['role'], pair?: string): PlaceholderRule {
  return rule(initials, pattern, ([raw, name, target]): Token => {
    // A term is looked up in the glossary, which is translated too.
    if (name === undefined || name === ':term:') return { ...literal(raw), role, pair, type: 'rst' };
    const id = target === undefined ? name : `${name}${TICK}${target.replace(/^[~!]|\(\)$/g, '')}${TICK}`;
    return { kind: 'reference', role, raw, id, pair, type: 'rst' };
  });
}

const emphasis = (stars: string): PlaceholderRule[] => [
  markup('*', `${START}${stars}(?=[^\\s*](?:[^*]{0,1000}[^\\s*])?${stars}${END})`, 'open', stars),
  markup('*', `(?<=${START}${stars}[^\\s*](?:[^*]{0,1000}[^\\s*])?)${stars}${END}`, 'close', stars),
];

export const RST_TOKENS: readonly PlaceholderRule[] = [
  kept('\\', /\\./s),
  markup('`', `${START}\`\`[^]{1,2000}?\`\`(?!\`)`, 'atom'),
  // :guilabel:`Save`, :ref:`label <target>`, :func:`name`
  markup(':', `${TEXT_ROLE}\`(?=[^\`]{1,500}\`)`, 'open', TICK),
  markup('`', `(?<=${TEXT_ROLE}\`[^\`]{1,500})\``, 'close', TICK),
  markup(':', `(${ROLE})\`(?=${LABEL}${TARGET})`, 'open', TICK),
  markup(':', `(${ROLE})\`([^\`]{1,2000})\``, 'atom'),
  // `label <address>`_, `name`_, and text in the default role
  markup('`', `${START}\`(?=[^\\s\`<>][^\`<>]{0,500}(?:\\s<[^\`<>]{1,2000}>)?\`_)`, 'open', TICK),
  markup('<', '(?<=`[^`<>]{1,500})<[^`<>]{1,2000}>`_{0,2}', 'close', TICK),
  markup('`', '(?<=[^\\s`])`__?', 'close', TICK),
  markup('`', `_?${START}\`[^\\s\`][^\`]{0,2000}\`_{0,2}`, 'atom'),
  ...emphasis('\\*\\*'),
  ...emphasis('\\*'),
  // A substitution, a footnote or citation, and the colons before a literal block.
  markup('|', `${START}(\\|[^\\s|](?:[^|]{0,99}[^\\s|])?\\|)_{0,2}`, 'atom'),
  markup('[', '\\[[#*]?[\\w.-]{0,99}\\]_', 'atom'),
  kept(':-`', /::$|-->|`/),
];
