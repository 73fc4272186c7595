import { documentFormat, formatOfPath, requireFormat, type TextFormat, unreadSyntax } from '../../documents/formats.js';
import { ConfigurationError } from '../../errors.js';
import { type FlagTable, flagName, isGiven } from '../flags.js';
import { TRANSLATE_FLAGS, type TranslateFlags } from './flags.js';
import { isPerLocale } from './outputs.js';

type FlagKey = keyof TranslateFlags;

const TABLE: FlagTable = TRANSLATE_FLAGS;

const given = (flags: TranslateFlags, ...names: FlagKey[]): string[] =>
  names.filter((name) => isGiven(flags[name])).map((name) => `--${flagName(name)}`);

const conflict = (one: string | undefined, other: string): ConfigurationError =>
  new ConfigurationError(`${one} and ${other} cannot be used together; leave one out.`);

export function refuseConflicts(flags: TranslateFlags, words: readonly string[]): void {
  const filled = (...names: FlagKey[]): string[] => given(flags, ...names.filter((name) => flags[name]));
  const jobs = [
    ...filled('listProviders', 'listLanguages', 'usage', 'interactive', 'input'),
    ...(words.length > 0 ? ['TEXT'] : []),
  ];
  for (const [one, other] of [jobs, filled('interactive', 'output'), filled('interactive', 'paragraphs')]) {
    if (other) throw conflict(one, other);
  }
}

export const onlyClearsCache = (flags: TranslateFlags, words: readonly string[]): boolean =>
  flags.clearCache && !(words.length > 0 || flags.to.length > 0 || flags.input || flags.interactive || flags.stream);

/** A warning for each flag that has no effect beside the others. */
export function ignoredFlags(flags: TranslateFlags, words: readonly string[], isTerminal: boolean): string[] {
  const all = Object.keys(TABLE).filter((name): name is FlagKey => name in flags);
  const connection: FlagKey[] = ['config', 'provider', ...all.filter((name) => TABLE[name]?.group === 'provider')];
  const ignored = (job: string, names: FlagKey[]): string[] =>
    given(flags, ...names).map((flag) => `${flag} is ignored with ${job}.`);
  const usingOnly = (job: FlagKey, used: FlagKey[]): string[] =>
    ignored(
      `--${flagName(job)}`,
      all.filter((name) => name !== job && !used.includes(name)),
    );
  if (flags.generateConfigFile) {
    const text = words.length > 0 ? ['TEXT is ignored with --generate-config-file.'] : [];
    return [...text, ...usingOnly('generateConfigFile', ['from', 'to', 'formality', 'offline', ...connection])];
  }
  if (flags.listProviders) return usingOnly('listProviders', ['json']);
  if (flags.listLanguages || flags.usage)
    return usingOnly(flags.usage ? 'usage' : 'listLanguages', [
      'json',
      'offline',
      'timeout',
      'clearCache',
      ...connection,
    ]);
  if (onlyClearsCache(flags, words)) return usingOnly('clearCache', ['config']);
  return [
    ...(flags.json ? ignored('--json', ['outputOnly']) : []),
    ...(words.length > 0 ? ignored('TEXT', ['stream', 'paragraphs', 'encoding']) : []),
    ...(flags.interactive && isTerminal ? ignored('--interactive', ['encoding']) : []),
  ];
}

/**
 * The format to read, and a warning if the input's name suggests another. Flags that work line by line keep a file
 * plain text whatever its extension, as programs rely on one result for each line.
 */
export function chooseFormat(
  flags: TranslateFlags,
  hasText: boolean,
  targets: readonly string[],
  protect: readonly RegExp[],
): [format: TextFormat, warning?: string] {
  const path = flags.input ?? '';
  const format = requireFormat(flags.format ?? formatOfPath(path), protect);
  const asText = (cause: string, remedy: string): [TextFormat, string] => [
    requireFormat(undefined, protect),
    `${path} is read as plain text${cause}, so its syntax gets translated too. ${remedy} --format text hides this warning.`,
  ];
  const document = documentFormat(format);
  if (!document) {
    const remedy = flags.format === undefined && unreadSyntax(path);
    return remedy ? asText('', remedy) : [format];
  }
  if (hasText || flags.interactive) return [format];
  const [lineFlag] = given(flags, 'stream', 'paragraphs');
  const sharesOutput = targets.length > 1 && !flags.json && !isPerLocale(flags.output);
  const ownFiles = `Put {locale} in --output, as in --output "out.{locale}${document.extensions[0]}".`;
  if (flags.format !== undefined) {
    if (sharesOutput) throw new ConfigurationError(`Each language needs a document of its own. ${ownFiles}`);
    if (lineFlag) throw conflict(`--format ${format}, which reads a whole document,`, lineFlag);
    return [format];
  }
  if (lineFlag) return asText(` because of ${lineFlag}`, 'Leave that out to translate the prose alone.');
  if (flags.json) return asText(' because of --json', `Add --format ${format} for one object with the whole document.`);
  return sharesOutput ? asText(' because the languages share one output', ownFiles) : [format];
}
