import type { Doubt } from '../../fill/doubts/doubts.js';
import { problemsWith } from '../../fill/problems.js';
import { rulesOf, staleForms, type TranslationUnit, translationOf } from '../../fill/project/unit.js';
import { type Forms, SINGLE } from '../../messages/message.js';
import { renderSamples } from '../../messages/samples.js';
import type { Glossary } from '../../translator/glossary/glossary.js';
import type { Shell } from '../shell.js';
import { quoted, shown } from './output.js';

const LABEL_WIDTH = 10;

/** What a reviewer needs to judge an entry. */
export function reviewCard(
  unit: TranslationUnit,
  position: string,
  doubts: readonly Doubt[],
  glossary: Glossary | undefined,
  shell: Shell,
): string[] {
  const { target, source, entry, authors, texts } = unit;
  const field = (label: string, lines: readonly string[]): string[] =>
    lines
      .flatMap((line) => line.split(/\r\n|\n|\r/))
      .map((line, index) => `  ${shell.paint('dim', (index === 0 ? label : '').padEnd(LABEL_WIDTH))} ${line}`);
  const listed = (forms: Forms): string[] =>
    Object.entries(forms).map(([form, text]) => (form === SINGLE ? text : `${form}: ${text}`));
  const samples = renderSamples(translationOf(unit), target.locale, rulesOf(unit).syntax);
  const width = Math.max(0, ...samples.map(({ count }) => String(count).length));
  const warnings = [
    ...(staleForms(unit).length > 0 ? ['The source has changed since this was translated.'] : []),
    ...problemsWith(unit, texts, glossary).map(({ message }) => message),
  ];
  const author = authors.machine.length > 0 ? authors.record.machine?.by || 'a machine' : 'a person';
  return [
    '',
    `${shell.paint('bold', `[${position}] ${quoted(source.entry.key)}`)}  ${shown(target.path)}:${entry?.line}, by ${author}`,
    ...field('context', source.entry.context ? [source.entry.context] : []),
    ...field('comment', source.entry.comment ? [source.entry.comment] : []),
    ...field(target.source.locale, listed(source.message?.forms ?? {})),
    ...field(target.locale, listed(texts)),
    ...field(
      'samples',
      samples.map(({ count, text }) => `${String(count).padStart(width)} → ${text}`),
    ),
    // A missed term is among the warnings.
    ...field(
      'doubt',
      doubts.flatMap(({ kind, reason }) => (kind === 'glossary' ? [] : shell.paint('yellow', `It ${reason}.`))),
    ),
    ...field(
      'warning',
      warnings.map((warning) => shell.paint('yellow', warning)),
    ),
  ];
}

/** A plural form with some of the counts that choose it. */
export function formLabel({ scheme }: TranslationUnit, form: string): string {
  const counts = scheme?.samples(form).slice(0, 3) ?? [];
  return counts.length > 0 ? `${form} (${counts.join(', ')})` : form;
}
