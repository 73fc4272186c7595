import { NetworkError } from '../../errors.js';
import { escapeMarkup } from '../../providers/markup.js';
import type { Provider, ProviderReply } from '../../providers/provider.js';
import type { Batch } from './batches.js';

/** Sends one batch. It ends on a timeout or an abort even if the provider ignores its signal. */
export async function sendBatch(
  provider: Provider,
  { pair: { from, to }, markup, items }: Batch,
  controller: AbortController,
  timeoutMs: number,
): Promise<readonly ProviderReply[]> {
  const { signal } = controller;
  const timer = setTimeout(() => {
    const message = `${provider.name} did not answer in ${timeoutMs / 1000} s. Try again, or raise --timeout.`;
    controller.abort(new NetworkError(message));
  }, timeoutMs);
  try {
    const replies = await new Promise<unknown>((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason));
      const texts = items.map((item) => (markup && !item.markup ? escapeMarkup(item.text) : item.text));
      const notes = provider.takesNotes ? items.map(({ note }) => note) : undefined;
      Promise.resolve(provider.translate({ texts, from, to, markup, notes, signal })).then(resolve, reject);
    });
    if (!Array.isArray(replies) || !replies.every((reply) => typeof reply?.text === 'string')) {
      throw new NetworkError(`${provider.name} must answer with a list that has a { text } for each text.`, false);
    }
    if (replies.length === items.length) return replies;
    throw new NetworkError(
      `${provider.name} sent a reply of the wrong length: ${replies.length} translations for ${items.length} texts. Try again later, or use another provider.`,
    );
  } finally {
    clearTimeout(timer);
  }
}
