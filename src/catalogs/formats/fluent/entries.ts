import { SINGLE } from '../../../messages/message.js';
import { fluentTermSyntax } from '../../../messages/syntaxes/fluent.js';
import type { Entry, Messages } from '../../format.js';
import { forbidsTranslation } from '../../not-for-translation.js';
import { type FluentMessage, VALUE } from './parser.js';

export interface FluentMessages extends Messages {
  /** The licence notice at the top of the file. */
  readonly heading?: string | undefined;
}

const ACCESS_KEY = /[-_]?access[-_]?key$/i;
/** Attributes that hold a shortcut, CSS or an address. */
const SETTING = /^\.(?:key|keycode|commandkey|modifiers|style|href|src|class)$/i;
const BRAND = /brand|vendor|product|-name\b/;

/**
 * One entry for each value and attribute. Those of one message form a list, since the runtime falls back to another
 * locale only for a whole message.
 */
export function entriesOf(messages: ReadonlyMap<string, FluentMessage>, source: Messages | undefined): Entry[] {
  const sourceIds = source && new Set(source.entries.map(({ id }) => id));
  return [...messages.values()].flatMap((message) =>
    Array.from(message.parts, ([name, { text, line }]): Entry => {
      const id = message.id + name;
      const isTerm = id.startsWith('-');
      const provider = message.marks.get(name)?.provider;
      const isAccessKey = ACCESS_KEY.test(id) && (name !== VALUE || text.length === 1);
      const isSetting = isAccessKey || SETTING.test(name) || (isTerm && name !== VALUE);
      return {
        id,
        key: id,
        line,
        forms: { [SINGLE]: text },
        marks: provider === undefined ? undefined : { [SINGLE]: provider },
        list: message.id,
        comment: message.comment,
        syntax: isTerm ? fluentTermSyntax : undefined,
        // A locale may define terms for its own use, which are not obsolete.
        untranslatable: isTerm && sourceIds?.has(id) === false ? 'omit' : isSetting ? 'copy' : undefined,
        isName: !isSetting && (isTerm ? isBrand(id, text) : forbidsTranslation(message.comment, text)),
      };
    }),
  );
}

const isBrand = (id: string, text: string): boolean => BRAND.test(id) || /^\p{Lu}/u.test(text);
