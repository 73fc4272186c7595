import type { OtherLocale, ShownRow } from '../protocol.js';
import { call } from './api.js';
import { byId, type DomChild, fill, h } from './dom.js';
import { currentRow, store } from './store.js';
import { breakable, inLocale, messageElement } from './texts.js';

const [facts, others] = [h('div'), h('div')];
let drawnFor: number | undefined;

fill(byId('details', HTMLElement), facts, others);

/** Where the current entry is from, how it reads for sample counts, and what other locales have for it. */
export function drawPanel(): void {
  const row = currentRow();
  fill(facts, ...(row ? factsOf(row) : []));
  if (row?.id === drawnFor) return;
  drawnFor = row?.id;
  fill(others);
  if (!row) return;
  call('others', { id: row.id }).then(
    (found) => drawnFor === row.id && fill(others, ...othersOf(found)),
    () => {},
  );
}

function factsOf(row: ShownRow): DomChild[] {
  const fact = (name: string, value: string): DomChild[] => [h('dt', {}, name), h('dd', {}, ...breakable(value))];
  const samples = store.editors.get(row.id)?.samples ?? row.samples;
  return [
    h(
      'dl',
      { class: 'facts' },
      ...fact('Language', `${row.to.name} (${row.to.code})`),
      ...fact('File', row.place),
      ...fact('Written by', row.author),
    ),
    samples.length > 0 && h('h2', {}, 'With sample counts'),
    ...samples.map((sample) => h('p', inLocale(row.to), sample)),
  ];
}

function othersOf(found: readonly OtherLocale[]): DomChild[] {
  const languages = found.map(({ locale, fields, caveat }) =>
    h(
      'div',
      { class: 'language' },
      h('div', { class: 'faint' }, caveat ? `${locale.name} · ${caveat}` : locale.name),
      messageElement(fields, locale),
    ),
  );
  return found.length > 0 ? [h('h2', {}, 'In other languages'), ...languages] : [];
}
