import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { InputError } from '../../errors.js';
import { canonicalLocale } from '../../locales/locales.js';
import { decodeText } from '../../text/encoding.js';
import { slashed } from '../files/paths.js';
import { projectFolders } from '../files/project-root.js';
import { readBytes } from '../files/safe-write.js';
import { extensionOf } from '../formats/registry.js';
import { type Layout, layoutsOf, SLOT } from './layout.js';

/** What a project's settings say about one kind of its catalogs. Paths have forward slashes. */
export interface Declaration {
  /** From the settings file's folder, or absolute: `messages/{locale}.json`. `{domain}` stands for any name. */
  readonly path: string;
  /** The source file, where its path has no locale: `src/locale/messages.xlf`. */
  readonly source?: string | undefined;
  /** The name of the set, where the path has no `{domain}` and does not tell. */
  readonly domain?: string | undefined;
  /** As the settings spell it. `--source-locale` and `tranz.ini` come first. */
  readonly sourceLocale?: string | undefined;
  /** The locales that the settings list. A new one is to be added there. */
  readonly locales?: readonly string[] | undefined;
  /** Takes the place of the same fields in the framework's first layout with the path's extension. */
  readonly layout?: Partial<Omit<Layout, 'pattern'>> | undefined;
}

/** A framework's settings file. It is read as data, and never run. */
export interface FrameworkConfig {
  /** Its names, from the folder of the app: `l10n.yaml`, `project.inlang/settings.json`. */
  readonly files: readonly string[];
  /** May throw InputError or SyntaxError. The catalogs are then looked for in the usual places, with a notice. */
  read(text: string, path: string): readonly Declaration[];
}

interface Configurable {
  readonly layouts: readonly Layout[];
  readonly config?: FrameworkConfig;
}

/** What the user says in `tranz.ini`. */
export interface StatedLayouts {
  /** That file's absolute path. */
  readonly by: string;
  readonly declarations: readonly Declaration[];
  /** Canonical locales, by the names that stand for them in paths. The names are in lower case, and match any. */
  readonly aliases: ReadonlyMap<string, string>;
}

/**
 * Every layout in the order in which they are tried, with the frameworks that may own its sets. First come those that
 * the user states, then those of the settings files among `files` or above the `starts`, then the frameworks' own.
 */
export function usersOfLayouts<F extends Configurable>(
  frameworks: readonly F[],
  files: readonly string[],
  starts: readonly string[],
  stated: StatedLayouts | undefined,
): { readonly users: ReadonlyMap<Layout, readonly F[]>; readonly faults: InputError[] } {
  const usual = layoutsOf(frameworks);
  // The most general layout for each extension: Java's comes after Jenkins', and Android's after Compose's.
  const models = [...usual.filter(({ common }) => common), ...usual.toReversed()];
  const usersOf = (layout: Layout | undefined): F[] =>
    frameworks.filter(({ layouts }) => layout && layouts.includes(layout));
  const users = new Map<Layout, readonly F[]>();
  const faults: InputError[] = [];
  for (const declaration of stated?.declarations ?? []) {
    const model = modelFor(declaration, models);
    if (stated && model) users.set(layoutOf(declaration, slashed(stated.by), model, true), usersOf(model));
  }
  const above = [...new Set(starts.flatMap(projectFolders).map(slashed))];
  for (const framework of frameworks) {
    const paths = (framework.config?.files ?? []).flatMap((name) => [
      ...files.filter((path) => path.endsWith(`/${name}`)),
      ...above.map((folder) => posix.join(folder, name)).filter((path) => existsSync(path)),
    ]);
    for (const path of new Set(paths)) {
      for (const declaration of declarationsIn(path, framework, faults)) {
        const model = modelFor(declaration, [...framework.layouts, ...models]);
        if (model && declaration.path.includes('{locale}'))
          users.set(layoutOf(declaration, path, model, false), [framework]);
      }
    }
  }
  for (const layout of usual) users.set(layout, usersOf(layout));
  if (!stated?.aliases.size) return { users, faults };
  return { users: new Map([...users].map(([layout, own]) => [withAliases(layout, stated.aliases), own])), faults };
}

