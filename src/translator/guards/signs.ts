import { EMOJI, EMPHASIS, mayHoldEmoji } from '../masking/signs.js';

const markersIn = (text: string): string[] =>
  /[*_~]/.test(text) ? Array.from(text.matchAll(EMPHASIS), ([, double, , single]) => double ?? single ?? '') : [];

/** Closes up `** bold **`, and takes off emphasis of a kind that the source does not have. */
export function withEmphasisMended(reply: string, source: string): string {
  if (!/[*_~]/.test(reply)) return reply;
  let text = reply;
  for (const marker of new Set(markersIn(source))) text = closedUp(text, source, marker);
  return text.replace(EMPHASIS, (whole, double?: string, strong?: string, single?: string, stressed?: string) =>
    source.includes(double ?? single ?? '') ? whole : (strong ?? stressed ?? ''),
  );
}

/** Pairs the markers from left to right, which is safe only where the reply has as many as the source. */
function closedUp(reply: string, source: string, marker: string): string {
  const sign = `[${marker.charAt(0)}]`;
  const pattern = new RegExp(`(?<!${sign})${marker.length === 2 ? `${sign} ?${sign}` : sign}(?!${sign})`);
  const parts = reply.split(pattern);
  const pairs = markersIn(source).filter((other) => other === marker).length;
  if (parts.length !== 2 * pairs + 1 || source.split(pattern).length !== parts.length) return reply;
  return parts
    .map((part, index) => {
      if (index % 2 === 0) return part;
      const lead = part.startsWith(' ') && /[\p{Ll}\p{Lu}\d,.:]$/u.test(parts[index - 1] ?? '') ? ' ' : '';
      const trail = part.endsWith(' ') && /^[\p{Ll}\p{Lu}\d]/u.test(parts[index + 1] ?? '') ? ' ' : '';
      return lead + marker + part.trim() + marker + trail;
    })
    .join('');
}

/** Engines drop emoji, stop at them, and lose one half of a pair of asterisks. */
export function lostSigns(text: string, source: string): string | undefined {
  if (markersIn(text).sort().join() !== markersIn(source).sort().join()) return 'changes the emphasis';
  if (!mayHoldEmoji(source)) return undefined;
  const [before, after] = [source.split(EMOJI), text.split(EMOJI)];
  const emojiOf = (parts: string[]): string[] =>
    parts.flatMap((part, index) => (index % 2 === 1 ? part.replaceAll('\ufe0f', '') : []));
  const kept = emojiOf(after);
  for (const emoji of emojiOf(before)) {
    if (!kept.includes(emoji)) return `loses ${emoji}`;
    kept.splice(kept.indexOf(emoji), 1);
  }
  const goesOn = before.length > 1 && /\p{L}/u.test(before[0] ?? '') && /^\s*\p{Lu}/u.test(before.at(-1) ?? '');
  return goesOn && !/\p{L}/u.test(after.at(-1) ?? '') ? 'stops at an emoji' : undefined;
}
