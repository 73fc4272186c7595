import { createPrompt, isEnterKey, useKeypress, useRef, useState } from '@inquirer/core';
import type { Shell } from '../../shell.js';

export interface KeyChoice<Value> {
  readonly key: string;
  readonly name: string;
  readonly value: Value;
}

interface KeyQuestion {
  readonly message: string;
  readonly choices: readonly KeyChoice<unknown>[];
  readonly startsChosen: boolean;
  readonly shell: Shell;
}

const STEPS: Readonly<Record<string, number>> = { up: -1, left: -1, down: 1, right: 1, j: 1, k: -1 };
const HIDE_CURSOR = '\u001b[?25l';
const NONE = -1;

const keyPrompt = createPrompt<{ index: number; isByKey: boolean }, KeyQuestion>((question, done) => {
  const { message, choices, startsChosen, shell } = question;
  const [active, setActive] = useState(startsChosen ? 0 : NONE);
  const [answer, setAnswer] = useState(NONE);
  const isAnswered = useRef(false);
  const finish = (index: number, isByKey: boolean): void => {
    isAnswered.current = true;
    setAnswer(index);
    done({ index, isByKey });
  };
  useKeypress((key, readline) => {
    readline.clearLine(0);
    if (key.ctrl || isAnswered.current) return;
    const index = choices.findIndex((choice) => choice.key === key.name);
    const step = STEPS[key.name];
    if (index !== NONE) finish(index, true);
    else if (isEnterKey(key) && active !== NONE) finish(active, false);
    else if (step) setActive(active === NONE ? 0 : (active + step + choices.length) % choices.length);
  });
  if (answer !== NONE) return `${shell.paint('bold', message)} ${shell.paint('cyan', choices[answer]?.name ?? '')}`;

  const lines = [shell.paint('bold', message)];
  let used = message.length;
  for (const [index, { key, name }] of choices.entries()) {
    const label = `${index === active ? '❯' : ' '}[${key}] ${name}`;
    const fits = used + 1 + label.length < shell.columns;
    lines.push(fits ? ' ' : '\n', index === active ? shell.paint('cyan', label) : label);
    used = (fits ? used + 1 : 0) + label.length;
  }
  return lines.join('') + HIDE_CURSOR;
});

/** Questions that one key answers. The arrow keys and Enter work too. */
export class KeyAsker {
  /** After an answer by key, Enter chooses nothing: pressed out of habit, it would accept the next entry unread. */
  wasByKey = false;

  constructor(private readonly shell: Shell) {}

  async ask<Value>(message: string, choices: readonly KeyChoice<Value>[]): Promise<Value | undefined> {
    const { shell } = this;
    const question = { message, choices, startsChosen: !this.wasByKey, shell };
    const { index, isByKey } = await keyPrompt(question, { output: process.stderr, signal: shell.signal });
    this.wasByKey = isByKey;
    return choices[index]?.value;
  }

  /** `usual` is the answer that Enter gives. */
  async confirm(message: string, usual: boolean): Promise<boolean> {
    const yes = { key: 'y', name: 'Yes', value: true };
    const no = { key: 'n', name: 'No', value: false };
    return (await this.ask(message, usual ? [yes, no] : [no, yes])) === true;
  }
}
