import { wrapAnsi } from 'fast-wrap-ansi';
import type { Doubt } from '../../../fill/doubts/doubts.js';
import { rulesOf, type TranslationUnit, translationOf } from '../../../fill/project/unit.js';
import { type Forms, SINGLE } from '../../../messages/message.js';
import { renderSamples } from '../../../messages/samples.js';
import { doubtSentences, warningsAbout } from '../../../review/describe.js';
import { printable, type TextStyle } from '../../../text/terminal.js';
import type { Glossary } from '../../../translator/glossary/glossary.js';
import type { Shell } from '../../shell.js';
import { abridged, counted, quoted, shown } from '../reports/output.js';

const LABEL_WIDTH = 10;
const TEXT_COLUMN = LABEL_WIDTH + 3;
const NARROWEST_TEXT = 16;

/** What a reviewer needs to judge an entry, and the `repeats` that the answer also decides. */
export function reviewCard(
  unit: TranslationUnit,
  repeats: readonly TranslationUnit[],
  position: string,
  doubts: readonly Doubt[],
  glossary: Glossary | undefined,
  shell: Shell,
): string[] {
  const { target, source, entry, authors, texts } = unit;
  const samples = renderSamples(translationOf(unit), target.locale, rulesOf(unit).syntax);
  const width = Math.max(0, ...samples.map(({ count }) => String(count).length));
  const author = authors.machine.length > 0 ? authors.record.machine?.by || 'a machine' : 'a person';
  const alike = `${counted(repeats.length, 'more entry', 'more entries')} with this source and translation:`;
  const also = repeats.length > 0 ? [alike, ...abridged(repeats, (other) => nameBeside(unit, other), shell)] : [];
  const sampleLines = samples.map(({ count, text }) => `${String(count).padStart(width)} → ${text}`);
  return [
    '',
    `${shell.paint('bold', `[${position}] ${quoted(source.entry.key)}`)}  ${shown(target.path)}:${entry?.line}, by ${author}`,
    ...field('context', source.entry.context ? [source.entry.context] : [], shell),
    ...field('comment', source.entry.comment ? [source.entry.comment] : [], shell),
    ...field(target.source.locale, listed(source.message?.forms ?? {}), shell),
    ...field(target.locale, listed(texts), shell),
    ...field('samples', sampleLines, shell),
    ...field('doubt', doubtSentences(doubts), shell, 'yellow'),
    ...field('warning', warningsAbout(unit, glossary), shell, 'yellow'),
    ...field('also for', also, shell),
  ];
}

/** The entries that a correction of `unit` is offered to, each with the text that it would replace. */
export function offerCard(unit: TranslationUnit, others: readonly TranslationUnit[], shell: Shell): string[] {
  const line = (other: TranslationUnit): string => {
    const { comment } = other.source.entry;
    return `${nameBeside(unit, other)}${comment ? ` (${comment})` : ''}: ${listed(other.texts).join(' / ')}`;
  };
  return field('same text', abridged(others, line, shell), shell);
}

export function listed(forms: Forms): string[] {
  return Object.entries(forms).map(([form, text]) => (form === SINGLE ? text : `${form}: ${text}`));
}

function nameBeside(unit: TranslationUnit, { source, target }: TranslationUnit): string {
  return quoted(source.entry.key) + (target.path === unit.target.path ? '' : ` in ${shown(target.path)}`);
}

/** Texts beside a label, wrapped at words. */
function field(label: string, texts: readonly string[], shell: Shell, style?: TextStyle): string[] {
  const width = Math.max(NARROWEST_TEXT, shell.columns - TEXT_COLUMN);
  const wrapped = (line: string): string[] => {
    const indent = /^ */.exec(line)?.[0].slice(0, NARROWEST_TEXT / 2) ?? '';
    return (indent + wrapAnsi(line, width - indent.length, { hard: true })).split('\n');
  };
  return texts
    .flatMap((text) => text.split(/\r\n|\n|\r/))
    .flatMap((line) => wrapped(printable(line).replaceAll('\t', '    ')))
    .map((line, index) => {
      const head = shell.paint('dim', (index === 0 ? label : '').padEnd(LABEL_WIDTH));
      return `  ${head} ${style ? shell.paint(style, line) : line}`;
    });
}
