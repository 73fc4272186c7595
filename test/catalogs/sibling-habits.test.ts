import { describe, expect, it } from 'vitest';
import { checkProject } from '../../src/review/check.js';
import { answering, filled } from '../support/fill-in-process.js';
import { team } from '../support/team.js';

const MARK = '# tranz-fill: review (Stub)\n';

describe('.properties', () => {
  const french = async (files) => {
    const project = team({ 'ui_en.properties': 'tea=Tea\n', ...files }, () => 'Thé');
    await project.fill();
    return project.read('ui_fr.properties').replace(MARK, '');
  };
  const RAW = { 'ui_de.properties': 'tea=Grüntee\n', 'ui_ru.properties': 'tea=Чай\n' };

  it('is written in UTF-8 where most translations are', async () => {
    expect(await french({ ...RAW, 'ui_es.properties': 'tea=T\\u00e9\n' })).toBe('tea=Thé\n');
    expect(await french({ ...RAW, 'ui_fr.properties': '' })).toBe('tea=Thé\n');
  });

  it('has escapes where the file has them, or the translations give no cause to do without', async () => {
    const escaped = 'tea=Th\\u00e9\n';
    expect(await french({ ...RAW, 'ui_fr.properties': 'old=\\u00e9\n' })).toContain(escaped);
    expect(await french({ 'ui_de.properties': '# Jürgen\ntea=Tee\n' })).toBe(escaped);
    expect(await french({ 'ui_de.properties': Buffer.from('tea=Grüntee\n', 'latin1') })).toBe(escaped);
    expect(await french({ 'ui_ru.properties': 'tea=Чай\n', 'ui_es.properties': 'tea=T\\u00e9\n' })).toBe(escaped);
  });

  it("keeps the source's blank lines in a new file", async () => {
    const project = team({ 'ui_en.properties': 'a=One\nb=Two\n\n# Drinks\nc=Tea\n' });
    await project.fill();
    expect(project.read('ui_fr.properties')).toBe(`${MARK}a=ONE\n${MARK}b=TWO\n\n${MARK}c=TEA\n`);
  });

  it('replaces a comment that repeats the source, and no other', async () => {
    const project = team({
      'ui_en.properties': 'a=One\nb=Two\nc=Three\nd=Four\ne=Five\n',
      'ui_fr.properties': 'a=Un\n# Ask Anne\n#b=Two\n#d=Quatre ?\n#e=Five\ne=Cinq\n',
    });
    await project.fill();
    expect(project.read('ui_fr.properties')).toBe(
      `a=Un\n# Ask Anne\n${MARK}b=TWO\n${MARK}c=THREE\n${MARK}d=FOUR\n#d=Quatre ?\n#e=Five\ne=Cinq\n`,
    );
    expect(await project.status()).toMatchObject({ b: 'review TWO', e: 'translated Cinq' });
  });
});

describe('a new XAML dictionary', () => {
  const dictionary = (merged) => `<ResourceDictionary xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml">
${merged ? merging(merged) : ''}  <x:String x:Key="tea">Tea</x:String>
</ResourceDictionary>
`;
  const merging = (name) => `  <ResourceDictionary.MergedDictionaries>
    <ResourceInclude Source="/Locales/${name}.axaml"/>
  </ResourceDictionary.MergedDictionaries>
`;
  const french = async (merges) => {
    const files = Object.entries({ en: '', ...merges }).map(([at, name]) => [`Locales/${at}.axaml`, dictionary(name)]);
    const project = team(Object.fromEntries(files));
    await project.fill();
    return project.read('Locales/fr.axaml');
  };

  it('merges what most translations merge', async () => {
    expect(await french({ de: 'en', es: 'en', it: '' })).toContain(`>\n${merging('en')}  <!--`);
  });

  it("does not take over one locale's own dictionaries", async () => {
    expect(await french({ de: 'Fonts.de' })).not.toContain('Merged');
    expect(await french({ de: 'en', es: '', it: '' })).not.toContain('Merged');
  });
});

it("does not revive a vanished Qt message on another translation's word", async () => {
  const message = (text, type = '') =>
    `<message><source>${text}</source><translation${type}>${text}e</translation></message>`;
  const file = (...messages) => `<?xml version="1.0"?>\n<TS><context><name>A</name>${messages.join('')}</context></TS>`;
  const files = {
    'i18n/app_de.ts': file(message('Tea'), message('Old')),
    'i18n/app_fr.ts': file(message('Tea'), message('Old', ' type="vanished"')),
  };
  const { open } = await filled(files, 'fr', answering(String));
  expect(checkProject(await open(), {}, [])).toEqual([]);
});
