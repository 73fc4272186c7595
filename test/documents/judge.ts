import { execFileSync } from 'node:child_process';
import { parse } from 'parse5';
import { translateDocument } from '../../src/documents/blocks/translate.js';
import { documentFormat } from '../../src/documents/formats.js';

/** An engine that changes each stretch of text, and leaves the masks where they are. */
export const eachText = (change) => async (sentence) =>
  sentence.map((part) => (typeof part === 'string' ? change(part) : part));

/** Only ASCII, so that lowering the case gives the source again. */
export const capitals = eachText((text) => text.replace(/[a-z]/g, (letter) => letter.toUpperCase()));

export const translateAs = (format, source, engine = capitals, options = {}) =>
  translateDocument(source, documentFormat(format), { from: 'en', to: 'es', ...options }, async (sentence) => ({
    sentence: await engine(sentence),
  }));

/** What the engine is asked, with `{}` for an atom and `<>` and `</>` for a pair. */
export async function sentencesOf(format, source, options = {}) {
  const sent = [];
  const show = (part) => (typeof part === 'string' ? part : { atom: '{}', open: '<>', close: '</>' }[part.role]);
  const record = async (sentence) => {
    sent.push(sentence.map(show).join(''));
    return sentence;
  };
  await translateAs(format, source, record, options);
  return sent;
}

/** GitHub's own renderer. */
export function renderGfm(markdown) {
  const extensions = ['table', 'strikethrough', 'autolink', 'tasklist', 'footnotes'].flatMap((name) => ['-e', name]);
  return execFileSync('cmark-gfm', ['--unsafe', ...extensions], { input: markdown, encoding: 'utf8' });
}

const PROSE_ATTRIBUTE = /^(alt|title|placeholder|aria-label|content|label|value)$/;
const CODE = /^(code|pre|script|style|kbd|textarea)$/;

function* nodesOf(parent, path = '') {
  for (const node of (parent.content ?? parent).childNodes ?? []) {
    const own = `${path}/${node.nodeName}`;
    yield [node, own];
    yield* nodesOf(node, own);
  }
}

const attributesOf = (node, prose) =>
  (node.attrs ?? [])
    .filter(({ name }) => !/^(lang|xml:lang|dir)$/.test(name))
    .map(({ name, value }) => ` ${name}=${PROSE_ATTRIBUTE.test(name) ? prose(value) : value}`)
    .join('');

function describe(html, prose) {
  return [...nodesOf(parse(html, { scriptingEnabled: false }))].flatMap(([node, path]) => {
    if (node.nodeName !== '#text') return path + attributesOf(node, prose) + (node.data ?? '');
    const text = path.split('/').some((name) => CODE.test(name)) ? node.value : prose(node.value);
    return text ? `${path} ${text}` : [];
  });
}

/** Every node of a page in order, with its prose in lower case and its white space collapsed. */
export const appearanceOf = (html) => describe(html, (text) => text.toLowerCase().replace(/[ \t\r\n]+/g, ' '));

/** A page's elements, code and targets without its prose. They are sorted, since a translation may reorder them. */
export const structureOf = (html) => describe(html, () => '').sort();
