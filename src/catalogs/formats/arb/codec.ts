import { flutterSyntax } from '../../../messages/syntaxes/flutter.js';
import type { Codec, FileContext } from '../../format.js';
import { parseJson } from '../json/parser.js';
import { jsonStyle, printJson } from '../json/printer.js';
import { catalogOf, modelOf, requireMap } from '../tree/catalog.js';
import { entriesOf } from '../tree/entries.js';
import { type Member, textAt } from '../tree/nodes.js';
import { outlineOf } from '../tree/outline.js';
import type { TreeEntry } from '../tree/source.js';

export const arb: Codec = {
  read(text, given) {
    const tree = parseJson(text);
    const members = requireMap(tree);
    const context: FileContext = { ...given, dialect: {} };
    const root = outlineOf(tree, tree.top, false);
    const metadata = new Map(members.filter(({ key }) => key.startsWith('@')).map((member) => [member.key, member]));
    const entries = entriesOf(root.outline, context, undefined).flatMap((entry): TreeEntry[] => {
      if (entry.key.startsWith('@')) return [];
      return [
        { ...entry, syntax: flutterSyntax, comment: textAt(metadata.get(`@${entry.key}`)?.value, 'description') },
      ];
    });
    const trailerOf = (member: Member): Member | undefined => {
      const trailer = metadata.get(`@${member.key}`);
      return trailer?.start === text.indexOf('"', member.value.end) ? trailer : undefined;
    };
    return catalogOf({ entries, root, context, textKey: undefined, trailerOf }, printJson);
  },
  create({ spelling }, source) {
    const { unit = '  ', colon } = jsonStyle(modelOf(source, 'json'));
    // gen-l10n refuses a locale that differs from the one in the file's name.
    return `{\n${unit}"@@locale"${colon}${JSON.stringify(spelling)}\n}\n`;
  },
};
