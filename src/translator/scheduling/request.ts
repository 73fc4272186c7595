import { NetworkError } from '../../errors.js';
import { optionName } from '../../option-names.js';
import { escapeMarkup } from '../../providers/markup.js';
import type { Provider, ProviderReply, ProviderRequest } from '../../providers/provider.js';
import type { Batch, QueuedText } from './batches.js';

export class TimeoutError extends NetworkError {}

/** Plain text is escaped where it shares a request with markup. */
const textOf = (item: QueuedText, markup: boolean): string =>
  markup && !item.markup ? escapeMarkup(item.text) : item.text;

/** The characters that the provider bills for a batch. */
export function billedFor(provider: Provider, { items, markup }: Batch): number {
  let characters = 0;
  for (const item of items) {
    const text = textOf(item, markup);
    characters += provider.billed?.(text, markup, item.note) ?? text.length;
  }
  return characters;
}

/** Sends one batch. It ends on a timeout or an abort even if the provider ignores its signal. */
export async function sendBatch(
  provider: Provider,
  { pair: { from, to, glossary }, markup, items }: Batch,
  controller: AbortController,
  { timeoutMs, context: about, onBill }: Pick<ProviderRequest, 'context' | 'onBill'> & { readonly timeoutMs: number },
): Promise<readonly ProviderReply[]> {
  const { signal } = controller;
  const timer = setTimeout(() => {
    const message = `${provider.name} did not answer in ${timeoutMs / 1000} s. Try again, or raise ${optionName('timeoutMs')}.`;
    controller.abort(new TimeoutError(message));
  }, timeoutMs);
  try {
    const replies = await new Promise<unknown>((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason));
      const texts = items.map((item) => textOf(item, markup));
      const notes = provider.takesNotes || glossary ? items.map(({ note }) => note) : undefined;
      const context = [about, items[0]?.context].filter(Boolean).join('\n') || undefined;
      Promise.resolve(provider.translate({ texts, from, to, markup, notes, context, glossary, onBill, signal })).then(
        resolve,
        reject,
      );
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
