import { readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { parse } from '@babel/parser';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { ROOT } from '../../scripts/bundle.js';
import { Translator } from '../../src/index.js';

const COMMAND_LINE = /(?:^|(?<!msgfmt)[\s"(])--[a-z]|\s-[a-z]\b|\bTRANSLATE_[A-Z]/;

/** Every string in some code, but for the advice that only a command gives. */
function stringsIn(node) {
  if (typeof node !== 'object' || node === null || node.key?.name === 'command') return [];
  if (node.type === 'StringLiteral') return [node.value];
  if (node.type === 'TemplateElement') return [node.value.raw];
  return Object.values(node).flatMap(stringsIn);
}

describe("the library's messages", () => {
  it('name no flag, in any file that it can load', () => {
    const files = new Set([join(ROOT, 'src/index.ts'), join(ROOT, 'src/runtime/loaders.ts')]);
    const found = [];
    for (const file of files) {
      const strings = stringsIn(
        parse(readFileSync(file, 'utf8'), { sourceType: 'module', plugins: ['typescript'] }).program,
      );
      for (const text of strings) {
        if (/^\.\.?\/.*\.js$/.test(text)) files.add(join(dirname(file), text.replace(/js$/, 'ts')));
        else if (COMMAND_LINE.test(text)) found.push([relative(ROOT, file).replaceAll('\\', '/'), text]);
      }
    }
    const isTable = ([file]) => file === 'src/option-names.ts';
    expect(found.filter(isTable).length).toBeGreaterThan(10);
    // A format's description holds notices that only a fill prints.
    expect(found.filter((place) => !isTable(place) && !place[0].endsWith('/format.ts'))).toEqual([]);
  });

  const answering =
    (status, body = '{}') =>
    async () => ({ status, headers: {}, body });
  const KEYED = { provider: 'deepl', secretAccessKey: 'a-key' };

  it.each([
    [{ provider: 'deepl' }, 'needs a key. Pass the option "secretAccessKey".'],
    [{ ...KEYED, transport: answering(403) }, 'Check the option "secretAccessKey".'],
    [{ ...KEYED, transport: answering(404) }, 'Check the option "baseUrl".'],
    [{ ...KEYED, transport: answering(456) }, 'another provider with the option "provider".'],
    [{ ...KEYED, offline: true }, 'Turn off the option "offline"'],
    [{ provider: 'openai' }, 'Name one with the option "model".'],
    [{ ...KEYED, provider: 'microsoft', region: 'wést' }, 'Give the option "region"'],
  ])('name its options: %j', async (options, advice) => {
    const translator = new Translator({ from: 'en', to: 'fr', transport: answering(500), ...options });
    await expect(translator.translate('Hello')).rejects.toThrow(advice);
  });
});

describe('an option with no effect', () => {
  const shouting = {
    name: 'Shouting',
    translate: async ({ texts }) => texts.map((text) => ({ text: text.toUpperCase() })),
  };
  const listening = (options) => {
    const notices = [];
    const onNotice = (notice) => notices.push(notice);
    return [
      new Translator({ from: 'en', to: 'fr', provider: shouting, offline: false, onNotice, ...options }),
      notices,
    ];
  };

  it.each([
    [{ timeout: 5 }, 'The unknown option "timeout" is ignored. Did you mean "timeoutMs"?'],
    [{ apiKey: 's3cret' }, 'The unknown option "apiKey" is ignored. Did you mean "secretAccessKey"?'],
    [{ from_lang: 'en' }, 'The unknown option "from_lang" is ignored. Did you mean "from"?'],
    [{ signal: AbortSignal.abort() }, 'The option "signal" is ignored by new Translator(). Pass it to each call.'],
    [{ model: 'small' }, 'The option "model" is ignored: Shouting cannot use it.'],
    [
      { provider: ['mymemory', 'deepl'], secretAccessKey: 's3cret' },
      'The option "secretAccessKey" is ignored: MyMemory cannot use it.',
    ],
    [
      { provider: ['pseudo', { id: 'deepl', baseURL: 'x' }] },
      'The option "baseURL" is ignored: Deepl cannot use it. Did you mean "baseUrl"?',
    ],
  ])('gets a notice from the constructor: %j', (options, notice) => {
    expect(listening(options)[1]).toEqual([notice]);
  });

  it('gets one notice from any call, which still translates', async () => {
    const [translator, notices] = listening({ pro: false, region: undefined });
    expect(await translator.translateMany(['One', 'Two'], { to: 'de', format: 'text', from: undefined })).toEqual([
      'ONE',
      'TWO',
    ]);
    await translator.translate('One', 'de');
    await translator.translate('One', new AbortController().signal);
    await translator.stream(['One'], { fromat: 'html' }).next();
    await Promise.all(['One', 'Two'].map(translator.translate, translator));
    expect(notices).toEqual([
      'The option "to" is ignored in a call. Pass it to new Translator().',
      expect.stringContaining('second argument is ignored'),
      expect.stringContaining('passed as { signal }'),
      'The unknown option "fromat" is ignored. Did you mean "format"?',
    ]);
  });

  it('is a warning of the process where nobody listens', async () => {
    const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    await listening({ onNotice: undefined })[0].translate('One', { to: 'de' });
    expect(warn.mock.calls).toEqual([[expect.stringContaining('"to" is ignored'), 'TranslateWarning']]);
  });
});
