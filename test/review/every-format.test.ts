import { describe, expect, it } from 'vitest';
import { ROWS, SOURCE } from '../catalogs/format-rows.js';
import { team } from '../support/team.js';

describe.each(Object.entries(ROWS))('in .%s files', (extension, row) => {
  const { print, isShared, at = `locales/*.${extension}`, sourceAt = at.replace('*', 'en') } = row;
  const target = at.replace('*', 'fr');
  const start = (pairs) => team({ [sourceAt]: print(SOURCE), [target]: print(pairs) });

  it("redo and reject take the machine's text, and leave a person's and what is approved", async () => {
    const p = start([['a', 'Pomme']]);
    await p.fill();
    await p.approve('c');
    await p.fill({ redo: true, answer: (text) => `Autre ${text}` });
    expect(await p.status()).toEqual({ a: 'translated Pomme', b: 'review Autre Pear', c: 'translated PLUM' });
    await p.reject();
    expect(await p.status()).toEqual({ a: 'translated Pomme', b: 'missing', c: 'translated PLUM' });
    expect(p.read(target)).not.toMatch(/Autre|review/);
  });

  if (isShared) return;
  it('prune leaves the file as if it never had the obsolete keys', async () => {
    const p = start([
      ['first', 'Premier'],
      ['a', 'Pomme'],
      ['middle', 'Milieu'],
      ['c', 'Prune'],
      ['last', 'Dernier'],
    ]);
    expect((await p.prune()).done.map(({ source }) => source.entry.key)).toEqual(['first', 'middle', 'last']);
    const kept = [
      ['a', 'Pomme'],
      ['c', 'Prune'],
    ];
    expect(
      p
        .read(target)
        .replace(/^#~.*\n/gm, '')
        .trimEnd(),
    ).toBe(print(kept).trimEnd());
    expect((await p.prune()).done).toEqual([]);
  });

  it('prune takes the mark of obsolete machine text along', async () => {
    const p = start([['a', 'Pomme']]);
    await p.fill();
    p.write(sourceAt, print([SOURCE[0], SOURCE[2]]));
    await p.approve('c');
    await p.prune();
    expect(await p.status()).toEqual({ a: 'translated Pomme', c: 'translated PLUM' });
    expect(p.read(target).replace(/(?:^#.*\n)*^#~.*\n/gm, '')).not.toMatch(/PEAR|review/);
  });
});
