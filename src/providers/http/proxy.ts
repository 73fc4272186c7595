import { ConfigurationError } from '../../errors.js';
import { isLoopback } from './loopback.js';

/** The proxy that the environment names for an address, by the conventions of curl. */
export function proxyFor(target: URL, environment: NodeJS.ProcessEnv): URL | undefined {
  const schemes = target.protocol === 'https:' ? ['https', 'all', 'http'] : ['http', 'all'];
  const variable = schemes
    .flatMap((scheme) => [`${scheme}_proxy`, `${scheme.toUpperCase()}_PROXY`])
    .find((name) => environment[name]?.trim());
  if (variable === undefined || isExempt(target, environment.no_proxy || environment.NO_PROXY || '')) return undefined;
  const value = environment[variable]?.trim() ?? '';
  const address = value.includes('://') ? value : `http://${value}`;
  const proxy = /^https?:/i.test(address) && URL.canParse(address) ? new URL(address) : undefined;
  // A proxy on another machine cannot reach this one's loopback, and must not see what was meant to stay here.
  if (isLoopback(target) && !(proxy && isLoopback(proxy))) return undefined;
  if (proxy) return proxy;
  // The value is not quoted, as it may hold a password.
  throw new ConfigurationError(
    `${variable} is not an HTTP proxy's address. Write it as http://USER:PASSWORD@HOST:PORT.`,
  );
}

function isExempt({ hostname, port, protocol }: URL, list: string): boolean {
  const targetPort = port || (protocol === 'https:' ? '443' : '80');
  return list
    .toLowerCase()
    .split(/[\s,]+/)
    .some((entry) => {
      if (entry === '*' || `[${entry}]` === hostname || inRange(hostname, entry)) return true;
      const [, host, onlyPort = targetPort] = /^\*?\.?(.+?)(?::(\d+))?$/.exec(entry) ?? [];
      return host !== undefined && onlyPort === targetPort && `.${hostname}`.endsWith(`.${host}`);
    });
}

/** For entries such as 10.0.0.0/8. */
function inRange(hostname: string, entry: string): boolean {
  const [base = '', bits] = entry.split('/');
  const network = (address: string): number => {
    if (!/^\d+(\.\d+){3}$/.test(address)) return Number.NaN;
    const number = address.split('.').reduce((sum, part) => sum * 256 + Number(part), 0);
    return Math.floor(number / 2 ** (32 - Number(bits)));
  };
  return network(hostname) === network(base);
}
