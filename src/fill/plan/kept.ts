import { SINGLE } from '../../messages/message.js';
import { textOf as wholeTextOf } from '../../messages/reading.js';
import { escapeRegExp } from '../../text/regexp.js';
import type { Glossary } from '../../translator/glossary/glossary.js';
import { problemsWith } from '../problems.js';
import type { TranslationUnit } from '../project/unit.js';
import type { Witness } from '../project/witnesses.js';
import { isKeptWhole, isWordy, LONGEST_VALUE, suffice } from './kept-whole.js';
import { hasDelimited, ownPlaceholders } from './own-placeholders.js';
import { REUSE, type Task } from './task.js';

/** How many of the translations must keep it. Some translate code by mistake, but none leaves a whole line by chance. */
const SHARE_FOR_SPAN = 0.75;
const SHARE_FOR_LINE = 0.5;
/** Lower-case text in a tag or in quotes, or a word with a sign inside: `rustup-init.exe`, `owner/name`, `uid=x`. */
const SPAN =
  /(?<=<(\w+)>)[a-z][^<>\n]*(?=<\/\1>)|(?<=(?:^|\s)(''|['"]))[a-z][^'"\n]*(?=\2(?!\w))|(?<=^|[\s("'>])\.?[a-z][\w-]+(?:[./=_][\w-]{2,})+/gi;
/** `userId`, `id_rsa`, `Config.Save`, `depth=2` and `-verbose`. */
const CODE_NAME =
  /(?<![\w.%-])(?:(?:[a-z]{2,}[A-Z][a-z]|[A-Za-z]{2,}_[A-Za-z\d]|(?:[A-Z]\w+\.)+[A-Z])\w*|\w+=\w*(?=[.,;)"']{0,3}(?:\s|$))|(?<=\s)-[A-Za-z][\w-]+)(?![\p{L}-])/gu;
/** One line among several that may be typed into a shell. */
const COMMAND_LINE = /(?<=^[ \t]{0,9}(?:[$>] )?)[a-z][\w.-]* .*\S/gm;

const textOf = ({ source }: TranslationUnit): string => source.message?.forms[SINGLE] ?? '';
const allFormsOf = ({ source }: TranslationUnit): string => (source.message ? wholeTextOf(source.message) : '');
const spansOf = (text: string): string[] => [
  ...(text.match(SPAN) ?? []).filter((span) => !/^\p{Lu}/u.test(span)),
  ...(text.match(CODE_NAME) ?? []),
];
const linesOf = (text: string): string[] => (text.includes('\n') ? (text.match(COMMAND_LINE) ?? []) : []);

/** Whether other locales could tell anything about the task. */
export function needsWitnesses({ kind, unit }: Task): boolean {
  if (kind !== 'translate') return false;
  const text = textOf(unit);
  if (text !== '' && text.length <= LONGEST_VALUE) return true;
  return spansOf(text).length > 0 || linesOf(text).length > 0 || hasDelimited(allFormsOf(unit));
}

/** Whether words are about to be left as they are, which any other language may yet show to be wrong. */
export function needsFurtherWitnesses({ kind, unit }: Task, witnesses: readonly Witness[]): boolean {
  return kind === 'translate' && isWordy(textOf(unit)) && isKeptWhole(unit, witnesses, []);
}

/** The task, with what its catalog shows to be no language: the whole of a short value, or code in a sentence. */
export function withKept(
  task: Task,
  witnesses: readonly Witness[],
  further: readonly Witness[],
  glossary?: Glossary,
): Task {
  if (task.kind !== 'translate') return task;
  const { unit } = task;
  const text = textOf(unit);
  const { id } = unit.source.entry;
  const forms = { [SINGLE]: text };
  if (
    isKeptWhole(unit, witnesses, further) &&
    problemsWith(unit, forms, glossary).every(({ severity }) => severity !== 'error')
  ) {
    return { ...task, kind: 'reuse', newText: { forms, by: REUSE } };
  }
  const changers = witnesses.filter(({ texts }) => (texts.get(id) ?? text) !== text);
  const isKept = (span: string, share: number, isWord: boolean): boolean => {
    const keepers = changers.filter(({ texts }) => texts.get(id)?.includes(span));
    return keepers.length >= changers.length * share && suffice(keepers, isWord);
  };
  const spans = [
    ...linesOf(text).filter((line) => isKept(line, SHARE_FOR_LINE, true)),
    ...spansOf(text).filter((span) => isKept(span, SHARE_FOR_SPAN, /^[\p{L} ]+$/u.test(span))),
  ];
  const patterns = [
    ...spans.sort((a, b) => b.length - a.length).map((span) => `(?<!\\w)${escapeRegExp(span)}(?!\\w)`),
    ...ownPlaceholders(allFormsOf(unit), unit.target.source, witnesses).map(escapeRegExp),
  ];
  return patterns.length > 0 ? { ...task, kept: new RegExp(patterns.join('|'), 'g') } : task;
}