function declarationsIn(path: string, { config }: Configurable, faults: InputError[]): readonly Declaration[] {
  try {
    const declarations = config?.read(decodeText(readBytes(path) ?? Buffer.alloc(0)).text, path) ?? [];
    const unknown = declarations.find(({ sourceLocale }) => sourceLocale && !canonicalLocale(sourceLocale));
    if (unknown)
      faults.push(
        new InputError(
          `has the source locale "${unknown.sourceLocale}", which is not known; see --source-locale`,
          undefined,
          path,
        ),
      );
    return declarations;
  } catch (error) {
    if (!(error instanceof InputError || error instanceof SyntaxError)) throw error;
    const [reason, line] = error instanceof InputError ? [error.reason, error.line] : [error.message];
    faults.push(new InputError(`is not used, and catalogs are looked for in the usual places: ${reason}`, line, path));
    return [];
  }
}

function modelFor({ path, layout }: Declaration, models: readonly Layout[]): Layout | undefined {
  const extension = layout?.format?.extensions[0] ?? extensionOf(path);
  return models.find(({ extensions }) => extensions.includes(extension));
}

/** A layout that fits only the declared paths, and has the model's rules for what is in the files. */
function layoutOf(declaration: Declaration, by: string, model: Layout, isStated: boolean): Layout {
  const { path, sourceLocale, locales, layout } = declaration;
  const absolute = (own: string): string => posix.join(/^(?:[A-Za-z]:)?\//.test(own) ? '' : posix.dirname(by), own);
  const stemOf = (own: string): string => own.slice(0, -extensionOf(own).length - 1);
  const source = declaration.source === undefined ? undefined : absolute(declaration.source);
  const stem = stemOf(absolute(path));
  const { syntaxes, dialect = {}, spelling, merges } = model;
  return {
    syntaxes,
    dialect,
    ...(spelling && { spelling }),
    ...(merges && { merges }),
    ...(source !== undefined && { addSlot: () => stem.replaceAll('{locale}', SLOT) }),
    extensions: [...new Set([extensionOf(path), extensionOf(source ?? path)])],
    newNames: new Map(locales?.map((name) => [canonicalLocale(name) ?? name, name])),
    ...layout,
    pattern: new RegExp(`^(?:${source === undefined ? '' : `${escaped(stemOf(source))}|`}${patternOf(stem)})$`, 'd'),
    declared: {
      by,
      isStated,
      path,
      domain: declaration.domain ?? (posix.basename(stem).replace(/[._-]?\{locale\}[._-]?|\*/g, '') || 'messages'),
      source,
      sourceLocale: canonicalLocale(sourceLocale ?? ''),
      locales,
      syntaxes: layout?.syntaxes,
    },
  };
}

/** A new file takes an alias for its name only where the names are the project's own choice. */
function withAliases(layout: Layout, aliases: ReadonlyMap<string, string>): Layout {
  const anyCase = (name: string): string =>
    escaped(name).replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
  const names = [...aliases.keys()].map(anyCase).join('|');
  const isFree = layout.common || layout.declared;
  return {
    ...layout,
    pattern: new RegExp(
      layout.pattern.source.replace('(?<locale>', (group) => `${group}${names}|`),
      layout.pattern.flags,
    ),
    aliases: new Map([...(layout.aliases ?? []), ...aliases]),
    ...(isFree && {
      newNames: new Map([...(layout.newNames ?? []), ...[...aliases].map(([name, locale]) => [locale, name] as const)]),
    }),
  };
}

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** `{locale}/{domain}.{locale}` gives `(?<locale>…)/(?<domain>…)\.(?<repeat>\k<locale>)`. */
function patternOf(stem: string): string {
  const groups = new Map([
    ['{locale}', ['(?<locale>[^/.]+)', '(?<repeat>\\k<locale>)']],
    ['{domain}', ['(?<domain>[^/]+)']],
  ]);
  const parts = stem.split(/(\{locale\}|\{domain\}|\*\*\/|\*)/);
  return parts
    .map((part, index) => {
      if (index % 2 === 0) return escaped(part);
      return groups.get(part)?.shift() ?? (part === '**/' ? '(?:[^/]+/)*' : '[^/]+');
    })
    .join('');
}
