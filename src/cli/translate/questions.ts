import { TextInput } from '../../documents/input.js';
import { ConfigurationError } from '../../errors.js';
import type { Shell } from '../shell.js';

export interface Question {
  readonly message: string;
  /** What an empty answer means. */
  readonly current?: string | undefined;
  readonly secret?: boolean;
  readonly choices?: readonly { readonly value: string; readonly name: string }[];
  /** The answer is `yes` or `no`. */
  readonly yesOrNo?: boolean;
  /** Throws a ConfigurationError that says what is wrong with an answer. */
  check?(answer: string): unknown;
}

export type Ask = (question: Question) => Promise<string>;

export function terminalQuestions(shell: Shell): Ask {
  return async ({ message, current = '', secret, choices, yesOrNo, check }) => {
    const { default: inquirer } = await import('inquirer');
    const prompt = inquirer.createPromptModule({ output: process.stderr, signal: shell.signal });
    const validate = (answer: string): true | string => {
      try {
        check?.(answer.trim() || current);
        return true;
      } catch (error) {
        if (error instanceof ConfigurationError) return error.message;
        throw error;
      }
    };
    const base = { name: 'answer', message } as const;
    if (yesOrNo) return (await prompt({ ...base, type: 'confirm', default: current === 'yes' })).answer ? 'yes' : 'no';
    const { answer } = choices
      ? await prompt({ ...base, type: 'select', choices, default: current, pageSize: choices.length })
      : secret
        ? await prompt({ ...base, type: 'password', mask: '*', validate })
        : await prompt({ ...base, type: 'input', default: current || undefined, validate });
    return String(answer).trim() || current;
  };
}

/** One answer a line, from a pipe. An empty or missing line keeps the current value. */
export function pipedQuestions(shell: Shell): Ask {
  const lines = new TextInput(undefined, undefined).lines(shell.signal);
  return async ({ current = '', check }) => {
    const answer = (await lines.next()).value?.text.trim() || current;
    check?.(answer);
    return answer;
  };
}
