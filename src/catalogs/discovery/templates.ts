import { posix } from 'node:path';
import { LAYOUTS } from '../registry.js';
import { folderOf, type Placement, SLOT } from './placement.js';

const { basename, dirname } = posix;

/** The `.pot` among `templates` from which a set of PO files is made. */
export function templateFor({ template, domain }: Placement, templates: readonly string[]): string | undefined {
  const folder = folderOf(template);
  const homes = ['', '/templates/LC_MESSAGES', '/templates', '/pot'].map((place) => folder + place);
  const byDomain = [...homes, dirname(folder), dirname(dirname(folder))].map((home) => `${home}/${domain}.pot`);
  if (template !== `${folder}/${SLOT}`) return byDomain.find((path) => templates.includes(path));
  // In `po/{locale}.po` the template is named for the package, which the other names do not tell.
  const beside = templates.filter((path) => dirname(path) === folder);
  return beside.length === 1 ? beside[0] : byDomain.find((path) => templates.includes(path));
}

/** Where the PO files of a template that has none yet will go. */
export function placeLoneTemplate(path: string, templates: readonly string[]): Placement | undefined {
  const layout = LAYOUTS.find(({ extensions }) => extensions.includes('po'));
  const domain = basename(path, '.pot');
  const folder = homeOfTemplate(path);
  const isAlone = templates.filter((other) => dirname(other) === dirname(path)).length === 1;
  let template = `${folder}/${SLOT}/LC_MESSAGES/${domain}`;
  if (basename(folder) === 'po' && isAlone) template = `${folder}/${SLOT}`;
  // WordPress.
  if (basename(folder) === 'languages') template = `${folder}/${domain}-${SLOT}`;
  return layout && { layout, template, domain, file: { path } };
}

export function homeOfTemplate(path: string): string {
  return dirname(path).replace(/\/(templates(\/LC_MESSAGES)?|pot)$/, '');
}
