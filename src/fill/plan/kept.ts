import { SINGLE } from '../../messages/message.js';
import { escapeRegExp } from '../../text/regexp.js';
import type { Glossary } from '../../translator/glossary/glossary.js';
import { problemsWith } from '../problems.js';
import type { TranslationUnit } from '../project/unit.js';
import type { Witness } from '../project/witnesses.js';
import { REUSE, type Task } from './task.js';

const LONGEST_VALUE = 40;
/** Languages of one script share many words, such as "Status" and "No", and few symbols by chance. */
const WORD = /\p{L}{4}|\p{Lu}\p{Ll}/u;
/** Languages differ in these even where they keep the names: word order, a colon's spacing, and units of bytes. */
const VARIES = /\p{L}{2}.* .*\p{L}{3}|^\p{Ll}{4,}$|[:?!]\s|[:?!]$|\b[kKMGT]?i?B\b/u;
/** Lower-case text in a tag or in quotes, or a word with a sign inside: `rustup-init.exe`, `owner/name`, `uid=x`. */
const SPAN =
  /(?<=<(\w+)>)[a-z][^<>\n]*(?=<\/\1>)|(?<=(?:^|\s)(['"]))[a-z][^'"\n]*(?=\2(?!\w))|(?<=^|[\s("'>])\.?[a-z][\w-]+(?:[./=_][\w-]{2,})+/gi;

const textOf = ({ source }: TranslationUnit): string => source.message?.forms[SINGLE] ?? '';
const spansOf = (text: string): string[] => (text.match(SPAN) ?? []).filter((span) => !/^\p{Lu}/u.test(span));

/** Whether other locales could tell anything about the task. */
export function needsWitnesses({ kind, unit }: Task): boolean {
  const text = textOf(unit);
  return kind === 'translate' && text !== '' && (text.length <= LONGEST_VALUE || spansOf(text).length > 0);
}

/** The task, with what other locales keep as the source has it: the whole of a short value, or code in a sentence. */
export function withKept(task: Task, witnesses: readonly Witness[], glossary?: Glossary): Task {
  if (task.kind !== 'translate' || witnesses.length === 0) return task;
  const { unit } = task;
  const text = textOf(unit);
  const { id } = unit.source.entry;
  const holders = witnesses.filter(({ texts }) => texts.has(id));
  const changers = holders.filter(({ texts }) => texts.get(id) !== text);
  if (changers.length > 0) {
    const isKept = (span: string): boolean =>
      changers.every(({ texts }) => texts.get(id)?.includes(span)) && suffice(changers, /^[\p{L} ]+$/u.test(span));
    const kept = spansOf(text).filter(isKept);
    return kept.length > 0
      ? { ...task, kept: new RegExp(`(?<!\\w)(?:${kept.map(escapeRegExp).join('|')})(?!\\w)`, 'g') }
      : task;
  }
  const trusted = holders.filter(({ isTrusted }) => isTrusted);
  if (text.length > LONGEST_VALUE || VARIES.test(text) || !suffice(trusted, WORD.test(text))) return task;
  const forms = { [SINGLE]: text };
  if (problemsWith(unit, forms, glossary).some(({ severity }) => severity === 'error')) return task;
  return { ...task, kind: 'reuse', newText: { forms, by: REUSE } };
}

/** A symbol takes two witnesses or one of another script. A word takes two, with one of another script among them. */
function suffice(witnesses: readonly Witness[], isWord: boolean): boolean {
  const hasOtherScript = witnesses.some(({ isOtherScript }) => isOtherScript);
  return isWord ? witnesses.length > 1 && hasOtherScript : witnesses.length > 1 || hasOtherScript;
}
