/** The tags of Jekyll, Hexo and Hugo whose content is code or is never shown. */
const CODE_TAG = 'highlight|codeblock|comment|mermaid';

/** Such a tag with its content and its end tag. */
export const TEMPLATE_CODE = String.raw`(?:\{%-?|\{\{[<%]) *(?:${CODE_TAG})\b[\s\S]{0,20000}?(?:\{%-? *end|\{\{[<%] */ ?)(?:${CODE_TAG}) *-?(?:%\}\}?|>\}\})`;

/** PHP, which may hold any markup, and the tags of ERB, Liquid, Jinja and Go. */
const TEMPLATE_TAG = new RegExp(
  String.raw`${TEMPLATE_CODE}|<\?(?:php|=)[\s\S]*?(?:\?>|$)|<%.{0,1000}?%>|\{[{%](?:(?!</).){0,1000}?[%}]\}`,
  'g',
);

/**
 * A template runs before its page is parsed, so the quotes and angle brackets inside its tags are no HTML. This gives
 * a text of the same length without them: `<?php $a->b ?>` becomes `<?php $a-_b ?>`.
 */
export function withInertTemplates(html: string): string {
  return html.replace(TEMPLATE_TAG, (tag) => tag.replace(/(?!^)[<>"'](?!$)/g, '_'));
}

/** Leaves out the blocks inside `{% highlight %}` and the like, where that starts a line. */
export function outsideTemplateCode<Block extends { readonly start: number }>(
  source: string,
  sorted: readonly Block[],
): Block[] {
  const ranges = source.matchAll(new RegExp(`^[ \\t]*${TEMPLATE_CODE}`, 'gm'));
  let range = ranges.next().value;
  return sorted.filter(({ start }) => {
    while (range && range.index + range[0].length <= start) range = ranges.next().value;
    return !range || start < range.index;
  });
}
