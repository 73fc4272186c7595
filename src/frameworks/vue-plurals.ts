import { dirname } from 'node:path';
import type { Node } from '@babel/types';
import { slashed } from '../catalogs/files/paths.js';
import { projectFolders } from '../catalogs/files/project-root.js';
import { readHead } from '../catalogs/files/safe-write.js';
import { walkFiles } from '../catalogs/files/walk.js';
import { keyOf, resultOf, UnreadableCodeError } from '../catalogs/formats/javascript/arithmetic.js';
import { parseFile, unwrapped } from '../catalogs/formats/javascript/exports.js';
import { InputError } from '../errors.js';
import { canonicalLocale, languageOf } from '../locales/locales.js';
import { defaultChoice, type VueRule } from '../messages/plurals/vue.js';
import { memoize } from '../text/memoize.js';
import { filesAbove } from './listing.js';

/** What an app's code says of vue-i18n's choice of forms. */
export interface VueRules {
  /** Gives undefined for a count where the code cannot be read. */
  ruleFor(locale: string): VueRule | undefined;
  /** A file that may hold a rule for the locale. */
  placeFor(locale: string): string | undefined;
}

interface DeclaredRule {
  readonly path: string;
  /** None where the code does not show it, or the rule itself. */
  readonly locale?: string | undefined;
  readonly rule?: Node | undefined;
  readonly declared?: (name: string) => Node | undefined;
}

const SCRIPT = /(?<!\.(?:d|min|test|spec))\.[cm]?[jt]s$/;
const TELLING_PATH = /i18n|l10n|intl|locale|lang|transl|plural|\/(?:main|app|index|[\w.]*config)\.\w+$/i;
const SIGN = /\bplural(?:ization)?Rules?\b(?! = new Intl)|\bgetChoiceIndex\b/;
const TABLE = /^plural(?:ization)?Rules$/;
const MOST_FILES = 1000;
const MOST_BYTES = 1 << 17;

/** The rules of the app that holds this catalog. `locales` are those of its catalogs. */
export function vueRules(catalog: string, locales: readonly (string | undefined)[]): VueRules {
  const [manifest] = filesAbove(catalog, /^package\.json$/);
  const found = rulesUnder(manifest ? dirname(manifest) : (projectFolders(dirname(catalog)).at(-1) ?? catalog));
  // An app may load `ru-RU.json` as `ru`, but its rule for `pt` is not for `pt-BR` if it has both.
  const own = (locale: string): DeclaredRule | undefined =>
    found.find((it) => it.locale === locale) ??
    found.find((it) => it.locale && languageOf(it.locale) === languageOf(locale) && !locales.includes(it.locale));
  return {
    ruleFor: memoize((locale) => ruleOf(own(locale))),
    placeFor: (locale) =>
      (own(locale) ?? found.find((it) => languageOf(it.locale ?? locale) === languageOf(locale)))?.path,
  };
}

function ruleOf(found: DeclaredRule | undefined): VueRule | undefined {
  const { rule, declared } = found ?? {};
  if (!rule || !declared) return undefined;
  return (count, forms) => {
    try {
      const index = resultOf(rule, [count, forms, (n, length) => defaultChoice(Number(n), Number(length))], declared);
      return typeof index === 'number' ? index : undefined;
    } catch (error) {
      if (error instanceof UnreadableCodeError) return undefined;
      throw error;
    }
  };
}

function rulesUnder(folder: string): DeclaredRule[] {
  const accept = (name: string, place: string): boolean =>
    SCRIPT.test(name) && TELLING_PATH.test(`${slashed(place.slice(folder.length))}/${name}`);
  const texts = new Map(
    walkFiles(folder, { accept })
      .slice(0, MOST_FILES)
      .map((path) => [path, readHead(path, MOST_BYTES)]),
  );
  const treeOf = memoize((path: string) => nodesOf(texts.get(path) ?? ''));
  const declaredIn = (path: string, name: string): Node[] =>
    texts.get(path)?.includes(name) ? treeOf(path).flatMap((node) => declaration(node, name) ?? []) : [];
  const paths = [...texts].flatMap(([path, text]) => (SIGN.test(text) ? path : []));
  const found = paths.flatMap((path) => {
    // A name that the file imports is looked for in the others, and has to be declared only once.
    const declared = memoize((name: string): Node[] => {
      const own = declaredIn(path, name);
      return own.length > 0 ? own : [...texts.keys()].flatMap((other) => declaredIn(other, name));
    });
    const only = (name: string): Node | undefined => (declared(name).length === 1 ? declared(name)[0] : undefined);
    return treeOf(path).flatMap((node) =>
      rulesAt(node, only).map((it): DeclaredRule => ({ ...it, path, declared: only })),
    );
  });
  return found.length > 0 ? found : paths.map((path) => ({ path }));
}

/** `pluralRules: { ru: rule }`, or `{ code: 'ru', pluralRule: rule }` in a list of locales. */
function rulesAt(node: Node, declared: (name: string) => Node | undefined): Pick<DeclaredRule, 'locale' | 'rule'>[] {
  if (node.type !== 'ObjectExpression') return [];
  const memberOf = (key: RegExp): Node | undefined => {
    const member = node.properties.find((it) => key.test(keyOf(it) ?? ''));
    return member && contentOf(member);
  };
  const [rule, code, named] = [/^pluralRule$/, /^(?:code|locale)$/, TABLE].map(memberOf);
  if (rule) return [{ locale: code?.type === 'StringLiteral' ? canonicalLocale(code.value) : undefined, rule }];
  const table = named?.type === 'Identifier' ? declared(named.name) : named;
  const object = table && unwrapped(table);
  if (object?.type !== 'ObjectExpression') return [];
  // The Composition API reads only `pluralRules`.
  const legacy = memberOf(/^legacy$/);
  const isUnread = legacy?.type === 'BooleanLiteral' && !legacy.value && !memberOf(/^pluralRules$/);
  return object.properties.map((it) => ({
    locale: canonicalLocale(keyOf(it) ?? ''),
    rule: isUnread ? undefined : contentOf(it),
  }));
}

const contentOf = (member: Node): Node => (member.type === 'ObjectProperty' ? unwrapped(member.value) : member);

function declaration(node: Node, name: string): Node | undefined {
  if (node.type === 'FunctionDeclaration') return node.id?.name === name ? node : undefined;
  const isNamed = node.type === 'VariableDeclarator' && node.id.type === 'Identifier' && node.id.name === name;
  return isNamed ? (node.init ?? undefined) : undefined;
}

/** Every node of a module. None if it cannot be parsed. */
function nodesOf(text: string): Node[] {
  try {
    const nodes: Node[] = [parseFile(text).program];
    for (const node of nodes) for (const child of Object.values(node).flat()) if (isNode(child)) nodes.push(child);
    return nodes;
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

const isNode = (value: unknown): value is Node => typeof value === 'object' && value !== null && 'type' in value;
