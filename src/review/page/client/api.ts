import type { PageCalls } from '../protocol.js';

const NO_ANSWER = 'tranz-fill does not answer. If it was stopped, start it again and open the new address.';

/** The page's own address holds the token, so a relative one does too. */
export async function call<Name extends keyof PageCalls>(
  name: Name,
  request: Parameters<PageCalls[Name]>[0],
): Promise<ReturnType<PageCalls[Name]>> {
  const response = await fetch(name, { method: 'POST', body: JSON.stringify(request) }).catch(() => {
    throw new Error(NO_ANSWER);
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
