import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { php } from '../../../src/catalogs/formats/php/codec.js';
import { checkMessage } from '../../../src/messages/check/check.js';
import { checkProject } from '../../../src/review/check.js';
import { messageOf, rulesFor } from '../../messages/engines.js';
import { answering, filled } from '../../support/fill-in-process.js';
import { scratch } from '../../support/scratch.js';
import { needing } from '../../support/tools.js';
import { ANY_TEXT, edited, opened, textsOf, write } from './code-files.js';

const AUTOLOAD = "error_reporting(E_ALL & ~E_DEPRECATED); require 'Illuminate/Translation/autoload.php';";
const itWithLaravel = needing('php-illuminate-translation', 'php', '-r', AUTOLOAD);
const itWithPhp = needing('php-cli', 'php', '-v');
const askPhp = (code, ...args) => JSON.parse(execFileSync('php', ['-r', code, ...args], { encoding: 'utf8' }));
const required = (text) => askPhp('echo json_encode(require $argv[1]);', join(scratch({ 'a.php': text }), 'a.php'));
const returning = (body) => `<?php\n\nreturn [\n${body}\n];\n`;
const capitals = () => answering((text) => text.replace(/\b[a-z]{3,}\b/gi, (word) => word.toUpperCase()));

itWithPhp('reads each kind of string as PHP does', () => {
  const text = String.raw`<?php
declare(strict_types=1);
$lang = array(
  'single' => 'It\'s \n \\ $x', # a note
  "double" => "Tab\t \"q\" \$x \x41 \u{e9} \d {y}",
  'joined' => ('One ' . "two") . ' three',
  'heredoc' => <<<TEXT
    First\tline
      second
    TEXT,
  'nowdoc' => <<<'TEXT'
    Raw \n $x
    TEXT,
  404 => 'Lost', 'Next',
  'twice' => 'Old', 'twice' => 'New'
);
return $lang;`;
  expect(textsOf(opened(php, text))).toEqual(required(text));
});

for (const quote of ["'", '"'])
  itWithPhp(`writes any text so that PHP reads it back, between ${quote}`, () => {
    const texts = Object.fromEntries(
      fc.sample(ANY_TEXT, { seed: 11, numRuns: 200 }).map((text, at) => [`k${at}`, text]),
    );
    const changes = Object.entries(texts).map(([id, text]) => write(id, text));
    const target = returning(`    'a' => ${quote}x${quote},`);
    expect(required(edited(php, target, target, changes))).toEqual({ a: 'x', ...texts });
  });

it('keeps to the long array syntax, and to no trailing comma', () => {
  const source = returning("'a' => 'A', 'b' => ['c' => 'C'], 'd' => ['D']");
  const target = "<?php\nreturn array(\n\t'a' => ('x'),\n\t'd' => array()\n);\n";
  expect(edited(php, target, source, [write('b.c', 'y'), write('d.0', 'z')])).toBe(
    "<?php\nreturn array(\n\t'a' => ('x'),\n\t'b' => array(\n\t\t// tranz-fill: review (Engine)\n\t\t'c' => 'y'\n\t),\n" +
      "\t'd' => array(\n\t\t// tranz-fill: review (Engine)\n\t\t'z'\n\t)\n);\n",
  );
});

it('removes an entry with its mark, and the array that it leaves empty', () => {
  const target = returning(
    "    'a' => 'x',\n    'b' => [\n        // tranz-fill: review (Engine)\n        'c' => 'y',\n    ],",
  );
  expect(edited(php, target, target, [{ kind: 'remove', id: 'b.c' }])).toBe(returning("    'a' => 'x',"));
});

it.each([
  ["<?php\nreturn array_merge(require 'en.php', []);", /does not return a plain array/],
  ["<?php\n$l = ['a' => 'x'];\n$l['b'] = 'y';\nreturn $l;", /does not return a plain array/],
  [`<?php return ${"['a' => ".repeat(150)}1${']'.repeat(150)};`, /nested more than/],
  [`<?php return ${'['.repeat(50_000)};`, /nested more than/],
])('refuses a file that only running it would tell (%#)', (text, reason) => {
  expect(() => opened(php, text)).toThrow(reason);
});

