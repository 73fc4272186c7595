import { execFileSync } from 'node:child_process';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ini } from '../../../src/catalogs/formats/ini/codec.js';
import { json } from '../../../src/catalogs/formats/json/codec.js';
import { toml } from '../../../src/catalogs/formats/toml/codec.js';
import { yaml } from '../../../src/catalogs/formats/yaml/codec.js';
import { checkMessage } from '../../../src/messages/check/check.js';
import { messageOf, rulesFor, translated } from '../../messages/engines.js';
import { answering, filled } from '../../support/fill-in-process.js';
import { scratch } from '../../support/scratch.js';
import { needing, PYTHON } from '../../support/tools.js';
import { ANY_TEXT, edited, opened, textsOf, write } from './code-files.js';

const GO_PACKAGES = ['golang-go', 'golang-github-nicksnyder-go-i18n.v2-dev', 'golang-gopkg-ini.v1-dev'];
const itWithGo = needing(GO_PACKAGES.join(', '), 'dpkg', '--status', ...GO_PACKAGES);
const itWithTomllib = needing('python3', PYTHON, '-c', 'import tomllib');
const MARK = 'tranz-fill: review (Engine)';

/** Runs the body of a Go program, in which `result` is what to print as JSON. */
function askGo(imports, body, ...args) {
  const program = `package main\nimport ("encoding/json"; "os"; ${imports.map((path) => `"${path}"`).join('; ')})
func main() {\n${body}\njson.NewEncoder(os.Stdout).Encode(result)\n}`;
  const env = {
    ...process.env,
    GO111MODULE: 'off',
    GOPATH: '/usr/share/gocode',
    CGO_ENABLED: '0',
    GOCACHE: join(tmpdir(), 'tranz-go-cache'),
  };
  const cwd = scratch({ 'main.go': program });
  return JSON.parse(execFileSync('go', ['run', 'main.go', '--', ...args], { cwd, env, encoding: 'utf8' }));
}

const anyTexts = () =>
  Object.fromEntries(fc.sample(ANY_TEXT, { seed: 11, numRuns: 200 }).map((text, at) => [`k${at}`, text]));
const writing = (texts) => Object.entries(texts).map(([id, text]) => write(id, text));
const inflecting = () =>
  answering((text) =>
    text.replace(/^([\d.]+) cats?$/, (_, n) => `${n} ${new Intl.PluralRules('ru').select(n)}`).replace('Hello', 'Ru'),
  );

itWithTomllib('writes any text so that tomllib reads it back', () => {
  const texts = anyTexts();
  const input = edited(toml, '[t]\na = "x"\n', '', writing(texts));
  const code = 'import sys, json, tomllib; print(json.dumps(tomllib.load(sys.stdin.buffer)))';
  expect(JSON.parse(execFileSync(PYTHON, ['-c', code], { input, encoding: 'utf8' }))).toEqual({
    ...texts,
    t: { a: 'x' },
  });
});

itWithGo(
  'reads and writes INI values as go-ini does with the options of Gogs',
  () => {
    const texts = anyTexts();
    const theirs =
      'a = One ; two \\# three\nb="Quoted"\nc: "A" or "B"\nd = ` spaced`\ne = """Two\n `lines`"""\nf = long \\\n  line\ng =\n[s]\na.b = Old\na.b = New\n';
    const text = edited(ini, theirs, '', writing(texts));
    const read = askGo(
      ['gopkg.in/ini.v1'],
      `file, err := ini.LoadSources(ini.LoadOptions{IgnoreInlineComment: true, UnescapeValueCommentSymbols: true}, os.Args[2])
    if err != nil { panic(err) }
    result := file.Section("").KeysHash()
    result["s.a.b"] = file.Section("s").Key("a.b").Value()`,
      join(scratch({ 'fr.ini': text }), 'fr.ini'),
    );
    expect(read).toMatchObject(texts);
    expect(textsOf(opened(ini, text))).toEqual(read);
  },
  120_000,
);

