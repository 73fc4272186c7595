import { SYMFONY_PIPES } from '../messages/syntaxes/symfony.js';
import { TRANZ_PIPES } from '../messages/syntaxes/tranz.js';

/** Values by bare name (`name`), or by the placeholder as the message spells it (`%name%`). */
export type MessageParameters = Readonly<Record<string, unknown>>;

const NAME = String.raw`[\p{L}\p{N}_.-]+`;
const PERCENT = String.raw`%(${NAME})%|%\((${NAME})\)[sd]|%%`;
/** By the value of the `syntax` option. */
export const RUNTIMES = {
  symfony: {
    pipes: SYMFONY_PIPES,
    placeholder: new RegExp(String.raw`\{\{ *(${NAME}) *\}\}|\{(${NAME})\}|${PERCENT}`, 'gu'),
  },
  tranz: { pipes: TRANZ_PIPES, placeholder: new RegExp(String.raw`\{\{|\}\}|\{(${NAME})\}|${PERCENT}`, 'gu') },
};

/** Fills placeholders in one pass, so a value is never read as one. Those with no value stay as written. */
export function substitute(text: string, parameters: MessageParameters, placeholder: RegExp, count?: number): string {
  const own = (name: string): unknown => (Object.hasOwn(parameters, name) ? parameters[name] : undefined);
  const isPythonFormat = /%\(\w+\)[sd]/.test(text);
  const replacement = (match: RegExpExecArray): string | undefined => {
    const [token] = match;
    if (token === '{{' || token === '}}') return token.charAt(0);
    if (token === '%%') return isPythonFormat ? '%' : undefined;
    const name = match.slice(1).join('');
    const value = [own(token), own(name), name === 'count' ? count : undefined].find((found) => found !== undefined);
    return value === undefined ? undefined : String(value ?? '');
  };
  let result = '';
  let done = 0;
  // A copy, since a value's toString may itself translate something.
  const pattern = new RegExp(placeholder);
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const value = replacement(match);
    // In `5%off%name%` the sign that closed a false match opens the true one.
    if (value === undefined) pattern.lastIndex = match.index + 1;
    else {
      result += text.slice(done, match.index) + value;
      done = pattern.lastIndex;
    }
  }
  return result + text.slice(done);
}
