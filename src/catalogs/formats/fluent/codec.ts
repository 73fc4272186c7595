import { lineEndOf } from '../../../text/lines.js';
import type { Codec } from '../../format.js';
import { editFluent } from './editor.js';
import { entriesOf, type FluentMessages } from './entries.js';
import { parseResource } from './parser.js';

export const fluent: Codec = {
  read(text, context) {
    const { messages, heading } = parseResource(text);
    const entries = entriesOf(messages, context.source);
    const file = { text, lineEnd: lineEndOf(text), messages, entries };
    return {
      entries,
      heading,
      // A term's attributes are facts of its own language's grammar, so a person's term gets none.
      obstacle: ({ id, list = id }) =>
        id.startsWith('-') && id !== list && messages.has(list) ? 'the term is translated already' : undefined,
      edit: (changes, source) => editFluent(file, changes, source),
    };
  },
  create: (_, { heading }: FluentMessages) => (heading ? `${heading}\n` : ''),
};
