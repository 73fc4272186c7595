import type { IncomingHttpHeaders } from 'node:http';

export interface ServiceRequest {
  /** Counts from 0. */
  index: number;
  method: string;
  path: string;
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  body: string;
  /** The parsed body, or undefined. */
  json: ReturnType<typeof JSON.parse>;
  /** Empty unless a translation is asked for. */
  texts: string[];
  /** As spelt on the wire. No `from` asks for detection. */
  from?: string;
  to?: string;
  markup: boolean;
  /** The client's port, which tells connections apart. */
  port?: number;
  /** Set once the service itself has answered; stays unset for an intercepted request. */
  status?: number;
}

export type Answer = [status: number, json: unknown];

export interface Protocol {
  /** Undefined for a request that is not for a translation. */
  read(request: ServiceRequest): Pick<ServiceRequest, 'texts' | 'from' | 'to' | 'markup'> | undefined;
  /** The refusal that the real service would give, for the key or for a limit. */
  refuse(request: ServiceRequest, key: string | undefined): Answer | undefined;
  reply(translations: string[], request: ServiceRequest): unknown;
  /** Replies to other calls, by method and path. */
  routes?: Record<string, (characters: number) => unknown>;
}

/** Without a key of its own, a service that needs one takes any. */
export const accepts = (key, given) => Boolean(given) && (key === undefined || given === key);

export const listOf = (value) => (value === undefined ? [] : [value].flat());

export const totalLength = (texts) => texts.reduce((sum, text) => sum + text.length, 0);

/** A language that no loopback service offers: Volapük. */
export const UNSUPPORTED = 'vo';

/** Whether a code is a bare language, or one of the few longer codes that the service knows. */
export const knows = (code, longer: string[]) =>
  typeof code === 'string' &&
  code.toLowerCase() !== UNSUPPORTED &&
  (/^[a-z]{2,3}$/i.test(code) || longer.includes(code.toLowerCase()));
