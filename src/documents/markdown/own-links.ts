import { unescape as decodePercents } from 'node:querystring';
import { slug as slugOf } from 'github-slugger';
import type { TextEdit } from '../../text/edits.js';
import type { HeadingSlug, ParsedDocument } from '../blocks/block.js';

/**
 * A heading is reached by a name made from its text, which a translation changes. So one that the page links to gets
 * its old name as an anchor: `## <a id="usage"></a>Uso`. That works whichever way a renderer makes the new name.
 */
export class OwnLinks {
  readonly headings: HeadingSlug[] = [];
  readonly #linked = new Set<string>();
  readonly #repeats = new Map<string, number>();

  /** The second "Usage" is `usage-1`. */
  addHeading(offset: number, text: string): void {
    const slug = slugOf(text);
    const repeats = this.#repeats.get(slug) ?? 0;
    this.#repeats.set(slug, repeats + 1);
    this.headings.push({ offset, slug: repeats > 0 ? `${slug}-${repeats}` : slug });
  }

  addTarget(target: string): void {
    const fragment = /#(.+)$/.exec(target)?.[1];
    // A relative target may be the page's own name.
    if (fragment && !target.includes('//')) this.#linked.add(decodePercents(fragment).toLowerCase());
  }

  anchorsFor({ headings = [] }: ParsedDocument): TextEdit[] {
    return headings.flatMap(({ offset, slug }, index) => {
      const old = this.headings[index]?.slug ?? slug;
      return old !== slug && this.#linked.has(old) ? { start: offset, end: offset, text: `<a id="${old}"></a>` } : [];
    });
  }
}
