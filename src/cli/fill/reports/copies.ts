import type { TranslationUnit } from '../../../fill/project/unit.js';
import type { Shell } from '../../shell.js';
import { counted, shown } from './output.js';

export function tellOfCopies(copies: readonly TranslationUnit[], shell: Shell): void {
  const [first] = copies;
  if (!first) return;
  shell.notice(
    `${counted(copies.length, 'entry repeats', 'entries repeat')} the source's text and may be untranslated ` +
      `(first at ${shown(first.target.path)}:${first.entry?.line}). To translate every such entry, fill with --refill-copies.`,
  );
}
