import { ConfigurationError } from '../../../errors.js';
import { optionName } from '../../../option-names.js';
import type { Refusal } from '../../http/refusal.js';
import { RESPONSE_FORMAT } from './prompt.js';

/** The options that some servers refuse, each with its values from the best on. Undefined leaves the option out. */
const CHOICES = {
  // Ollama samples freely unless told not to, and reasoning models refuse any temperature.
  temperature: [0, undefined],
  // Thinking makes a translation slow and dear, and Ollama thinks unless told not to.
  reasoning_effort: ['none', 'low', undefined],
  response_format: [RESPONSE_FORMAT, { type: 'json_object' }, undefined],
} as const;

type OptionName = keyof typeof CHOICES;
type OptionValues = Readonly<Record<OptionName, unknown>>;

const BEST: Record<OptionName, number> = { temperature: 0, reasoning_effort: 0, response_format: 0 };

const NAMED_BY: readonly (readonly [OptionName, RegExp])[] = [
  ['temperature', /temperature/i],
  ['reasoning_effort', /reasoning[_. ]?(effort|is)|\bthink/i],
  ['response_format', /response_format|json[_ ](schema|object|mode)|structured output/i],
];

/** A refusal that may be due to an option. With no `option`, the server did not say what it objects to. */
export class RefusedOptionError extends ConfigurationError {
  constructor(
    readonly refusal: Refusal,
    readonly option: OptionName | undefined,
  ) {
    super(
      `${refusal.name} refused the request (${refusal.reason}). Check ${optionName('baseUrl')} and ${optionName('model')}.`,
    );
  }
}

export const optionNamedIn = (words: string): OptionName | undefined =>
  NAMED_BY.find(([, pattern]) => pattern.test(words))?.[0];

/** The options that one server takes, learnt from what it refuses. */
export class ServerOptions {
  #choice = { ...BEST };
  /** The options are known not to be at fault: they have worked, or leaving them all out has not helped. */
  areCleared = false;

  get values(): OptionValues {
    const value = (option: OptionName): unknown => CHOICES[option][this.#choice[option]];
    return {
      temperature: value('temperature'),
      reasoning_effort: value('reasoning_effort'),
      response_format: value('response_format'),
    };
  }

  /** Gives way after a request with the values `sent` was refused. False if there is nothing more to try. */
  giveWay({ option, refusal }: RefusedOptionError, sent: OptionValues): boolean {
    const isOutdated = NAMED_BY.some(([name]) => sent[name] !== this.values[name]);
    if (isOutdated) return true;
    const suspects: readonly OptionName[] = this.areCleared
      ? []
      : ['reasoning_effort', 'temperature', 'response_format'];
    const culprit = (option ? [option] : suspects).find((name) => sent[name] !== undefined);
    if (!culprit) {
      if (!option && !this.areCleared) [this.#choice, this.areCleared] = [{ ...BEST }, true];
      return false;
    }
    // A server that objects to the value may take another. One that does not know the option takes none.
    const takesAnother = culprit === 'response_format' || /value|\blow\b/i.test(refusal.words);
    this.#choice[culprit] = takesAnother ? this.#choice[culprit] + 1 : CHOICES[culprit].length - 1;
    return true;
  }
}
