import { statusOf, type TranslationUnit } from '../../../fill/project/unit.js';
import { groupBy } from '../../../text/group.js';
import type { Shell } from '../../shell.js';
import { counted } from './output.js';

/** For example, "es-419 leaves 484 entries to es". Whether the app does fall back cannot be seen in its catalogs. */
export function tellOfOverlays(units: readonly TranslationUnit[], shell: Shell): void {
  const left = units.filter((unit) => unit.inherits && (unit.inherits === 'machine' || statusOf(unit) !== 'uncounted'));
  const overlays = [...groupBy(left, ({ target }) => target.locale)].map(
    ([locale, own]) => `${locale} leaves ${counted(own.length, 'entry', 'entries')} to ${own[0].target.parent?.locale}`,
  );
  if (overlays.length === 0) return;
  shell.notice(
    `${overlays.join(', ')}. A regional file with few entries is taken to hold only what differs. If the app does not fall back like that, add --exact-locale.`,
  );
}
