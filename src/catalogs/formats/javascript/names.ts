// The paths and names in which a module spells its own locale.

/** A path into the project, and not a package's name. */
const LOCAL = /^(?:\.|[@~#$]\/|\$lib\/|src\/)/;

export const isLocal = (path: string): boolean => LOCAL.test(path);

/** `./en-US/menu` as `./fr/menu`. A package may spell its locales in any way, so its paths stay. */
export function respeltPath(path: string, from: string, to: string): string {
  const spelling = new RegExp(`(?<=[/._-])${from.replace(/[^\w-]/g, '\\$&')}(?=[/.]|$)`, 'g');
  return isLocal(path) ? path.replace(spelling, () => to) : path;
}

/** `enUS`, `en_US` and `enMessages` as `ptBR`, `pt_BR` and `ptBRMessages`. Any other name stays. */
export function respeltName(name: string, from: string, to: string): string {
  const [language = '', ...rest] = from.split(/[-_]/);
  const [, before = '', found = '', after = ''] =
    new RegExp(`^(|.*_|(?:locale|lang|messages|translations?))(${language}(?:_?${rest.join('_?')})?)(.*)$`, 'i').exec(
      name,
    ) ?? [];
  if (found === '' || /^[a-z]/.test(after)) return name;
  const [first = '', ...others] = to.split(/[^A-Za-z\d]/);
  const regions = others.map((part) =>
    part.length === 2 ? part.toUpperCase() : part.replace(/^./, (it) => it.toUpperCase()),
  );
  const capitals = /^[A-Z]*/.exec(found)?.[0].length ?? 0;
  const head =
    first.slice(0, capitals > 1 ? undefined : capitals).toUpperCase() +
    first.slice(capitals > 1 ? first.length : capitals);
  return before + [head, ...regions].join(found.includes('_') ? '_' : '') + after;
}
