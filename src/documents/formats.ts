import { extname } from 'node:path';
import { ConfigurationError } from '../errors.js';
import { didYouMean } from '../text/suggest.js';
import type { ParseDocument } from './blocks/block.js';

export interface DocumentFormat {
  readonly extensions: readonly string[];
  /** The charset that a file names in its first bytes, which are given as Latin-1. */
  declaredCharset?(head: string): string | undefined;
  load(): Promise<ParseDocument>;
}

const DOCUMENT_FORMATS = {
  markdown: {
    extensions: ['.md', '.markdown', '.mdown', '.mkd'],
    load: async () => (await import('./markdown/markdown.js')).parseMarkdown,
  },
  html: {
    extensions: ['.html', '.htm', '.xhtml'],
    declaredCharset: htmlCharset,
    load: async () => (await import('./html/html.js')).parseHtml,
  },
  srt: { extensions: ['.srt'], load: async () => (await import('./subtitles/srt.js')).parseSrt },
  vtt: { extensions: ['.vtt'], load: async () => (await import('./subtitles/vtt.js')).parseVtt },
} satisfies Record<string, DocumentFormat>;

/** `text` and `message` are no documents: each phrase or line of theirs stands alone. */
export type TextFormat = 'text' | 'message' | keyof typeof DOCUMENT_FORMATS;

const documentFormats: ReadonlyMap<string, DocumentFormat> = new Map(Object.entries(DOCUMENT_FORMATS));

export const TEXT_FORMATS: readonly string[] = ['text', 'message', ...documentFormats.keys()];

const isTextFormat = (name: string): name is TextFormat => TEXT_FORMATS.includes(name);

/** Patterns to protect ask for `message` where no format is named, since `text` protects nothing. */
export function requireFormat(name: string | undefined, protect: readonly RegExp[]): TextFormat {
  if (name === undefined) return protect.length > 0 ? 'message' : 'text';
  if (!isTextFormat(name)) {
    const meant = formatOfPath(`name.${name}`) ?? String(name);
    throw new ConfigurationError(
      `Unknown format "${name}".${didYouMean(meant, TEXT_FORMATS)} The formats are ${TEXT_FORMATS.join(', ')}.`,
    );
  }
  if (name === 'text' && protect.length > 0)
    throw new ConfigurationError(
      'The format "text" protects nothing. Use the format "message" with patterns to protect.',
    );
  return name;
}

export const documentFormat = (name: TextFormat): DocumentFormat | undefined => documentFormats.get(name);

export function formatOfPath(path: string): TextFormat | undefined {
  const extension = extname(path).toLowerCase();
  return TEXT_FORMATS.filter(isTextFormat).find((name) => documentFormat(name)?.extensions.includes(extension));
}

const UNREAD_MARKUP = /^\.(?:mdx|rst|a(?:scii)?doc|tex|org|xml|svg|php|vue|ass|ssa|ttml|ipynb|csv)$/;
const CATALOG = /^\.(?:json|ya?ml|toml|pot?|properties|strings|xlf|xliff|arb|resx|ftl)$/;

/** Advice for a file whose name shows that it has syntax, which `text` would send to the engine. */
export function unreadSyntax(path: string): string | undefined {
  const extension = extname(path).toLowerCase();
  if (CATALOG.test(extension)) return 'For a catalog of messages, use tranz-fill.';
  return UNREAD_MARKUP.test(extension) ? 'Check the result.' : undefined;
}

function htmlCharset(head: string): string | undefined {
  const declaration = /<(?:meta\s[^>]*?charset|\?xml\s[^>]*?encoding)\s*=\s*["']?([\w-]+)/i;
  const charset = declaration.exec(head.replace(/<!--.*?-->/gs, ''))?.[1];
  // Browsers read these as Windows-1252, and pages rely on it.
  return charset?.replace(/^(?:iso-8859-1|latin1|(?:us-)?ascii)$/i, 'windows-1252');
}
