import { posix } from 'node:path';
import { readHead } from '../files/safe-write.js';
import { extensionOf, FORMATS } from '../formats/registry.js';
import type { Conventions } from './catalog-set.js';
import { type LocaleFile, SLOT } from './layout.js';
import { folderOf, type Placement } from './placement.js';

const { basename, dirname } = posix;
const stemOf = (path: string): string => path.slice(0, path.lastIndexOf('.'));

const TEMPLATE_EXTENSIONS = new Set(FORMATS.flatMap(({ template, extensions }) => (template ? extensions : [])));
const MOST_SAMPLES = 8;
const SAMPLE_BYTES = 1 << 16;

export function isTemplate(path: string): boolean {
  return TEMPLATE_EXTENSIONS.has(extensionOf(path));
}

/** Whether a file of the set has half of its first messages in common with the template. Undefined if none has any. */
export function sharesMessages(template: string, files: readonly LocaleFile[]): boolean | undefined {
  const idsIn = (path: string, bytes: number): string[] => readHead(path, bytes).match(/^msgid "[^"].*"/gm) ?? [];
  const listed = new Set(idsIn(template, 16 * SAMPLE_BYTES));
  const samples = files
    .slice(0, MOST_SAMPLES)
    .map(({ path }) => idsIn(path, SAMPLE_BYTES))
    .filter((ids) => ids.length > 0);
  if (samples.length === 0) return undefined;
  return samples.some((ids) => ids.filter((id) => listed.has(id)).length * 2 >= ids.length);
}

/** The one among `templates` from which a set's files are made. */
export function templateFor(
  { template, domain }: Pick<Placement, 'template' | 'domain'>,
  templates: readonly string[],
): string | undefined {
  const folder = folderOf(template);
  const homes = ['', '/templates/LC_MESSAGES', '/templates', '/pot'].map((place) => folder + place);
  const byDomain = [...homes, dirname(folder), dirname(dirname(folder))]
    .map((home) => templates.find((path) => stemOf(path) === `${home}/${domain}`))
    .find(Boolean);
  if (template !== `${folder}/${SLOT}`) return byDomain;
  // In `po/{locale}.po` the template is named for the package, which the other names do not tell.
  const beside = templates.filter((path) => dirname(path) === folder);
  return beside.length === 1 ? beside[0] : byDomain;
}

/** Of several templates beside `po/{locale}.po`, the one whose messages the files hold. */
export function sharedBeside(
  { template }: Placement,
  files: readonly LocaleFile[],
  templates: readonly string[],
): string | undefined {
  return templates
    .filter((path) => template === `${dirname(path)}/${SLOT}`)
    .find((path) => sharesMessages(path, files));
}

/** Where a framework would put the translations of a template that has none yet. */
export function placeLoneTemplate(
  path: string,
  templates: readonly string[],
  framework: Conventions,
): Placement | undefined {
  const [layout] = framework.layouts;
  const domain = basename(stemOf(path));
  const isAlone = templates.filter((other) => dirname(other) === dirname(path)).length === 1;
  const template = framework.placeTemplate?.(homeOfTemplate(path), domain, isAlone);
  return layout && template ? { layout, template, domain, file: { path } } : undefined;
}

export function homeOfTemplate(path: string): string {
  return dirname(path).replace(/\/(templates(\/LC_MESSAGES)?|pot)$/, '');
}
