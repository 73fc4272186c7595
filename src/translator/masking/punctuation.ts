import { HOLE, isClose, isOpen, type Segment, type SegmentTranslation } from './segment.js';

const ENDS_IN_STOP = /(?<![.\s]|^)[.,。、，]$/;
const STARTS_WITH_STOP = /^[.,。、，](?![.\p{L}\d])|^[。、，]/u;

/**
 * Puts a full stop or comma that an engine moved into a pair of tags back outside it.
 *
 *     source                  reply                       mended
 *     Click <a>here</a>.      Cliquez <a>ici.</a>         Cliquez <a>ici</a>.
 *     Yes, <b>now</b>         Oui<b>, vite</b>            Oui,<b> vite</b>
 */
export function mendPunctuation({ text, shape }: Segment, translation: SegmentTranslation): string {
  if (!/[oc]/i.test(shape)) return translation.text;
  const sources = text.split(HOLE);
  const gaps = translation.text.split(HOLE);
  for (const [position, hole] of translation.order.entries()) {
    const [left = '', right = ''] = [gaps[position], gaps[position + 1]];
    const [sourceLeft = '', sourceRight = ''] = [sources[hole], sources[hole + 1]];
    if (isClose(shape[hole]) && /^[.,]/.test(sourceRight) && !/\p{P}$/u.test(sourceLeft.slice(-2))) {
      if (!ENDS_IN_STOP.test(left.trimEnd().slice(-3)) || /^\s*\p{P}/u.test(right)) continue;
      gaps[position] = left.trimEnd().slice(0, -1);
      gaps[position + 1] = left.trimEnd().slice(-1) + right;
    } else if (isOpen(shape[hole]) && left.trim() && STARTS_WITH_STOP.test(right) && !/^\p{P}/u.test(sourceRight)) {
      gaps[position] = left.trimEnd() + right.charAt(0);
      gaps[position + 1] = right.slice(1);
    }
  }
  return gaps.join(HOLE);
}
