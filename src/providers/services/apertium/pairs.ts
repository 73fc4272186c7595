import { UnsupportedLanguageError } from '../../../errors.js';
import { languageOf } from '../../../locales/locales.js';
import { optionName } from '../../../option-names.js';

interface Direction {
  readonly from: string;
  readonly to: string;
}

interface InstalledPair extends Direction {
  readonly mode: string;
  /** As in spa-eng_US. */
  readonly variant: string | undefined;
}

/** Debian's packages, without their `apertium-` prefix. `>` marks a pair that runs one way only. */
const PACKAGES = `eng-spa fr-es afr-nld arg-cat bel-rus br>fr cat-ita cat-srd dan-nor en-gl eng-cat eo<ca eo-en eo<es eo<fr
  es-gl es-pt es<ro eu>en eu>es fra-cat hbs-eng hbs-mkd hbs-slv ind-zlm isl>eng isl-swe mkd-bul mkd>eng nno-nob oc-ca oc-es
  oci-fra pol>szl por-cat pt-gl rus-ukr spa-arg spa>ast spa-cat spa-ita srd-ita swe-dan swe-nor urd-hin`;

const ALIASES: ReadonlyMap<string, string> = new Map(Object.entries({ hbs: 'hr', zlm: 'ms', no: 'nb', nor: 'nb' }));

/** Pairs name languages by two letters or three. */
function languageNamed(code: string): string {
  return ALIASES.get(code) ?? new Intl.Locale(code).language;
}

function pairsIn(modes: readonly string[]): InstalledPair[] {
  return modes.flatMap((mode) => {
    const [, from, to, variant] = /^([a-z]{2,3})-([a-z]{2,3})(?:_(\w+))?$/.exec(mode) ?? [];
    return from && to ? { mode, from: languageNamed(from), to: languageNamed(to), variant } : [];
  });
}

export function languagesIn(modes: readonly string[]): string[] {
  return [...new Set(pairsIn(modes).flatMap(({ from, to }) => [from, to]))].sort();
}

/** The installed pair for two locales, or two pairs that meet in a third language. None is needed within a language. */
export function route(modes: readonly string[], source: string, target: string): InstalledPair[] {
  const [from, to] = [languageNamed(languageOf(source)), languageNamed(languageOf(target))];
  if (from === to) return [];
  const wanted = target.toLowerCase().split('-').slice(1);
  const rank = ({ variant }: InstalledPair): number => (!variant ? 1 : wanted.includes(variant.toLowerCase()) ? 0 : 2);
  const installed = pairsIn(modes).sort((a, b) => rank(a) - rank(b));
  const [found] = paths(installed, from, to);
  if (found) return found;
  throw new UnsupportedLanguageError(
    `Apertium has no installed pair from ${source} into ${target}. ${remedy(installed, from, to)}`,
  );
}

/** Direct ones first. */
function paths<Step extends Direction>(steps: readonly Step[], from: string, to: string): Step[][] {
  const starts = steps.filter((step) => step.from === from);
  const ends = steps.filter((step) => step.to === to);
  return [
    ...ends.filter((end) => end.from === from).map((end) => [end]),
    ...ends.flatMap((end) => starts.filter((start) => start.to === end.from).map((start) => [start, end])),
  ];
}

function remedy(installed: readonly InstalledPair[], from: string, to: string): string {
  const offered = PACKAGES.split(/\s+/).flatMap((entry) => {
    const [left = '', right = ''] = entry.split(/[-<>]/).map(languageNamed);
    const debian = `apertium-${entry.replace(/[<>]/, '-')}`;
    return [
      ...(entry.includes('<') ? [] : [{ from: left, to: right, debian }]),
      ...(entry.includes('>') ? [] : [{ from: right, to: left, debian }]),
    ];
  });
  const lacking = (step: Direction): boolean =>
    !installed.some((pair) => pair.from === step.from && pair.to === step.to);
  const [fewest] = paths(offered, from, to)
    .map((path) => path.filter(lacking).map(({ debian }) => debian))
    .sort((a, b) => a.length - b.length);
  return fewest
    ? `On Debian or Ubuntu: apt-get install ${fewest.join(' ')}`
    : `No Debian package is known to have it (see apt-cache search apertium). Choose another provider with ${optionName('provider')}.`;
}
