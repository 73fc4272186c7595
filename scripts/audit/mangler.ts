import { shout } from '../../test/support/services/index.js';

/** Whatever an engine could be sent in place of a placeholder. */
const MASK = /<span translate="no"[^>]*>\d+<\/span>|<\/?(?:x|g|span)\b[^>]*>|\[\d+\]|XX\d+XX|⟦\d+⟧/g;

type Damage = (masks: readonly string[], at: number) => readonly string[];

const atOne =
  (change: (mask: string) => string): Damage =>
  (masks, at) =>
    masks.with(at, change(masks[at] ?? ''));

const DAMAGES: readonly Damage[] = [
  atOne(() => ''),
  atOne((mask) => `${mask} ${mask}`),
  (masks) => masks.toReversed(),
  (masks) => masks.map((mask) => ` ${mask.replace(/\d+/, (id) => (mask.startsWith('<') ? id : ` ${id} `))} `),
  (masks) => masks,
];

/** Characters that mean something in one syntax or another, as a real engine might add them. None is refused. */
const ADDITIONS = ["l'", '| ', '100% ', '{ ', '"', 'Mot: ', '& ', '@', 'N # ', '\\ ', '< '];

/**
 * A translation that drops, repeats, reorders or respaces the masks of four texts in five, and adds a character of
 * syntax to one text in four. The same text always meets the same fate.
 */
export function mangle(text: string, job: { markup: boolean }): string {
  const chance = [...text].reduce((sum, character) => (sum * 31 + (character.codePointAt(0) ?? 0)) % 1_000_003, 7);
  const translated = shout(text, job);
  const masks = translated.match(MASK) ?? [];
  const damaged = masks.length > 0 ? (DAMAGES[chance % DAMAGES.length]?.(masks, chance % masks.length) ?? masks) : [];
  let index = 0;
  const result = translated.replace(MASK, () => damaged[index++] ?? '');
  const addition = chance % 4 === 0 ? (ADDITIONS[chance % ADDITIONS.length] ?? '') : '';
  return (job.markup ? addition.replace('&', '&amp;').replace('<', '&lt;') : addition) + result;
}
