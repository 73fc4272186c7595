import { unescape as decodePercents } from 'node:querystring';
import Slugger from 'github-slugger';
import type { TextEdit } from '../../text/edits.js';
import type { HeadingSlug, ParsedDocument } from '../blocks/block.js';

/**
 * A heading is reached by a name made from its text, which a translation changes. So one that the page links to gets
 * its old name as an anchor: `## <a id="usage"></a>Uso`. That works whichever way a renderer makes the new name.
 */
export class OwnLinks {
  readonly headings: HeadingSlug[] = [];
  readonly #linked = new Set<string>();
  readonly #slugger = new Slugger();

  addHeading(offset: number, text: string): void {
    this.headings.push({ offset, slug: this.#slugger.slug(text) });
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