itWithGo(
  'fills TOML and lists from which go-i18n picks the right form',
  async () => {
    const { root } = await filled(
      {
        'active.en.toml':
          'Hello = "Hello {{.Name}}"\n\n[Cats]\ndescription = "Pets"\none = "{{.Count}} cat"\nother = "{{.Count}} cats"\n\n[Odd]\nleftDelim = "<<"\nrightDelim = ">>"\nother = "Hello <<.Name>>"\n',
        'i18n/en.json': '[{"id": "Listed", "translation": {"one": "{{.Count}} cat", "other": "{{.Count}} cats"}}]',
      },
      'ru',
      inflecting(),
    );
    const shown = askGo(
      ['github.com/BurntSushi/toml', 'github.com/nicksnyder/go-i18n/v2/i18n', 'golang.org/x/text/language'],
      `bundle := i18n.NewBundle(language.English)
    bundle.RegisterUnmarshalFunc("toml", toml.Unmarshal)
    bundle.MustLoadMessageFile(os.Args[2] + "/active.ru.toml")
    bundle.MustLoadMessageFile(os.Args[2] + "/i18n/ru.json")
    result := []string{}
    show := func(id string, count interface{}) {
      data := map[string]interface{}{"Name": "Ann", "Count": count}
      result = append(result, i18n.NewLocalizer(bundle, "ru").MustLocalize(&i18n.LocalizeConfig{MessageID: id, PluralCount: count, TemplateData: data}))
    }
    show("Hello", nil); show("Odd", nil); show("Listed", 3)
    for _, count := range []int{1, 3, 5, 21} { show("Cats", count) }`,
      root,
    );
    expect(shown).toEqual(['Ru Ann', 'Ru Ann', '3 few', '1 one', '3 few', '5 many', '21 one']);
  },
  120_000,
);

itWithGo(
  'indexes the verbs that a translation reorders, so that Sprintf fills them',
  async () => {
    const reversing = async (sentence) => sentence.toReversed();
    const sources = ['%s owns %03d boats', '%[2]d for %[1]s and %d', 'by <a href="%s">me</a><br> %d'];
    const texts = await Promise.all(sources.slice(0, 2).map((text) => translated(text, 'go', reversing)));
    texts.push(await translated(sources[2], 'go', async (sentence) => [sentence.at(-1), ...sentence.slice(0, -1)]));
    const shown = askGo(
      ['fmt'],
      'result := []string{}\nfor _, text := range os.Args[2:] { result = append(result, fmt.Sprintf(text, "Ann", 7)) }',
      ...texts,
    );
    expect(shown.map((text) => text.match(/Ann|\d+|%!/g))).toEqual([
      ['007', 'Ann'],
      ['7', 'Ann', '7'],
      ['7', 'Ann'],
    ]);
  },
  120_000,
);

it.each([
  ['plain', '%d days %s', '%[2]s %[1]d jours', []],
  ['plain', '%[1]s owns %[2]d boats', '%[2]d bateaux', ['%[1]s is missing']],
  ['go', '%s and %s', '%[2]s et %s', ['%s is missing', '%s is not in the source']],
  ['go', '%d of %q', '%v de% s', []],
  ['go', '%d left', '%s restants', ['%s stands where the source has %d']],
  ['go', 'Load {{ .Percent }}% now', 'Tải {{.Percent}}% vượt', []],
  [
    'go',
    'By {{ .Author | upper }}',
    'Par {{ .Auteur }}',
    ['{{ .Author | upper }} is missing', '{{ .Auteur }} is not in the source'],
  ],
])('checks, as %s, %s against %s', (syntax, source, text, problems) => {
  expect(checkMessage(messageOf(source), messageOf(text), rulesFor(syntax)).map(({ message }) => message)).toEqual(
    problems,
  );
});

