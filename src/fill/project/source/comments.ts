import type { CatalogSet } from '../../../catalogs/discovery/catalog-set.js';
import { type LocaleFile, SLOT } from '../../../catalogs/discovery/layout.js';
import type { CatalogFile } from '../../../catalogs/files/catalog-file.js';
import { extensionOf } from '../../../catalogs/formats/registry.js';
import type { Framework } from '../../../frameworks/framework.js';
import { SINGLE } from '../../../messages/message.js';
import type { SourceMessage } from './source-text.js';

/** The messages, with the comments that the framework keeps in a catalog of their own. Throws InputError. */
export async function withComments(
  messages: SourceMessage[],
  { framework: { comments }, template }: CatalogSet<Framework>,
  read: (file: LocaleFile) => Promise<CatalogFile | undefined>,
): Promise<SourceMessage[]> {
  const [first] = messages;
  if (!comments || !first) return messages;
  const file = await read({ path: `${template.replaceAll(SLOT, comments.spelling)}.${extensionOf(first.path)}` });
  const byId = new Map(file?.catalog.entries.map(({ id, forms }) => [id, forms[SINGLE]]));
  return messages.flatMap((message) => {
    const comment = byId.get(message.entry.id);
    if (!comment) return message;
    return comments.omits.test(comment) ? [] : { ...message, entry: { ...message.entry, comment } };
  });
}