itWithLaravel("fills arrays and JSON from which Laravel's Translator picks the right form", async () => {
  const { root, open, read } = await filled(
    {
      artisan: '',
      'lang/en/shop.php': `<?php\n\nuse App\\Role;\n\nreturn [
    'cart' => ['items' => ':count item|:count items', 'hello' => 'Hello :Name'],
    'brand' => 'Made by ' . config('app.name'),
    'names' => ['de' => 'Deutsch', 'fr' => 'Français'],\n];\n`,
      'lang/de.json': '{"Sign in as :name": "Als :name anmelden"}',
    },
    'ru',
    answering((text) =>
      text
        .replace(/^(\d+) items?$/, (_, n) => `${n} ${new Intl.PluralRules('ru').select(n)}`)
        .replace(/Hello|Sign in as/, 'Ru'),
    ),
  );
  const code = `${AUTOLOAD} $t = new Illuminate\\Translation\\Translator(new Illuminate\\Translation\\FileLoader(new Illuminate\\Filesystem\\Filesystem, $argv[1]), 'ru');
    echo json_encode([...array_map(fn ($n) => $t->choice('shop.cart.items', $n), [1, 3, 5, 21]), $t->get('shop.cart.hello', ['name' => 'ann']),
      $t->get('shop.names.de'), $t->get('Sign in as :name', ['name' => 'ann'])]);`;
  expect(askPhp(code, join(root, 'lang'))).toEqual([
    '1 one',
    '3 few',
    '5 many',
    '21 one',
    'Ru Ann',
    'Deutsch',
    'Ru ann',
  ]);
  expect(read('lang/ru/shop.php')).not.toContain('brand');
  expect((await open()).notices.join()).toMatch(/shop\.php:7: "brand" is not plain text/);
});

it("leaves a person's code alone, and adds a computed key only where its class is imported", async () => {
  const theirs = returning("    'a' => trans('other'),");
  const files = {
    artisan: '',
    'lang/en/x.php': "<?php\nuse App\\Role;\nreturn ['a' => 'Apple', Role::ADMIN => 'Boss'];",
  };
  const existing = await filled({ ...files, 'lang/fr/x.php': theirs }, 'fr', capitals());
  expect(existing.read('lang/fr/x.php')).toBe(theirs);
  expect(existing.unfilled.map(({ reason }) => reason)).toEqual(['it needs Role, which the file does not import']);
  expect((await filled(files, 'fr', capitals())).read('lang/fr/x.php')).toMatch(
    /use App\\Role;.*Role::ADMIN => 'BOSS'/s,
  );
});

it.each([
  ['Needed if :values is set', 'Requis si:values est là', []],
  ['Failed:\\n :error', 'Ошибка:\\n:error', []],
  ['Run schedule:run', 'Запустите расписание:run', []],
  ['Use trans::common.terms', 'Utilisez les conditions', []],
  ['Book :bookName', 'Livre :bookname', [':bookName is missing', ':bookname is not in the source']],
])('judges a placeholder by the source: %s', (source, text, problems) => {
  const found = checkMessage(messageOf(source), messageOf(text), rulesFor('laravel'));
  expect(found.map(({ message }) => message)).toEqual(problems);
});

it("lets a validation message leave out the field's name, and nothing else", async () => {
  const files = {
    artisan: '',
    'lang/en/validation.php': returning("'max' => 'The :attribute is over :max.', 'in' => 'The :attribute is wrong.'"),
    'lang/fr/validation.php': returning("'max' => 'Ce champ est trop grand.', 'in' => ':input ne va pas.'"),
  };
  const findings = checkProject(await (await filled(files, 'fr', capitals())).open(), {}, []);
  expect(findings.filter(({ severity }) => severity === 'error').map(({ key }) => key)).toEqual(['max']);
});
