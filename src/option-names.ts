/** Each of the library's options that a message may name, with the flag that the commands have for it. */
const FLAGS = {
  baseUrl: '--base-url',
  concurrency: '--concurrency',
  email: '--email',
  folderId: '--folder_id',
  formality: '--formality',
  from: '--from',
  isIam: '--is_iam',
  model: '--model',
  offline: '--offline or TRANSLATE_OFFLINE',
  pro: '--pro',
  provider: '-p',
  region: '--region',
  secretAccessKey: '--secret_access_key',
  timeoutMs: '--timeout',
} as const;

let isCommand = false;

/** A command calls this once, at its start. Until then, messages speak to a program that uses the library. */
export function nameFlagsInMessages(): void {
  isCommand = true;
}

/** A setting as the reader of a message knows it: `--base-url`, or `the option "baseUrl"`. */
export function optionName(name: keyof typeof FLAGS): string {
  return isCommand ? FLAGS[name] : `the option "${name}"`;
}

/** For advice that differs in more than a name. */
export function advice({ command, library }: { readonly command: string; readonly library: string }): string {
  return isCommand ? command : library;
}
