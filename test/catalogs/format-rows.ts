import { fluentSyntax } from '../../src/messages/syntaxes/fluent.js';
import { PO_HEADER } from '../support/project.js';

const lines = (line) => (pairs) => pairs.map(([key, text]) => line(key, text)).join('');
const json = (pairs) => `${JSON.stringify(Object.fromEntries(pairs), null, 2)}\n`;
const unit = (value) => ({ stringUnit: { state: 'translated', value } });
export const SOURCE = [
  ['a', 'Apple'],
  ['b', 'Pear'],
  ['c', 'Plum'],
];

/**
 * By extension: how to print [key, text] pairs for a locale, and a file that is malformed on its second line.
 * `at` is where a project keeps them, with `*` for the locale, unless that is `locales/*.extension`. `sourceAt` is for a
 * source that lies elsewhere.
 */
export const ROWS = {
  yml: { print: lines((key, text) => `${key}: ${text}\n`), bad: 'a: x\nb: "y\n' },
  json: { print: json, bad: '{"a": "x",\n"b" "y"}' },
  arb: {
    at: 'l10n/app_*.arb',
    print: json,
    bad: '{"a": "x",\n"b" "y"}',
  },
  po: {
    at: 'po/*.po',
    print: (pairs) => PO_HEADER + lines((key, text) => `\nmsgid "${key}"\nmsgstr "${text}"\n`)(pairs),
    bad: 'msgid "a"\nmsgstr "x\n',
  },
  properties: {
    at: 'res/messages_*.properties',
    print: lines((key, text) => `${key}=${text}\n`),
    bad: 'a=x\nb=\\u12\n',
  },
  strings: {
    at: '*.lproj/Localizable.strings',
    print: lines((key, text) => `"${key}" = "${text}";\n`),
    bad: '"a" = "x";\n"b" = ;\n',
  },
  xml: {
    at: 'res/values-*/strings.xml',
    sourceAt: 'res/values/strings.xml',
    print: (pairs) =>
      `<resources>\n${lines((key, text) => `  <string name="${key}">${text}</string>\n`)(pairs)}</resources>\n`,
    bad: '<resources>\n<string name="a">x</resources>',
  },
  xlf: {
    at: 'translations/messages.*.xlf',
    print: (pairs) =>
      '<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">\n<file source-language="en" datatype="plaintext" original="x">\n<body>\n' +
      lines(
        (key, text) =>
          `  <trans-unit id="${key}">\n    <source>${key}</source>\n    <target>${text}</target>\n  </trans-unit>\n`,
      )(pairs) +
      '</body>\n</file>\n</xliff>\n',
    bad: '<xliff version="1.2">\n<file></xliff>',
  },
  php: {
    at: 'lang/*/app.php',
    print: (pairs) => `<?php\n\nreturn [\n${lines((key, text) => `    '${key}' => '${text}',\n`)(pairs)}];\n`,
    bad: "<?php return [\n'a' 'x'];",
  },
  js: {
    print: (pairs) => `export default {\n${lines((key, text) => `  ${key}: '${text}',\n`)(pairs)}};\n`,
    bad: "export default {\na 'x' };",
  },
  toml: { print: lines((key, text) => `[${key}]\nother = "${text}"\n\n`), bad: 'a = "x"\nb = y\n' },
  ini: {
    at: 'locale/locale_*.ini',
    print: lines((key, text) => `${key} = ${text}\n`),
    bad: 'a = x\nb = `y\n',
  },
  ftl: {
    at: 'locales/*/app.ftl',
    print: lines((key, text) => `${key} = ${text}\n`),
    bad: 'a = x\nb = { y\n',
    // A Fluent entry's text is its pattern, in which the syntax has escaped what it must.
    asText: (text) => fluentSyntax.escape(text.trim().replace(/ *\n\s*/g, '\n')),
  },
  stringsdict: {
    at: '*.lproj/Localizable.stringsdict',
    print: (pairs) =>
      `<plist version="1.0">\n<dict>\n${lines((key, text) => `\t<key>${key}</key>\n\t<string>${text}</string>\n`)(pairs)}</dict>\n</plist>\n`,
    bad: '<plist><dict>\n<key>a</key></dict></plist>',
  },
  resx: {
    at: 'App/Strings.*.resx',
    sourceAt: 'App/Strings.resx',
    print: (pairs) =>
      `<root>\n${lines((key, text) => `  <data name="${key}">\n    <value>${text}</value>\n  </data>\n`)(pairs)}</root>\n`,
    bad: '<root>\n<data name="a"></root>',
  },
  xaml: {
    print: (pairs) =>
      `<ResourceDictionary xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml">\n${lines((key, text) => `  <x:String x:Key="${key}">${text}</x:String>\n`)(pairs)}</ResourceDictionary>\n`,
    bad: '<ResourceDictionary>\n<a></ResourceDictionary>',
  },
  ts: {
    at: 'i18n/app_*.ts',
    print: (pairs) =>
      `<!DOCTYPE TS>\n<TS version="2.1">\n<context>\n    <name>Main</name>\n${lines(
        (key, text) =>
          `    <message id="${key}">\n        <source>${key}</source>\n        <translation>${text}</translation>\n    </message>\n`,
      )(pairs)}</context>\n</TS>\n`,
    bad: '<TS version="2.1">\n<context></TS>',
  },
  xcstrings: {
    at: 'App/Localizable.xcstrings',
    print(pairs) {
      const own = new Map(pairs === SOURCE ? [] : pairs);
      const entry = ([key, text]) => [
        key,
        { localizations: { en: unit(text), ...(own.has(key) && { fr: unit(own.get(key)) }) } },
      ];
      return JSON.stringify(
        { sourceLanguage: 'en', strings: Object.fromEntries(SOURCE.map(entry)), version: '1.0' },
        null,
        2,
      );
    },
    bad: '{"sourceLanguage": "en",\n"strings" {}}',
    isShared: true,
  },
};
