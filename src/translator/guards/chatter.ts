import { languageOf } from '../../locales/locales.js';

/** The stem of "translation" in the languages that models chat in most. */
const TRANSLATION =
  /translat|tradu[cçkz]|übersetz|vertal|övers[aä]t|overs[æe]t|tłumacz|překlad|çeviri|перев[оое]д|переклад|ترجم|翻译|翻譯|译文|翻訳|번역/i;
const ANNOUNCEMENT = /\bhere(?:['’]s| is| are)\b.*translat/i;
const GREETING = /^(?:sure|certainly|of course|absolutely)(?: thing)?[,!.] +/i;
const AFTERWORD = /\s(?:\(?Note: |Explanation: |Let me know if |I hope (?:this|that) helps)/;
const REFUSAL =
  /\bI(?:['’]m| am) (?:sorry|unable|not able)|\bI apologi[sz]e|\bI can(?:not|['’]t) |\bas an AI\b|\bplease provide (?:the|a|more) (?:text|context)/i;
const ABOUT_TRANSLATING = /\btranslat(?:ion (?:of|is|for|would)|e[sd] (?:to|as|into))\b/i;

const QUOTE = /["“”„«»「」`]/g;
const WRAPPED =
  /^(?:"(.+)"|“(.+)”|„(.+)[“”]|«\s?(.+?)\s?»|「(.+)」|'([^']+)'|‘([^‘]+)’|```(?:[a-z]+ )?([^`]+)```|`([^`]+)`)$/;

const colonsIn = (text: string): number => text.match(/[:：]/g)?.length ?? 0;

/** Of `Sure, here is the translation: "Supprimer"`, it leaves `Supprimer`. */
export function withoutChatter(reply: string, source: string, to: string): string {
  let text = reply;
  const colon = text.search(/[:：]/);
  if (colon > 0 && colon < 120 && colon < text.length - 1 && colonsIn(text) > colonsIn(source)) {
    const lead = text.slice(0, colon);
    const sign = TRANSLATION.test(source) ? ANNOUNCEMENT : TRANSLATION;
    if (sign.test(lead) && !sign.test(source) && !lead.includes('\0')) text = text.slice(colon + 1).trim();
  }
  if (languageOf(to) !== 'en') {
    if (GREETING.test(text) && !GREETING.test(source)) text = text.replace(GREETING, '');
    const afterword = AFTERWORD.exec(text);
    if (afterword && !/note|n\.?b\b|explanation|let me know|I hope/i.test(source))
      text = text.slice(0, afterword.index);
  }
  // Engines that learnt from subtitles start with a dash.
  if (/^[-–*] /.test(text) && /^[\p{L}\d]/u.test(source)) text = text.slice(2);
  return unquoted(text.trim(), source);
}

function unquoted(text: string, source: string): string {
  const inner = WRAPPED.exec(text)?.slice(1).find(Boolean);
  if (inner === undefined || /^[\p{Quotation_Mark}`].*[\p{Quotation_Mark}`]/u.test(source)) return text;
  // `"Yes" or "No"` starts and ends with quotes too.
  const first = inner.search(QUOTE);
  if (first > 0 && inner[first - 1] !== ' ') return text;
  return (inner.match(QUOTE)?.length ?? 0) === (source.match(QUOTE)?.length ?? 0) ? inner : text;
}

/** Thai and Lao ask without a sign, Greek with a semicolon, Chinese and Japanese with a particle. */
const ASKS = /[?？؟;\u037e፧՞か吗嗎呢\p{sc=Thai}\p{sc=Lao}]/u;

/** Chatter that cannot be told from the translation. */
export function chatterIn(text: string, source: string, to: string): string | undefined {
  const isOdd = languageOf(to) !== 'en' || text.length > 2 * source.length + 20;
  if (isOdd && REFUSAL.test(text) && !REFUSAL.test(source)) return "is a model's refusal";
  if (isOdd && ABOUT_TRANSLATING.test(text) && !TRANSLATION.test(source)) return 'talks about the text';
  const isAnswer = source.endsWith('?') && /[.!。]$/.test(text) && !ASKS.test(text) && !/[.!:,] /.test(source);
  return isAnswer ? 'answers the question' : undefined;
}
