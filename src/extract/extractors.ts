import { isUtf8 } from 'node:buffer';
import { InputError } from '../errors.js';
import { decodeText, sniffEncoding } from '../text/encoding.js';
import type { MessageUsage, Scanner, ScanOptions } from './scanner.js';

// Parsers are slow to load, and most projects need only some of them.
const SCANNERS = {
  python: async () => (await import('./scanners/python.js')).scanPython,
  javascript: async () => (await import('./scanners/javascript.js')).scanJavaScript,
  django: async () => (await import('./scanners/django.js')).scanDjango,
  jinja2: async () => (await import('./scanners/jinja.js')).scanJinja,
  puente: async () => (await import('./scanners/jinja.js')).scanPuente,
} satisfies Record<string, () => Promise<Scanner>>;

/** `template` is Django or Jinja, whichever the file shows itself to be. */
export type Extractor = keyof typeof SCANNERS | 'template';

export const EXTRACTORS: readonly Extractor[] = ['python', 'javascript', 'template', 'django', 'jinja2', 'puente'];

const JINJA_PATH = /\.(jinja2?|j2|njk)$|(^|\/)jinja2\//i;
const JINJA_TAG = /\{%[-+]?\s*(endtrans|pluralize)\b/;
const DJANGO_TAG =
  /\{% *(load|blocktrans|blocktranslate|translate|trans +[^%\s]|tranz\w*|comment|verbatim|csrf_token|url|static|empty)/;
const JINJA_SYNTAX = /\{[{%]-|\{%\+?\s*(set|macro|import|from|call|raw|do|trans)\b/;

/** The extractor that a file's name calls for. `path` has forward slashes. */
export function extractorFor(path: string): Extractor | undefined {
  if (/\.pyw?$/i.test(path)) return 'python';
  if (/\.(html?|txt|jinja2?|j2|njk|djhtml)$/i.test(path)) return 'template';
  if (/(^|\/)(templates|jinja2)\/.*\.([a-z]html|[a-z]txt|xml|svg|md|rst|eml|email|csv|tex)$/i.test(path))
    return 'template';
  if (/\.([cm]?[jt]s|[jt]sx)$/i.test(path) && !/[.-]min\.js$|\.d\.[cm]?ts$/i.test(path)) return 'javascript';
  return undefined;
}

/** The messages that one file asks for. Throws InputError where it cannot be read as what it is. */
export async function scanSource(bytes: Buffer, extractor: Extractor, options: ScanOptions): Promise<MessageUsage[]> {
  // Most .html and .txt files are not templates of ours, and need be neither valid nor UTF-8.
  if (extractor === 'template' && !isTemplateWithMessages(looseText(bytes), options)) return [];
  // Nor need other people's scripts, whose licence comments are often in some code page.
  if (extractor === 'javascript' && !isUtf8(bytes) && !mentionsMessages(looseText(bytes), options)) return [];
  const charset = extractor === 'python' ? codingCookie(bytes) : undefined;
  const text = decodeText(bytes, charset).text.replace(/\r\n?/g, '\n');
  const isScriptTemplate =
    extractor === 'javascript' && /(^|\/)(templates|jinja2)\//.test(options.path) && /\{%.*%\}|\{\{ /.test(text);
  // Qt keeps its XML catalogs in .ts files.
  if (extractor === 'javascript' && /^<(\?xml|!DOCTYPE TS)/.test(text)) return [];
  const scan = await SCANNERS[extractor === 'template' ? templateLanguage(text, options) : extractor]();
  try {
    return scan(text, options);
  } catch (error) {
    if (error instanceof InputError && isScriptTemplate) return scanSource(bytes, 'template', options);
    if (error instanceof RangeError) throw new InputError('nested too deeply to be read; ignore the file', 1);
    throw error;
  }
}

/** The text of a file in any charset, good enough to search for ASCII and UTF-8. */
export function looseText(bytes: Buffer): string {
  return sniffEncoding(bytes) ? decodeText(bytes).text : bytes.toString('utf8');
}

/** The charset that a Python file declares in its first two lines. */
function codingCookie(bytes: Buffer): string | undefined {
  const cookie = /^(?:[ \t\f]*(?:#.*)?\r?\n)??[ \t\f]*#.*?coding[:=][ \t]*([-\w.]+)/.exec(
    bytes.toString('latin1', 0, 1024),
  );
  return cookie?.[1]?.replaceAll('_', '-').replace(/-(unix|dos|mac)$/, '');
}

function callPattern({ keywords }: ScanOptions): string {
  return `(?<![\\w$])(?:${[...keywords.keys()].join('|').replaceAll('$', '\\$')})\\s*\\(`;
}

/** A quick look, which comments and strings can fool. */
export function mentionsMessages(text: string, options: ScanOptions): boolean {
  return /\{%[-+]?\s*(block)?tran[sz]/.test(text) || new RegExp(callPattern(options)).test(text);
}

function isTemplateWithMessages(text: string, options: ScanOptions): boolean {
  return /\{[{%]/.test(text) && mentionsMessages(text, options);
}

function templateLanguage(text: string, options: ScanOptions): 'django' | 'jinja2' {
  if (JINJA_TAG.test(text)) return 'jinja2';
  if (/\{% *(load|blocktrans|translate|tranz|trans +["'])/.test(text)) return 'django';
  if (JINJA_PATH.test(options.path)) return 'jinja2';
  if (DJANGO_TAG.test(text)) return 'django';
  // Django's only call is _("text"). Where that is all there is, the two languages differ in nothing but escapes.
  const otherCalls = text.replace(/\b_\(("[^"\\\n]*"|'[^'\\\n]*')\)(?=[^\n]{0,200}[%}]\})(?!\s*[.%]|\|\w+\()/g, '');
  return JINJA_SYNTAX.test(text) || new RegExp(callPattern(options)).test(otherCalls) ? 'jinja2' : 'django';
}
