import { shownPath } from '../../../catalogs/files/paths.js';
import { areTwins, languageOf } from '../../../locales/locales.js';
import type { Source } from './source.js';

/** Tells of sets that are filled from `en-GB` for want of `en`, in a project whose other sets have that. */
export function standIns(sources: readonly Source[]): string[] {
  const regionOf = ({ set, file, textFile, locale }: Source): string | undefined => {
    const own = file === textFile ? set.files.find(({ path }) => path === file.path)?.locale : undefined;
    return own && own !== locale && own !== languageOf(locale) && !areTwins(own, locale) ? own : undefined;
  };
  const regional = sources.filter(regionOf);
  const [first] = regional;
  if (!first || regional.length * 2 > sources.length) return [];
  const others = regional.length > 1 ? ` and ${regional.length - 1} more` : '';
  return [
    `${regionOf(first)} stands in for ${first.locale}, which has no file, at ${shownPath(first.file.path)}${others}. ` +
      'Check what is copied from it, such as a currency.',
  ];
}
