import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { inflected } from '../support/grammar.js';
import { noticesFor } from '../support/notices.js';
import { needing } from '../support/tools.js';

const itWithMono = needing('mono-devel', 'mcs', '--version');

const data = (name, value, rest = '', attributes = '') =>
  `  <data name="${name}"${attributes} xml:space="preserve">\n    <value>${value}</value>${rest}\n  </data>\n`;
const resx = (...entries) => `<?xml version="1.0" encoding="utf-8"?>\n<root>\n${entries.join('')}</root>\n`;
const valuesIn = (text) =>
  Object.fromEntries(Array.from(text.matchAll(/<data name="(.*?)".*?<value>(.*?)</gs), ([, ...pair]) => pair));

const PROGRAM = `class P { static void Main(string[] keys) {
  var texts = new System.Resources.ResourceSet("fr.resources");
  foreach (var key in keys) System.Console.WriteLine(string.Format(texts.GetString(key), "Ann", 1.5));
} }`;

itWithMono('fills a satellite file that resgen compiles and String.Format accepts', async () => {
  const source = resx(
    data('Paid', '{0,-4} paid {1:0.00} for {{this}}'),
    data('Exit', 'Save &amp;&amp; E&amp;xit'),
    data('Open', '&amp;Open'),
    data('Filter', 'Text files|*.txt|All files|*.*'),
  );
  const app = await inflected({ 'Properties/Resources.resx': source }, 'fr');
  writeFileSync(join(app.root, 'p.cs'), PROGRAM);
  const run = (command, ...args) =>
    execFileSync(command, args, { cwd: app.root, encoding: 'utf8', env: { ...process.env, LC_ALL: 'C' } });
  run('resgen', 'Properties/Resources.fr.resx', 'fr.resources');
  run('mcs', 'p.cs');
  expect(run('mono', 'p.exe', 'Paid', 'Exit', 'Filter')).toBe(
    'Ann  PAID 1.50 FOR {THIS}\nSAVE && E&XIT\nTEXT FILES|*.txt|ALL FILES|*.*\n',
  );
  expect(await app.findings()).toEqual([]);
});

it('takes only the text from a form', async () => {
  const form = resx(
    data('ok.Text', 'Accept'),
    data('ok.Size', '75, 23', '', ' type="System.Drawing.Size, System.Drawing"'),
    data('&gt;&gt;ok.Name', 'ok'),
    data('ok.ImageKey', 'tick'),
    data('label1.Text', 'label1'),
    data('$this.Icon', 'AAAB', '', ' mimetype="application/x-microsoft.net.object.bytearray.base64"'),
    data('sum.Text', 'Sine', '<comment>{Locked}</comment>'),
  );
  const app = await inflected({ 'Form1.resx': form }, 'pt-BR');
  expect(valuesIn(app.read('Form1.pt-BR.resx'))).toEqual({ 'ok.Text': 'ACCEPT' });
});

it("copies a Windows app's settings and access keys, and turns its layout for Arabic", async () => {
  const values = { 'Go.Content': 'Go', 'Go.Width': 'Auto', GoAccessKey: 'GO', 'Page.FlowDirection': 'LeftToRight' };
  const source = resx(...Object.entries(values).map((pair) => data(...pair)));
  const app = await inflected({ 'Strings/en-US/Resources.resw': source }, 'ar-SA');
  expect(app.sent).toEqual(['Go']);
  expect(valuesIn(app.read('Strings/ar-SA/Resources.resw'))).toEqual({
    ...values,
    'Go.Content': 'GO',
    'Page.FlowDirection': 'RightToLeft',
  });
});

it("fills ASP.NET Core's files, whose keys are the text", async () => {
  const app = await inflected({ 'Resources/Home.de.resx': resx(data('Your boat', 'Ihr Boot')) }, 'fr');
  expect(valuesIn(app.read('Resources/Home.fr.resx'))).toEqual({ 'Your boat': 'YOUR BOAT' });
});

it.each([
  [{ a: ['Hi {0}', 'Salut {0}'], b: ['Use {path}', 'Utiliser {chemin}'] }, []],
  [{ a: ['From %1 %2', 'De %1%2'], b: ['See %HL%this%HL%', 'Voir %HL%ici%HL%'] }, []],
  [{ a: ['Hi {Name}', 'Salut'] }, ['error a: {Name} is missing']],
  [{ a: ['Hi {0}', 'Salut {0} }'] }, ['error a: a brace belongs to no placeholder']],
])('checks %j', async (pairs, errors) => {
  const side = (index) => resx(...Object.entries(pairs).map(([key, texts]) => data(key, texts[index])));
  const app = await inflected({ 'R.resx': side(0), 'R.fr.resx': side(1) }, 'fr');
  expect(await app.findings()).toEqual(errors);
});

const ONE = resx(data('a', 'A boat'));
it.each([
  ['R.resx', '<Project xmlns="x"><EmbeddedResource Include="R.resx" /></Project>', /\.fr\.resx files to .*App\.csproj/],
  ['R.resx', '<Project Sdk="x"><SatelliteResourceLanguages>en;de</SatelliteResourceLanguages>', /Add fr to Satellite/],
  ['R.resx', '<Project Sdk="x" />', /^$/],
  ['S/en/R.resw', '<PRIResource Include="S\\en\\R.resw" />', /fr files to .*App\.csproj as PRIResource/],
  ['S/en/R.resw', '<PRIResource Include="S\\**\\*.resw" />', /^$/],
])('says what a new locale of %s needs in %s', async (name, project, notice) => {
  expect(await noticesFor({ [name]: ONE, 'App.csproj': project }, 'fr')).toMatch(notice);
});

it('does not send a neutral file in another language as English', async () => {
  const project = '<Project Sdk="x"><NeutralLanguage>de-DE</NeutralLanguage></Project>';
  const app = await inflected({ 'a/A.csproj': project, 'a/R.resx': resx(data('a', 'Boot')), 'b/R.resx': ONE }, 'fr');
  expect(app.sent).toEqual(['A boat']);
});
