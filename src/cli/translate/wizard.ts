import { asEndpoint, providersIn } from '../../config/chain.js';
import { DEFAULT_SECTION } from '../../config/ini.js';
import type { IniChange } from '../../config/ini-edit.js';
import { DEFAULT_PROVIDER, keepWithOwner, storedFor } from '../../config/owners.js';
import { namedConfigPath } from '../../config/settings.js';
import { asSwitch, firstValue, SETTING_NAMES, type Setting, sectionSource } from '../../config/sources.js';
import { previewSettings, readSettings, type SettingsFile, storeSettings } from '../../config/store.js';
import { AUTODETECT } from '../../documents/phrases.js';
import { ConfigurationError, NetworkError, QuotaError, RateLimitError } from '../../errors.js';
import { legacyConfigPath, userConfigPath } from '../../locations.js';
import { formalityIn } from '../../providers/formality.js';
import type { ProviderDefinition, ProviderSettings } from '../../providers/provider.js';
import { PROVIDERS } from '../../providers/registry.js';
import { flagName } from '../flags.js';
import type { Shell } from '../shell.js';
import type { TranslateFlags } from './flags.js';
import { sourceLocale, targetLocales } from './languages.js';
import { type Ask, pipedQuestions, type Question, terminalQuestions } from './questions.js';
import { configured, firstFailure } from './trial.js';

type ProviderSetting = keyof ProviderSettings;

const LABELS: Readonly<Record<ProviderSetting, string>> = {
  secretAccessKey: 'Secret access key',
  baseUrl: 'Address of the service',
  region: 'Region',
  email: 'Email address, for a larger allowance',
  pro: 'Use the Pro endpoint?',
  folderId: 'Folder ID',
  isIam: 'Is the key an IAM token?',
  model: 'Model',
  formality: 'Formality: more or less',
};

const isAsked = (name: string): name is ProviderSetting => Object.hasOwn(LABELS, name);

/** The answer that removes a stored value, as an empty one keeps it. */
const NONE = '-';

/** The file to write, and the Python package's file, which supplies what that one lacks. */
interface WizardFiles {
  readonly own: SettingsFile | undefined;
  readonly legacy: SettingsFile | undefined;
}

interface WizardAnswers {
  readonly from: string;
  readonly to: string;
  readonly provider: string;
  /** What was newly given for the providers, by id and setting. */
  readonly typed: ReadonlyMap<string, string>;
  readonly changes: readonly IniChange[];
}

export async function runWizard(flags: TranslateFlags, shell: Shell): Promise<void> {
  const named = namedConfigPath(flags, process.env);
  const path = named ?? userConfigPath(process.env);
  const legacy = named ? undefined : readSettings(legacyConfigPath(process.env));
  const ask = shell.interactive ? terminalQuestions(shell) : pipedQuestions(shell);
  const own = readSettings(path);
  let answers: WizardAnswers | undefined;
  for (;;) {
    answers = await interview(flags, answers, { own, legacy }, ask, shell);
    const preview = previewSettings(path, own?.text ?? '', answers.changes);
    const languages = { from: sourceLocale(answers.from), targets: targetLocales(answers.to) };
    const failure = await firstFailure(
      answers.provider,
      languages,
      legacy ? [preview, legacy] : [preview],
      flags,
      shell,
    );
    if (!failure) break;
    if (!shell.interactive) throw new ConfigurationError(`${failure.message}\nNothing was saved.`);
    shell.error(failure.message);
    const mayPass = [NetworkError, QuotaError, RateLimitError].some((kind) => failure instanceof kind);
    if (mayPass && (await ask({ message: 'Save these settings all the same?', yesOrNo: true })) === 'yes') break;
    shell.warn('Nothing was saved. Correct an answer, or leave with Ctrl-C.');
  }
  const [first] = chainOf(answers.provider);
  for (const setting of Object.keys(LABELS).filter(isAsked)) {
    if (flags[setting] && !first?.settings[setting])
      shell.warn(`--${flagName(setting)} is ignored: the wizard stores no such setting for ${first?.name}.`);
  }
  storeSettings(path, answers.changes);
  shell.print(`The config file was generated in ${path}`);
}