it('takes a key and a table with only `other` for one message, however they are spelt', () => {
  const source = opened(
    toml,
    'a = "A"\n[b]\nother = "B"\n[c]\nother = "{{.Count}} C"\n[menu]\nother = "Other"\nhome = "Home"\n',
  );
  expect(textsOf(source)).toEqual({
    a: 'A',
    b: 'B',
    c: { other: '{{.Count}} C' },
    'menu.other': 'Other',
    'menu.home': 'Home',
  });
  const target = opened(toml, 'b = "y"\nc = { one = "z", other = "zz" }\nmenu.other = "w"\n[a]\nother = "x"\n', source);
  expect(textsOf(target)).toEqual({ a: 'x', b: 'y', c: { one: 'z', other: 'zz' }, 'menu.other': 'w' });
});

it('puts each key in its table, and each table beside its neighbours', () => {
  const source = 'top = "T"\n[a]\nx = "X"\n[b]\nx = "X"\n"y z" = "Y"\n[c]\nother = "C"\n[d]\nx = "X"\ny = "Y"\n';
  const target = '# Heading\n\nd.x = "1"\n\n# About b\n[b]\nx = "2" # theirs\n';
  const changes = writing({ top: 't', 'a.x': 'a', 'b.y z': 'b', c: 'c', 'd.y': 'd' });
  expect(edited(toml, target, source, changes).replaceAll(`# ${MARK}\n`, '')).toBe(
    '# Heading\n\ntop = "t"\nd.x = "1"\nd.y = "d"\n\n[a]\nx = "a"\n\n# About b\n[b]\nx = "2" # theirs\n"y z" = "b"\n\n[c]\nother = "c"\n',
  );
});

it.each([
  [toml, `[a]\nother = "x"\n\n[b]\nhash = "sha1-1"\none = "y"\n# ${MARK}\nother = "z"\n`, 'b', '[a]\nother = "x"\n'],
  [toml, '[a]\nother = "x"\n\n[b]\nother = "y"\n# End\n', 'b', '[a]\nother = "x"\n# End\n'],
  [yaml, '- id: a\n  translation: x\n\n- id: b\n  translation: y\n', 'b', '- id: a\n  translation: x\n'],
  [toml, 'a = "x"\nb = { one = "y", other = "z" }\n', 'b', 'a = "x"\n'],
  [ini, `a = x\n\n[s]\nb = old\n; ${MARK}\nb = y\n`, 's.b', 'a = x\n'],
  [yaml, `- id: a\n  translation: x\n- id: b\n  # ${MARK}\n  translation: y\n`, 'b', '- id: a\n  translation: x\n'],
  [
    json,
    '[{"id": "a", "translation": "x"}, {"id": "b", "translation": "y"}]',
    'b',
    '[{"id": "a", "translation": "x"}]',
  ],
])('removes a message whole (%#)', (codec, text, id, left) => {
  expect(edited(codec, text, text, [{ kind: 'remove', id }])).toBe(left);
});

it('does not remove the neighbours of a key between braces', () => {
  const text = 'menu = { a = "x", b = "y" }\n';
  expect(() => edited(toml, text, text, [{ kind: 'remove', id: 'menu.a' }])).toThrow(/between braces/);
});

it("fills Hugo's list form, in a new file and between a person's items", async () => {
  const source =
    '- id: hello\n  translation: "Hello"\n\n- id: cats\n  translation:\n    one: "{{ .Count }} cat"\n    other: "{{ .Count }} cats"\n';
  const mark = '# tranz-fill: review (Stub)';
  const cats = `- id: cats\n  translation:\n${['one', 'few', 'many', 'other'].map((form) => `    ${mark}\n    ${form}: "{{ .Count }} ${form}"\n`).join('')}`;
  const fresh = await filled({ 'i18n/en.yaml': source }, 'ru', inflecting());
  expect(fresh.read('i18n/ru.yaml')).toBe(`- id: hello\n  ${mark}\n  translation: "Ru"\n\n${cats}`);
  const theirs = '- id: hello\n  translation: "Привет"\n';
  const existing = await filled({ 'i18n/en.yaml': source, 'i18n/ru.yaml': theirs }, 'ru', inflecting());
  expect(existing.read('i18n/ru.yaml')).toBe(`${theirs}\n${cats}`);
});
