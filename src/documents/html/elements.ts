import type { DefaultTreeAdapterTypes } from 'parse5';

export type HtmlElement = DefaultTreeAdapterTypes.Element;

const names = (list: string): ReadonlySet<string> => new Set(list.split(' '));

/** No sentence runs across the edge of these. Any other element, a custom one too, may stand inside a sentence. */
export const BLOCK_ELEMENTS = names(
  'address article aside base blockquote body br button caption center col colgroup datalist dd desc details dialog ' +
    'dir div dl dt fieldset figcaption figure footer form frame frameset h1 h2 h3 h4 h5 h6 head header hgroup hr html ' +
    'legend li link listing main menu meta nav noframes noscript ol optgroup option p pre search section select style ' +
    'summary table tbody td template text tfoot th thead title tr ul',
);

/** Their content is code, data or a user's input. */
const CODE_ELEMENTS = names(
  'code iframe kbd listing math noembed noframes plaintext pre rp rt samp script style textarea tt var xmp',
);

/** Each is one thing in the sentence around it, and any text inside it stands apart. */
export const EMBEDDED_ELEMENTS = names('audio canvas object picture svg video');

export const VOID_ELEMENTS = names('area base br col embed hr img input link meta source track wbr');

const READ_ATTRIBUTES = names(
  'alt title placeholder aria-label aria-description aria-placeholder aria-roledescription aria-valuetext',
);
const READ_META = /^(?:(?:og:|twitter:)?(?:title|description|image:alt)|keywords)$/i;

export const attributeOf = ({ attrs }: HtmlElement, name: string): string | undefined =>
  attrs.find((attribute) => attribute.name === name)?.value;

export const holdsCode = ({ tagName }: HtmlElement): boolean => CODE_ELEMENTS.has(tagName);

/** What the element itself says about being translated; undefined where its parent decides. */
export function translateMode(element: HtmlElement): boolean | undefined {
  const mode = attributeOf(element, 'translate')?.toLowerCase();
  if (mode === 'no' || attributeOf(element, 'class')?.split(/\s+/).includes('notranslate')) return false;
  return mode === 'yes' || mode === '' ? true : undefined;
}

/** Whether people read the attribute's value. */
export function isReadByPeople(element: HtmlElement, name: string): boolean {
  const { tagName } = element;
  switch (name) {
    case 'content':
      return (
        tagName === 'meta' && READ_META.test(attributeOf(element, 'name') ?? attributeOf(element, 'property') ?? '')
      );
    case 'value':
      // The value of a button with a name is sent to the server.
      return (
        /^(button|submit|reset)$/i.test(attributeOf(element, 'type') ?? '') &&
        tagName === 'input' &&
        !attributeOf(element, 'name')
      );
    case 'label':
      return /^(option|optgroup|track)$/.test(tagName);
    case 'abbr':
      return tagName === 'th';
    default:
      // The title of a style sheet names a set of them.
      return READ_ATTRIBUTES.has(name) && tagName !== 'link' && tagName !== 'style';
  }
}
