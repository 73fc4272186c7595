import { knows, type Protocol } from './protocol.js';

const offers = (code) => knows(code?.split('-')[0], []);

/** An error as MyMemory sends it: with HTTP 200, and the notice in place of the translation. */
export const myMemoryNotice = (words, responseStatus: string | number = '403') => ({
  responseData: { translatedText: words },
  responseDetails: words,
  responseStatus,
  matches: '',
});

export const mymemory: Protocol = {
  read({ method, path, query }) {
    if (method !== 'GET' || path !== '/get') return;
    const [from, to] = (query.get('langpair') ?? '').split('|');
    return { texts: query.getAll('q'), from: from === 'autodetect' ? undefined : from, to, markup: false };
  },
  refuse({ query, texts, from = 'en', to }) {
    const notice = (words) => [200, myMemoryNotice(words)];
    if (texts.length !== 1 || !texts[0]) return notice('NO QUERY SPECIFIED');
    if (query.has('de') && !query.get('de').includes('@')) return notice('INVALID EMAIL PROVIDED');
    if (Buffer.byteLength(texts[0]) > 500) return notice('QUERY LENGTH LIMIT EXCEEDED. MAX ALLOWED QUERY : 500 CHARS');
    if (!offers(from)) return notice(`'${from.toUpperCase()}' IS AN INVALID SOURCE LANGUAGE`);
    if (!offers(to)) return notice(`'${to?.toUpperCase()}' IS AN INVALID TARGET LANGUAGE`);
    if (from === to) return notice('PLEASE SELECT TWO DISTINCT LANGUAGES');
  },
  reply: ([translation], { texts, from }) => ({
    responseData: { translatedText: translation, match: 0.85, ...(from === undefined && { detectedLanguage: 'en' }) },
    quotaFinished: false,
    responseDetails: '',
    responseStatus: 200,
    matches: [{ segment: texts[0], translation, match: 0.85, quality: 70, 'created-by': 'MT!' }],
  }),
};
