import { ConfigurationError, NetworkError } from '../errors.js';
import type { Provider } from './provider.js';

/** Asks a provider for something other than a translation. `ask` gives undefined where the provider has the `inability`. */
export async function inquire<Reply>(
  provider: Provider,
  {
    offline,
    timeoutMs = 30_000,
    signal,
  }: { offline?: boolean | undefined; timeoutMs?: number | undefined; signal: AbortSignal },
  inability: string,
  ask: (signal: AbortSignal) => Promise<Reply> | undefined,
): Promise<Reply> {
  if (offline && !provider.local) {
    throw new ConfigurationError(`${provider.name} is not on this machine. Leave out --offline, or use -p apertium.`);
  }
  const deadline = AbortSignal.timeout(timeoutMs);
  try {
    const answer = await ask(AbortSignal.any([signal, deadline]));
    if (answer === undefined)
      throw new ConfigurationError(`${provider.name} ${inability}. Choose another provider with -p.`);
    return answer;
  } catch (error) {
    if (!deadline.aborted) throw error;
    throw new NetworkError(`${provider.name} did not answer in ${timeoutMs / 1000} s. Try again, or raise --timeout.`);
  }
}
