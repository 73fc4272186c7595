import { describe, expect, it } from 'vitest';
import { project } from '../support/project.js';

type Texts = Record<string, string>;

const sentences = (text: string): Texts =>
  Object.fromEntries(Array.from({ length: 12 }, (_, i) => [`s${i}`, `${text} ${i}`]));
const short = { brand: 'Quickpay', code: 'PayHub', label: 'Harvest', door: 'Door' };
const keeping = { ...sentences('Дверь открыта настежь'), ...short };
const four = { de: keeping, nl: keeping, ru: keeping, el: keeping };

async function filled(others: Record<string, Texts | string>): Promise<unknown> {
  const locales = Object.entries({ en: { ...sentences('Open the door'), ...short }, ...others });
  const p = await project(
    Object.fromEntries(
      locales.map(([name, it]) => [`locales/${name}.json`, typeof it === 'string' ? it : JSON.stringify(it)]),
    ),
  );
  await p.fill('-l', 'fr');
  return p.json('locales/fr.json');
}

describe('a word that other locales keep', () => {
  it('takes four of them if it is spelt as in a dictionary, and two if it is not', async () => {
    expect(await filled(four)).toMatchObject({ brand: 'Quickpay', code: 'PayHub' });
    expect(await filled({ de: keeping, ru: keeping })).toMatchObject({ brand: 'QUICKPAY', code: 'PayHub' });
  });

  it('is sent if the source has it in lower case too', async () => {
    expect(await filled(four)).toMatchObject({ door: 'DOOR' });
  });

  it('is sent if the smallest of many locales translates it', async () => {
    const others = { ...four, it: keeping, uk: keeping, pl: keeping, sv: { label: 'Skörd' } };
    expect(await filled(others)).toMatchObject({ brand: 'Quickpay', label: 'HARVEST' });
  });

  it('is judged without a locale that cannot be read', async () => {
    expect(await filled({ ...four, sv: '{"label": ' })).toMatchObject({ brand: 'Quickpay' });
  });
});
