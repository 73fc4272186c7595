import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { InputError } from '../../errors.js';
import { canonicalLocale } from '../../locales/locales.js';
import { decodeText } from '../../text/encoding.js';
import { projectFolders } from '../files/project-root.js';
import { readBytes } from '../files/safe-write.js';
import { slashed } from '../files/walk.js';
import { extensionOf } from '../formats/registry.js';
import { type Layout, SLOT } from './layout.js';

/** What a project's settings say about one kind of its catalogs. Paths have forward slashes. */
export interface Declaration {
  /** From the settings file's folder, or absolute: `messages/{locale}.json`. `{domain}` stands for any name. */
  readonly path: string;
  /** The source file, where its path has no locale: `src/locale/messages.xlf`. */
  readonly source?: string | undefined;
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
  readonly syntaxes?: Layout['syntaxes'];
  readonly config?: FrameworkConfig;
}

export interface DeclaredLayouts<F> {
  readonly owners: ReadonlyMap<Layout, F>;
  /** Settings files that could not be read. */
  readonly faults: readonly InputError[];
}

/** The layouts that the settings files state: those among `files`, and those above the `starts` in their project. */
export function declaredLayouts<F extends Configurable>(
  frameworks: readonly F[],
  files: readonly string[],
  starts: readonly string[],
): DeclaredLayouts<F> {
  const above = [...new Set(starts.flatMap(projectFolders).map(slashed))];
  const owners = new Map<Layout, F>();
  const faults: InputError[] = [];
  for (const framework of frameworks) {
    const paths = (framework.config?.files ?? []).flatMap((name) => [
      ...files.filter((path) => path.endsWith(`/${name}`)),
      ...above.map((folder) => posix.join(folder, name)).filter((path) => existsSync(path)),
    ]);
    for (const path of new Set(paths)) {
      try {
        const { text } = decodeText(readBytes(path) ?? Buffer.alloc(0));
        for (const declaration of framework.config?.read(text, path) ?? []) {
          const layouts = [framework, ...frameworks.toReversed()].flatMap(({ layouts }) => layouts);
          const rules = { ...(framework.syntaxes && { syntaxes: framework.syntaxes }), ...declaration.layout };
          const layout = layoutOf({ ...declaration, layout: rules }, path, layouts);
          if (layout) owners.set(layout, framework);
        }
      } catch (error) {
        if (!(error instanceof InputError || error instanceof SyntaxError)) throw error;
        faults.push(new InputError(error instanceof InputError ? error.reason : error.message, undefined, path));
      }
    }
  }
  return { owners, faults };
}

/** A layout that fits only the declared paths. It has the rules of the first of `models` with their extension. */
export function layoutOf(declaration: Declaration, by: string, models: readonly Layout[]): Layout | undefined {
  const absolute = (path: string): string =>
    /^(\/|[A-Za-z]:\/)/.test(path) ? posix.normalize(path) : posix.join(posix.dirname(by), path);
  const stemOf = (path: string): string => absolute(path).slice(0, -extensionOf(path).length - 1);
  const { path, source, sourceLocale, locales } = declaration;
  const extension = extensionOf(path);
  const model = models.find(({ extensions }) => extensions.includes(extension));
  const syntaxes = declaration.layout?.syntaxes ?? model?.syntaxes;
  if (!syntaxes || !path.includes('{locale}')) return undefined;
  const stem = stemOf(path);
  return {
    dialect: model?.dialect ?? {},
    ...(model?.spelling && { spelling: model.spelling }),
    ...(source !== undefined && { addSlot: () => stem.replaceAll('{locale}', SLOT) }),
    ...declaration.layout,
    syntaxes,
    pattern: new RegExp(`^(?:${patternOf(stem)}${source === undefined ? '' : `|${escaped(stemOf(source))}`})$`, 'd'),
    extensions: [...new Set([extension, extensionOf(source ?? path)])],
    declared: { by, sourceLocale: canonicalLocale(sourceLocale ?? ''), locales },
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
