import { InputError } from '../../../errors.js';
import type { Codec } from '../../format.js';
import { declarationFor, rootless } from '../xml/edits.js';
import { declaredEncoding, parseXml } from '../xml/parser.js';
import { printAttributes } from '../xml/text.js';
import { editXaml } from './editor.js';
import { entriesOf, type XamlMessages } from './entries.js';
import { usualMerges } from './merged.js';

const NAMESPACES = Object.entries({
  xmlns: 'http://schemas.microsoft.com/winfx/2006/xaml/presentation',
  'xmlns:x': 'http://schemas.microsoft.com/winfx/2006/xaml',
});

export const xaml: Codec = {
  charset: declaredEncoding,
  read(text, context) {
    const document = parseXml(text);
    const { root } = document;
    if (!root) return rootless(document, xaml, context);
    if (root.name !== 'ResourceDictionary') {
      throw new InputError(`the root element is <${root.name}>, not <ResourceDictionary>`, document.lineAt(root.start));
    }
    const entries = entriesOf(document, root);
    return {
      entries,
      document,
      edit: (changes, source) => editXaml({ ...document, root, entries, charset: context.charset }, changes, source),
    };
  },
  /** With the source's namespaces, but not its `x:Class`, which only one file may have. */
  create(context, { document }: XamlMessages) {
    const own = [...(document?.root?.attributes ?? NAMESPACES)].filter(([name]) => /^xmlns\b|^xml:space$/.test(name));
    const merges = usualMerges(context.translations?.() ?? []);
    return `${declarationFor(context)}\n<ResourceDictionary${printAttributes(own, context.charset)}>\n${merges}</ResourceDictionary>\n`;
  },
};
