import { ConfigurationError, MissingSettingError } from '../../errors.js';
import { advice } from '../../option-names.js';
import type { ProviderSettings } from '../provider.js';

const QUOTE_LENGTH = 200;
const TELLING_LENGTH = 8;

/** The key, if one is set, checked so that it can stand in a header. */
export function optionalKey(name: string, { secretAccessKey }: ProviderSettings): string | undefined {
  const key = secretAccessKey?.trim();
  if (!key) return undefined;
  if (/^[ -~]+$/.test(key)) return key;
  throw new ConfigurationError(`The key for ${name} holds a line break or a character outside ASCII. Copy it again.`);
}

export function requiredKey(name: string, settings: ProviderSettings): string {
  const key = optionalKey(name, settings);
  if (key === undefined) throw missingKey(name);
  return key;
}

export function missingKey(name: string): ConfigurationError {
  const remedy = advice({
    command:
      'Pass --secret_access_key, set TRANSLATE_SECRET_ACCESS_KEY, or store one with translate-cli --generate-config-file.',
    library: 'Pass the option "secretAccessKey".',
  });
  return new MissingSettingError(`${name} needs a key. ${remedy}`);
}

/** The `user:password` of a URL, as an Authorization header. */
export function basicCredentials(url: URL): string | undefined {
  if (url.username === '' && url.password === '') return undefined;
  return `Basic ${Buffer.from(`${percentDecoded(url.username)}:${percentDecoded(url.password)}`).toString('base64')}`;
}

/** The parts of an address that may be secret. */
export function secretsIn(url: URL): string[] {
  return [percentDecoded(url.password || url.username), basicCredentials(url) ?? '', ...url.searchParams.values()];
}

/** Another program's words, fit for a message: one short line, with no control character and no secret. */
export function quotable(text: string, secrets: readonly string[] = []): string {
  const spellings = secrets.flatMap((secret) => (secret.length > 2 ? [secret, encodeURIComponent(secret)] : []));
  // Services also echo a key cut short, or with its middle starred out.
  const traces = ['***', ...spellings.map((secret) => secret.slice(0, TELLING_LENGTH))];
  const line = spellings
    .reduce((hidden, secret) => hidden.replaceAll(secret, '***'), text)
    .slice(0, QUOTE_LENGTH * 10)
    .split(/[\s\p{Cc}\p{Cf}]+/u)
    .map((word) => (traces.some((trace) => word.includes(trace)) ? '[hidden]' : word))
    .join(' ')
    .trim();
  return line.length > QUOTE_LENGTH ? `${line.slice(0, QUOTE_LENGTH)}…` : line;
}

/** People put a bare `%` in passwords, which is then meant as it stands. */
function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
