import { asEndpoint, providersIn } from '../../config/chain.js';
import { DEFAULT_SECTION } from '../../config/ini.js';
import type { IniChange } from '../../config/ini-edit.js';
import { DEFAULT_PROVIDER, keepWithOwner, storedFor } from '../../config/owners.js';
import { namedConfigPath } from '../../config/settings.js';
import { asSwitch, firstValue, SETTING_NAMES, type Setting, sectionSource } from '../../config/sources.js';
import { readSettings, storeSettings } from '../../config/store.js';
import { AUTODETECT } from '../../documents/phrases.js';
import { ConfigurationError } from '../../errors.js';
import { legacyConfigPath, userConfigPath } from '../../locations.js';
import { formalityIn } from '../../providers/formality.js';
import type { ProviderDefinition, ProviderSettings } from '../../providers/provider.js';
import { PROVIDERS } from '../../providers/registry.js';
import type { Shell } from '../shell.js';
import type { TranslateFlags } from './flags.js';
import { sourceLocale, targetLocales } from './languages.js';
import { pipedQuestions, type Question, terminalQuestions } from './questions.js';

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

/** The answer that removes a stored value, as an empty one keeps it. */
const NONE = '-';

export async function runWizard(flags: TranslateFlags, shell: Shell): Promise<void> {
  const named = namedConfigPath(flags, process.env);
  const path = named ?? userConfigPath(process.env);
  const own = readSettings(path);
  const files = [own, named ? undefined : readSettings(legacyConfigPath(process.env))].filter(
    (file) => file !== undefined,
  );
  const stored = (setting: Setting): string | undefined =>
    firstValue(
      files.map((file) => sectionSource(file, DEFAULT_SECTION)),
      setting,
    )?.text;
  const ask = shell.interactive ? terminalQuestions(shell) : pipedQuestions(shell);

  const from = await ask({
    message: 'Translate from',
    current: flags.from ?? stored('from') ?? AUTODETECT,
    check: sourceLocale,
  });
  const to = await ask({ message: 'Translate to', current: flags.to.join(',') || stored('to'), check: targetLocales });
  const provider = await ask(providerQuestion(flags.provider.join(',') || (stored('provider') ?? DEFAULT_PROVIDER)));
  const changes: IniChange[] = [
    { section: DEFAULT_SECTION, key: SETTING_NAMES.from, value: from },
    { section: DEFAULT_SECTION, key: SETTING_NAMES.to, value: to },
    { section: DEFAULT_SECTION, key: SETTING_NAMES.provider, value: provider },
  ];
  const chain = chainOf(provider);
  if (own) changes.push(...keepWithOwner(own, chain[0]?.id));

  for (const definition of shell.interactive ? chain : chain.slice(0, 1)) {
    for (const setting of settingsToAsk(definition, shell.interactive)) {
      const current = files.flatMap((file) => storedFor(file, definition.id, setting) ?? [])[0]?.text;
      const given = definition === chain[0] && flags[setting]?.toString();
      const question = settingQuestion(definition, setting, given || current, shell.interactive);
      const answer = await ask(
        chain.length > 1 ? { ...question, message: `${definition.name}: ${question.message}` } : question,
      );
      if (!given && answer === (question.current ?? '')) continue;
      // A value stays where it is. A new one goes in the provider's section, where no other provider can get it.
      const section =
        (own && definition === chain[0] && storedFor(own, definition.id, setting)?.section) || definition.id;
      changes.push({ section, key: SETTING_NAMES[setting], value: answer === NONE ? undefined : answer });
    }
  }
  storeSettings(path, changes);
  shell.print(`The config file was generated in ${path}`);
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
  const used = Object.keys(settings).filter((name): name is ProviderSetting => Object.hasOwn(LABELS, name));
  return interactive ? used : ['secretAccessKey', ...used.filter((name) => name !== 'secretAccessKey')];
}

function settingQuestion(
  { settings, modelIsFolder }: ProviderDefinition,
  setting: ProviderSetting,
  current: string | undefined,
  interactive: boolean,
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
    secret && !current && settings[setting] === 'required' && 'Enter to give it at each run',
    current && `${NONE} removes it`,
  ].filter(Boolean);
  return {
    message: hints.length > 0 ? `${label} (${hints.join('; ')})` : label,
    current,
    secret,
    check(text) {
      if (setting === 'baseUrl' && text && text !== NONE) asEndpoint({ text, origin });
      if (setting === 'formality' && text !== NONE) formalityIn({ formality: text });
      if (interactive && !text && !secret && settings[setting] === 'required')
        throw new ConfigurationError('This provider needs it.');
    },
  };
}