/** After a failed trial, the `last` answers are offered in place of the flags. */
async function interview(
  flags: TranslateFlags,
  last: WizardAnswers | undefined,
  { own, legacy }: WizardFiles,
  ask: Ask,
  shell: Shell,
): Promise<WizardAnswers> {
  const files = [own, legacy].filter((file) => file !== undefined);
  const stored = (setting: Setting): string | undefined =>
    firstValue(
      files.map((file) => sectionSource(file, DEFAULT_SECTION)),
      setting,
    )?.text;

  const from = await ask({
    message: 'Translate from',
    current: last?.from ?? flags.from ?? stored('from') ?? AUTODETECT,
    check: sourceLocale,
  });
  const to = await ask({
    message: 'Translate to',
    current: last?.to ?? (flags.to.join(',') || stored('to')),
    check: targetLocales,
  });
  const provider = await ask(
    providerQuestion(last?.provider ?? (flags.provider.join(',') || (stored('provider') ?? DEFAULT_PROVIDER))),
  );
  const changes: IniChange[] = [
    { section: DEFAULT_SECTION, key: SETTING_NAMES.from, value: from },
    { section: DEFAULT_SECTION, key: SETTING_NAMES.to, value: to },
    { section: DEFAULT_SECTION, key: SETTING_NAMES.provider, value: provider },
  ];
  const chain = chainOf(provider);
  const typed = new Map(last?.typed);
  if (own) changes.push(...keepWithOwner(own, chain[0]?.id));

  for (const definition of shell.interactive ? chain : chain.slice(0, 1)) {
    for (const setting of settingsToAsk(definition, shell.interactive)) {
      const current = files.flatMap((file) => storedFor(file, definition.id, setting) ?? [])[0]?.text;
      const given = last
        ? typed.get(`${definition.id} ${setting}`)
        : definition === chain[0] && flags[setting]?.toString();
      const inEnvironment = configured(provider, []).find(({ id }) => id === definition.id)?.settings[setting];
      const question = settingQuestion(
        definition,
        setting,
        given || current,
        shell.interactive,
        Boolean(inEnvironment),
      );
      if (question.secret && shell.interactive && definition.keySource)
        shell.notice(`Get a key for ${definition.name} at ${definition.keySource}.`);
      const answer = await ask(
        chain.length > 1 ? { ...question, message: `${definition.name}: ${question.message}` } : question,
      );
      if (!given && answer === (question.current ?? '')) continue;
      typed.set(`${definition.id} ${setting}`, answer);
      // A value stays where it is. A new one goes in the provider's section, where no other provider can get it.
      const section =
        (own && definition === chain[0] && storedFor(own, definition.id, setting)?.section) || definition.id;
      changes.push({ section, key: SETTING_NAMES[setting], value: answer === NONE ? undefined : answer });
    }
  }
  return { from, to, provider, typed, changes };
}

function chainOf(text: string): ProviderDefinition[] {
  return providersIn({ text, origin: '--provider' });
}

function providerQuestion(current: string): Question {
  const width = Math.max(...PROVIDERS.map(({ id }) => id.length));
  const choices = PROVIDERS.map(({ id, summary }) => ({
    value: id,
    name: `${id.padEnd(width)}  ${summary}`,
    short: id,
  }));
  if (current.includes(',')) choices.unshift({ value: current, name: `${current} (keep this chain)`, short: current });
  return { message: 'Provider', current, choices, check: chainOf };
}

/** Piped answers have the Python wizard's order, so the key comes first whether or not the provider needs one. */
function settingsToAsk({ settings }: ProviderDefinition, interactive: boolean): ProviderSetting[] {
  const used = Object.keys(settings).filter(isAsked);
  return interactive ? used : ['secretAccessKey', ...used.filter((name) => name !== 'secretAccessKey')];
}

function settingQuestion(
  { settings, modelIsFolder }: ProviderDefinition,
  setting: ProviderSetting,
  current: string | undefined,
  interactive: boolean,
  isInEnvironment: boolean,
): Question {
  const label =
    setting === 'model' && modelIsFolder ? 'Folder of models, to use in place of downloads' : LABELS[setting];
  const origin = SETTING_NAMES[setting];
  if (setting === 'pro' || setting === 'isIam') {
    const check = (text: string): boolean | undefined => asSwitch({ text, origin });
    return { message: label, yesOrNo: true, current: current && check(current) ? 'yes' : 'no', check };
  }
  const secret = setting === 'secretAccessKey';
  const hints = [
    settings[setting] === 'optional' && !current && 'optional',
    secret && current && 'Enter keeps the stored one',
    !current && isInEnvironment && 'Enter keeps it in the environment',
    current && `${NONE} removes it`,
  ].filter(Boolean);
  return {
    message: hints.length > 0 ? `${label} (${hints.join('; ')})` : label,
    current,
    secret,
    check(text) {
      if (setting === 'baseUrl' && text && text !== NONE) asEndpoint({ text, origin });
      if (setting === 'formality' && text !== NONE) formalityIn({ formality: text });
      if (interactive && (!text || text === NONE) && !isInEnvironment && settings[setting] === 'required')
        throw new ConfigurationError('This provider needs it.');
    },
  };
}
