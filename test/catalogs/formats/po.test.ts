import { join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { editCatalogFile, newCatalogFile, readCatalogFile } from '../../../src/catalogs/files/catalog-file.js';
import { po, printPoEntry } from '../../../src/catalogs/formats/po/codec.js';
import { InputError } from '../../../src/errors.js';
import { applyEdits } from '../../../src/text/edits.js';
import { askPython, itWithGettext, msgfmt } from '../../support/judges-gettext.js';
import { scratch } from '../../support/scratch.js';

const identity = (locale) => ({ locale, spelling: locale.replace('-', '_'), dialect: {} });
const read = (text, locale = 'fr') => po.read(text, { ...identity(locale), charset: 'utf-8' });
const open = (bytes, locale = 'fr') => readCatalogFile(join(scratch({ 'x.po': bytes }), 'x.po'), po, identity(locale));
const header = (rule = 'nplurals=2; plural=(n > 1);', charset = 'UTF-8') =>
  `msgid ""\nmsgstr ""\n"Content-Type: text/plain; charset=${charset}\\n"\n${rule && `"Plural-Forms: ${rule}\\n"\n`}\n`;
const entry = (id, text = '') => `msgid "${id}"\nmsgstr "${text}"\n`;
const BOOKS = '#, c-format\nmsgid "%d book"\nmsgid_plural "%d books"\nmsgstr[0] ""\nmsgstr[1] ""\n';
const MARK = { provider: 'Mock', fuzzy: true };
const COMMENT = '# tranz-fill: review (Mock)\n';
const write = (id, text, mark?) => ({ kind: 'write', id, forms: typeof text === 'string' ? { '': text } : text, mark });
const books = ({ scheme }) =>
  write('%d book', Object.fromEntries(scheme.forms.map((form) => [form, `%d f${form}`])), MARK);

function edit(text, changes, source = text, locale = 'fr') {
  return applyEdits(text, read(text, locale).edit(changes, read(source, 'en')));
}

/** What Python's gettext finds in the compiled catalog. */
function shown(bytes, expression, data?) {
  const code = `import gettext, io\nt = gettext.GNUTranslations(io.BytesIO(bytes.fromhex(data[0])))\nresult = ${expression}`;
  return askPython(code, [msgfmt(bytes).toString('hex'), data]);
}

describe('reading PO', () => {
  it('gives context, comments, source text and line', () => {
    const text = `#. A verb\n#: a.py:1\nmsgctxt "menu"\nmsgid "Op"\n"en"\nmsgstr "Ouv\\tr\\303\\251"\n\n${entry('Open')}`;
    expect(read(text).entries).toMatchObject([
      { id: 'menu\x04Open', key: 'Open', context: 'menu', comment: 'A verb', line: 4, forms: { '': 'Ouv\tré' } },
      { id: 'Open', original: { '': 'Open' }, forms: { '': '' } },
    ]);
  });

  it.each([
    ['c-format', 'printf'],
    ['python-format', 'python'],
    ['python-brace-format', 'python-brace'],
    ['fuzzy java-format', 'java'],
    ['no-c-format', 'plain'],
    ['no-wrap', undefined],
  ])('takes the syntax from the flag %s', (flags, syntax) => {
    expect(read(`#, ${flags}\n${entry('a')}`).entries[0].syntax?.name).toBe(syntax);
  });

  it('tells a person’s fuzzy from ours, and from that of an obsolete entry', () => {
    const text = `#, fuzzy\n${entry('a', 'A')}\n${COMMENT}#, fuzzy\n${entry('b', 'B')}\n#, fuzzy\n#~ msgid "x"\n#~ msgstr "X"\n\n${entry('c', 'C')}`;
    expect(read(text).entries.map(({ fuzzy, flagged, marks }) => [fuzzy, flagged, marks])).toEqual([
      [true, true, undefined],
      [undefined, true, { '': 'Mock' }],
      [undefined, undefined, undefined],
    ]);
  });

  it('takes the last duplicate that has text', () => {
    expect(read(entry('a', '1') + entry('a', '2') + entry('a')).entries).toMatchObject([{ forms: { '': '2' } }]);
  });

  it('finds a rule that a line break divides', () => {
    expect(read(header('nplurals=3;\\n plural=n%3;') + BOOKS).scheme.select(5)).toBe('2');
  });

  it.each([
    ['msgid "a\nmsgstr ""', 1, 'not closed'],
    ['\nmsgid "a"\n\nmsgid "b"\nmsgstr ""', 2, 'no msgstr'],
    ['msgid "a"\nmsgstr "say "hi""', 2, 'write a quote'],
    ['msgid "a"\nmsgstr "C:\\docs"', 2, 'unknown escape'],
    ['msgid "a"\r\nmsgid_plural "b"\r\nmsgstr[1] ""', 3, 'msgstr[0]'],
    [`${entry('a')}<<<<<<< HEAD\n`, 3, 'merge conflict'],
    [header('nplurals=2; plural=n !=;') + BOOKS, 4, 'Plural-Forms is malformed'],
  ])('reports a malformed file with its line (%#)', (text, line, cause) => {
    expect(() => read(text)).toThrow(expect.objectContaining({ line, reason: expect.stringContaining(cause) }));
  });
});

describe('filling PO', () => {
  it('fills an empty msgstr in a lone file, fuzzy and marked', () => {
    expect(edit(entry('Quit'), [write('Quit', 'Quitter', MARK)])).toBe(
      `${COMMENT}#, fuzzy\n${entry('Quit', 'Quitter')}`,
    );
  });

  it('keeps comments in gettext’s order, with one line of flags', () => {
    const rest = `#| msgid "old"\n${entry('a %s', '@')}`;
    const text = `# Ann\n#. Hint\n#, c-format\n${rest.replace('@', '')}`;
    const filled = (fuzzy) => edit(text, [write('a %s', '@', { ...MARK, fuzzy })]);
    expect(filled(true)).toBe(`# Ann\n${COMMENT}#. Hint\n#, fuzzy, c-format\n${rest}`);
    expect(filled(false)).toBe(`# Ann\n${COMMENT}#. Hint\n#, c-format\n${rest}`);
  });

  it('adds an entry beside its neighbours, with its context, comments and flags but not the source’s fuzzy', () => {
    const middle = (flags, text) => `#. Hint\n#: a.c:1\n#, ${flags}\nmsgctxt "x"\n${entry('b', text)}`;
    const source = [entry('a'), middle('fuzzy, c-format, range: 1..5', 'Bee'), entry('c')].join('\n');
    expect(edit(`${entry('a', 'A')}\n${entry('c', 'C')}`, [write('x\x04b', 'B')], source)).toBe(
      [entry('a', 'A'), middle('c-format, range: 1..5', 'B'), entry('c', 'C')].join('\n'),
    );
  });

  it('takes keyword ids from a source in another format, and copies the text rather than the keyword', () => {
    const source = { entries: [{ id: 'blog.url', key: 'blog.url', line: 1, forms: { '': 'https://x.test' } }] };
    expect(applyEdits('', read('').edit([{ kind: 'copy', id: 'blog.url' }], source))).toBe(
      entry('blog.url', 'https://x.test'),
    );
  });

  it('wraps only in a file that wraps', () => {
    const long = 'word '.repeat(40);
    const widest = (text) =>
      Math.max(
        ...edit(text, [write('ab', long)])
          .split('\n')
          .map((line) => line.length),
      );
    expect(widest('msgid ""\n"a"\n"b"\nmsgstr ""\n')).toBeLessThanOrEqual(79);
    expect(widest(entry('ab'))).toBe(long.length + 9);
  });

  it('unmarks and clears back to the bytes that were there', () => {
    const text = `${header()}# Ann\n${BOOKS}\n${entry('a')}`.replaceAll('\n', '\r\n');
    const filled = edit(text, [books(read(text)), write('a', 'x\ny', MARK)]);
    expect(filled).not.toMatch(/[^\r]\n/);
    const unmarked = edit(filled, [{ kind: 'unmark', id: '%d book' }]);
    expect(unmarked).toContain(
      '# Ann\r\n#, c-format\r\nmsgid "%d book"\r\nmsgid_plural "%d books"\r\nmsgstr[0] "%d f0"',
    );
    const clear = (id, ...forms) => ({ kind: 'clear', id, forms });
    expect(edit(filled, [clear('%d book', '0', '1'), clear('a', '')])).toBe(text);
  });

  it.each([
    ['#, c-format, fuzzy\n', '#, c-format\n'],
    ['#,fuzzy\n', ''],
    ['#, fuzzy c-format\n', '#, c-format\n'],
  ])('takes fuzzy out of %j', (before, after) => {
    expect(edit(before + entry('a', 'A'), [{ kind: 'unmark', id: 'a' }])).toBe(after + entry('a', 'A'));
  });

  it('removes entries with their comments, and keeps a licence above them', () => {
    const text = `# Licence\n\n#: a.c:1\n${entry('a')}\n${entry('b')}\n# Note\n${entry('c')}`;
    expect(
      edit(
        text,
        ['a', 'c'].map((id) => ({ kind: 'remove', id })),
      ),
    ).toBe(`# Licence\n\n${entry('b')}`);
  });

  it('refuses an entry that is plural on one side only', () => {
    const source = read(BOOKS);
    expect(read(entry('%d book')).obstacle(source.entries[0], source)).toContain('msgmerge');
  });

  it.each(['a\0b', 'a\x04b'])('refuses %j, which gettext cannot hold', (text) => {
    const file = open(entry('a'));
    expect(editCatalogFile(file, [write('a', text)], file.catalog).refused.get('a')).toContain('control characters');
  });

  it('fills and then removes 50,000 entries', () => {
    const ids = Array.from({ length: 50_000 }, (_, index) => `m${index}`);
    const file = (some) => header() + some.map((id) => entry(id)).join('\n');
    const filled = edit(
      file(ids.filter((_, at) => at % 2)),
      ids.map((id) => write(id, id, MARK)),
      file(ids),
    );
    expect(
      read(filled)
        .entries.map(({ forms }) => forms[''])
        .join(),
    ).toBe(ids.join());
    expect(
      edit(
        filled,
        ids.map((id) => ({ kind: 'remove', id })),
        '',
      ).trim(),
    ).toBe(header().trim());
  });
});

describe('PO as gettext judges it', () => {
  const filledBooks = (text, locale) => edit(text, [books(read(text, locale))], BOOKS, locale);
  const formsFor = (text) => shown(text, '[t.ngettext("%d book", "", n)[-1] for n in (0, 1, 2, 5, 11, 100)]').join('');
  const LOCALES = [
    ['ar', '012345'],
    ['pl', '201222'],
    ['ru', '201222'],
    ['fr', '001111'],
    ['ja', '000000'],
  ];

  for (const [locale, forms] of LOCALES) {
    itWithGettext(`gives ${locale} its forms in a new file, and where the rule is absent or a placeholder`, () => {
      const template = header('nplurals=INTEGER; plural=EXPRESSION;', 'CHARSET') + BOOKS;
      const created = newCatalogFile('x.po', po, identity(locale), open(template, 'en')).text;
      expect(created).toContain(`"Language: ${locale}\\n"`);
      for (const text of [created, template.replace('CHARSET', 'UTF-8'), header('') + BOOKS, BOOKS]) {
        expect(formsFor(filledBooks(text, locale))).toBe(forms);
      }
    });
  }

  itWithGettext('follows the target’s own rule and leaves its header alone', () => {
    const own = header('nplurals=4; plural=n==1 ? 0 : n<5 ? 1 : n<100 ? 2 : 3;');
    const filled = filledBooks(own + BOOKS, 'pl');
    expect(filled.startsWith(own)).toBe(true);
    expect(formsFor(filled)).toBe('101223');
  });

  itWithGettext('keeps the rule that two-form translations rely on where none is declared', () => {
    const theirs = 'msgid "a"\nmsgid_plural "as"\nmsgstr[0] "x"\nmsgstr[1] "y"\n\n';
    expect(formsFor(filledBooks(header('') + theirs + BOOKS, 'ru'))).toBe('101111');
  });

  itWithGettext('adds the one form that a translated entry lacks', () => {
    const text = header('nplurals=3; plural=n%3;') + BOOKS.replaceAll('""', '"%d f0"').trimEnd();
    expect(formsFor(edit(text, [write('%d book', { 2: '%d f2' }, MARK)]))).toBe('002220');
  });

  itWithGettext('declares UTF-8 where a file names no charset', () => {
    for (const top of ['', header(undefined, 'CHARSET'), 'msgid ""\nmsgstr "Language: fr"\n\n']) {
      expect(shown(edit(top + entry('a'), [write('a', 'été', MARK)]), 't.gettext("a")')).toBe('été');
    }
  });

  for (const [charset, theirs, ours] of [
    ['ISO-8859-1', 'déjà', 'été'],
    ['KOI8-R', 'да', 'нет'],
    ['SHIFT_JIS', '表', '可能'],
    ['BIG5', '許', '功'],
  ]) {
    itWithGettext(`writes ${charset} back, and refuses what does not fit it`, () => {
      const text = `${header(undefined, charset)}${entry('a', theirs)}\n${entry('b')}\n${entry('c')}`;
      const before = open(iconv.encode(text, charset));
      const { file, refused } = editCatalogFile(before, [write('b', ours, MARK), write('c', '😀')], before.catalog);
      expect(shown(file.bytes, '[t.gettext(id) for id in "abc"]')).toEqual([theirs, ours, 'c']);
      expect([...refused]).toEqual([['c', expect.stringContaining(charset)]]);
    });
  }

  itWithGettext('does not duplicate an obsolete entry, which msgfmt would refuse', () => {
    const text = `${header()}#~| msgid "x"\n#~ msgid ""\n#~ "a"\n#~ msgstr "A"\n`;
    const source = read(entry('a') + entry('b'));
    expect(() => msgfmt(text + entry('a', 'new'))).toThrow('duplicate');
    expect(read(text).obstacle(source.entries[0], source)).toContain('obsolete');
    const { file, refused } = editCatalogFile(open(text), [write('a', 'new'), write('b', 'B')], source);
    expect([...refused.keys()]).toEqual(['a']);
    expect(shown(file.bytes, '[t.gettext(id) for id in "ab"]')).toEqual(['a', 'B']);
    // Merging a template brings it back, as msgmerge does.
    expect(shown(edit(text, [write('a', '')], entry('a')), 't.gettext("a")')).toBe('A');
  });

  itWithGettext('lets no comment swallow the line after it', () => {
    const text = header() + printPoEntry({ msgid: 'a', msgstr: ['A'], comments: ['Under C:\\'] });
    expect(shown(text, 't.gettext("a")')).toBe('A');
  });

  itWithGettext('writes any string so that gettext reads the same', () => {
    const texts = fc.sample(anyText, { seed: 4, numRuns: 400 }).map((text) => `<${text}>`);
    const ids = texts.map((text, at) => at + text);
    const source = ids.map((msgid) => printPoEntry({ msgid })).join('\n\n');
    const filled = edit(
      header(),
      ids.map((id, at) => write(id, texts[at], MARK)),
      source,
    );
    expect(shown(filled, '[t.gettext(id) for id in data[1]]', ids)).toEqual(texts);
  });
});

const anyText = fc
  .array(
    fc.oneof(
      fc.constantFrom(
        '"',
        '\\',
        '\n',
        '\r',
        '\t',
        ' ',
        '#',
        '\\n',
        '\u2028',
        '\x1b',
        'msgid ',
        'some words '.repeat(5),
      ),
      fc.string({ unit: 'binary', minLength: 1, maxLength: 3 }),
    ),
    { minLength: 1 },
  )
  .map((pieces) => pieces.join('').replaceAll('\0', '0').replaceAll('\x04', '4'));

describe('PO properties', () => {
  const shapes = fc.record({
    state: fc.constantFrom('absent', 'empty', 'theirs'),
    plural: fc.boolean(),
    above: fc.constantFrom(
      '',
      '# Note\n',
      '#: a.c:1\n#, c-format\n',
      '#~ msgid "z"\n#~ msgstr "Z"\n',
      '# Far\n\n',
      '  ',
    ),
    below: fc.constantFrom('\n', '\n\n', ' \n\n\n', ' # aside\n', ' '),
    text: anyText,
  });

  it('only inserts, and reads back what it wrote, however the file is laid out', () => {
    const print = ({ plural, state }, at) => {
      const value = state === 'theirs' ? '"x"' : '""';
      return `msgid "m${at}"\n${plural ? `msgid_plural "p"\nmsgstr[0] ${value}\nmsgstr[1]` : 'msgstr'} ${value}`;
    };
    const check = (entries, top, lineEnd, trim, fuzzy) => {
      const body = entries.map((it, at) => (it.state === 'absent' ? '' : it.above + print(it, at) + it.below)).join('');
      const text = (top + (trim ? body.trimEnd() : body)).replaceAll('\n', lineEnd);
      const changes = entries.flatMap(({ state, plural, text }, at) =>
        state === 'theirs' ? [] : write(`m${at}`, plural ? { 0: text, 1: 'y' } : text, { ...MARK, fuzzy }),
      );
      const edits = read(text).edit(changes, read(entries.map(print).join('\n')));
      expect(edits.filter(({ start, end }) => start !== end)).toEqual([]);
      const after = read(applyEdits(text, edits)).entries;
      expect(after.map(({ id, forms, marks, flagged }) => [id, forms[0] ?? forms[''], !!marks, !!flagged])).toEqual(
        entries.map(({ state, text }, at) => [
          `m${at}`,
          ...(state === 'theirs' ? ['x', false, false] : [text, true, fuzzy]),
        ]),
      );
    };
    const tops = fc.constantFrom('', header(), header(''), '# Only a comment\n');
    const ends = fc.constantFrom('\n', '\r\n');
    const property = fc.property(fc.array(shapes, { maxLength: 5 }), tops, ends, fc.boolean(), fc.boolean(), check);
    fc.assert(property, { seed: 5, numRuns: 1000 });
  });

  it('reads or refuses any damaged file, and can edit what it reads', () => {
    const whole = `${header()}${COMMENT}#, fuzzy\nmsgctxt "c"\n${entry('a\\n', '\\101')}\n${BOOKS}\n#~ msgid "z"\n#~ msgstr ""\n`;
    const damage = fc.tuple(
      fc.nat(whole.length),
      fc.nat(12),
      fc.constantFrom('', '"', '\\', '\n', '\r', '#', '[', '\\x', ' '),
    );
    const check = (damages) => {
      const text = damages.reduce((now, [at, cut, put]) => now.slice(0, at) + put + now.slice(at + cut), whole);
      let catalog;
      try {
        catalog = read(text);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        return;
      }
      const changes = catalog.entries.map(({ id, plural }) => write(id, plural ? { 0: 'é' } : 'é', MARK));
      const after = read(applyEdits(text, catalog.edit(changes, catalog))).entries;
      expect(after.map(({ forms }) => forms[0] ?? forms[''])).toEqual(changes.map(() => 'é'));
    };
    fc.assert(fc.property(fc.array(damage, { maxLength: 3 }), check), { seed: 6, numRuns: 6000 });
  });

  it.each([' ', '\n', '"" ', '#\n', '#~\n', '#, a\n', '\\'])('gets through a long run of %j', (run) => {
    const text = `${entry('')}${run.repeat(200_000)}\n${entry('a')}`;
    const fill = () => editCatalogFile(open(text), [write('a', 'é', MARK), write('b', 'B')], read('')).refused.size;
    if (run === '\\') expect(fill).toThrow(InputError);
    else expect(fill()).toBe(0);
  });
});
