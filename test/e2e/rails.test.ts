import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { parse, stringify } from 'yaml';
import { project } from '../support/project.js';
import { needing } from '../support/tools.js';

const json = JSON.stringify;
const withRuby = needing('ruby and ruby-i18n', 'ruby', '-ri18n', '-e', '');

describe('in Rails', () => {
  it('settings are copied, and the signs in numbers come from CLDR', async () => {
    const en = {
      date: { order: ['year', 'month', 'day'] },
      number: { format: { round_mode: 'default', separator: '.', delimiter: ',' } },
    };
    const p = await project({ 'config/locales/en.yml': json({ en: { ...en, hi: 'Hello' } }) });
    await p.fill('-l', 'de');
    const number = { format: { round_mode: 'default', separator: ',', delimiter: '.' } };
    expect([parse(p.read('config/locales/de.yml')).de, p.sent()]).toEqual([{ ...en, number, hi: 'HELLO' }, ['Hello']]);
  });

  it('a validation message may name its attribute or not', async () => {
    const p = await project({
      'locales/en.yml': json({
        en: { errors: { messages: { blank: 'is blank', same: 'is not %{attribute}' } }, a: 'A %{value}' },
      }),
      'locales/es.yml': json({
        es: { errors: { messages: { blank: '%{attribute} falta', same: 'difiere' } }, a: 'Un' },
      }),
    });
    expect(await p.report('check')).toMatchObject({ errors: 1, notes: 2 });
  });

  withRuby('an argument that Active Model does not pass is an error, as Ruby raises on it', async () => {
    // Each key, and whether Active Model looks it up as a validation message.
    const keys = {
      'errors.messages.slow': true,
      'errors.attributes.host.slow': true,
      'activerecord.errors.models.server.attributes.host.slow': true,
      'activemodel.errors.messages.slow': true,
      'api.errors.slow': false,
      'errors.not_found.title': false,
      'errors.format': false,
      'activerecord.errors.messages.record_invalid': false,
    };
    const catalog = (locale, text) => {
      const tree = {};
      for (const key of Object.keys(keys)) {
        const path = [locale, ...key.split('.')];
        path.slice(0, -1).reduce((node, part) => (node[part] ??= {}), tree)[path.at(-1)] = text;
      }
      return stringify(tree);
    };
    const p = await project({
      'config/locales/en.yml': catalog('en', 'Too slow'),
      'config/locales/fr.yml': catalog('fr', '%{model} est lent'),
    });
    const script = `I18n.load_path = ['config/locales/fr.yml']
      JSON.parse(ARGV[0]).each do |key, is_validation|
        I18n.t(key, locale: :fr, **(is_validation ? { model: 'M', attribute: 'A', value: 'V' } : { count: 1 }))
      rescue I18n::MissingInterpolationArgument
        puts key
      end`;
    const ruby = spawnSync('ruby', ['-ri18n', '-rjson', '-e', script, json(keys)], { cwd: p.cwd, encoding: 'utf8' });
    const raised = ruby.stdout.trim().split('\n');
    const { findings } = await p.report('check');
    const errors = findings.filter(({ severity }) => severity === 'error').map(({ key }) => key);
    expect(raised).toHaveLength(4);
    expect(errors.sort()).toEqual(raised.sort());
  });
});

describe('outside Rails', () => {
  it("the form for millions is the person's own plural", async () => {
    const p = await project({
      'locales/en.json': json({ x_one: '{{count}} year', x_other: '{{count}} years' }),
      'locales/es.json': json({ x_one: '{{count}} año', x_other: '{{count}} años' }),
    });
    await p.fill();
    expect([p.json('locales/es.json').x_many, p.sent()]).toEqual(['{{count}} años', []]);
  });

  it.each(['json', 'yml'])('its keys are ordinary text in a .%s file', async (extension) => {
    const number = { format: { separator: 'Decimal separator', round_mode: 'Rounding' } };
    const p = await project({ [`locales/en.${extension}`]: json({ number }) });
    await p.fill('-l', 'de');
    const written = parse(p.read(`locales/de.${extension}`));
    expect(written.number.format).toEqual({ separator: 'DECIMAL SEPARATOR', round_mode: 'ROUNDING' });
  });

  it('no argument is always passed', async () => {
    const p = await project({
      'locales/en.yml': json({ errors: { messages: { long: 'Over %{count}' } } }),
      'locales/fr.yml': json({ errors: { messages: { long: '%{model} dépasse %{count}' } } }),
    });
    expect(await p.report('check')).toMatchObject({ errors: 1, notes: 0 });
  });
});
