import { InputError } from '../../../errors.js';
import { canonicalLocale } from '../../../locales/locales.js';
import { qtScheme } from '../../../messages/plurals/qt.js';
import type { Codec } from '../../format.js';
import { declarationFor, rootless } from '../xml/edits.js';
import { declaredEncoding, parseXml } from '../xml/parser.js';
import { printAttributes } from '../xml/text.js';
import { editQt } from './editor.js';
import { entriesOf, type QtMessages, withNumerus } from './entries.js';

export const qt: Codec = {
  charset: declaredEncoding,
  read(text, context) {
    const document = parseXml(text);
    const { root } = document;
    const scheme = qtScheme(canonicalLocale(root?.attributes.get('language') ?? '') ?? context.locale);
    if (!root) return { ...rootless(document, qt, context), scheme };
    if (root.name !== 'TS') {
      throw new InputError(`the root element is <${root.name}>, not <TS>`, document.lineAt(root.start));
    }
    const entries = entriesOf(document, root, scheme, context.isSourceATarget ? undefined : context.source);
    const file = { ...document, root, entries, scheme, charset: context.charset };
    return {
      entries,
      scheme,
      document,
      // As `lupdate -pluralonly` writes for the source's own language.
      isPartial: entries.every(({ plural }) => plural),
      modelEntries: () => withNumerus(entries, scheme),
      edit: (changes, source) => editQt(file, changes, source),
    };
  },
  create(context, { document }: QtMessages) {
    const model = document?.root?.attributes;
    const attributes = new Map([
      ['version', model?.get('version') ?? '2.1'],
      ['language', context.locale.replaceAll('-', '_')],
    ]);
    const from = model?.get('sourcelanguage');
    if (from) attributes.set('sourcelanguage', from);
    return `${declarationFor(context)}\n<!DOCTYPE TS>\n<TS${printAttributes(attributes, context.charset)}>\n</TS>\n`;
  },
};
