import { findDoubts } from '../../fill/doubts/doubts.js';
import { sourceFormFor, type TranslationUnit, whyOptional } from '../../fill/project/unit.js';
import { SINGLE } from '../../messages/message.js';
import type { Glossary } from '../../translator/glossary/glossary.js';
import { doubtSentences, formLabel, warningsAbout } from '../describe.js';
import { inReviewOrder } from '../order.js';
import { type ExportedRow, fileOf, printRowId } from './row.js';

export interface ExportedEntry {
  readonly unit: TranslationUnit;
  readonly rows: readonly ExportedRow[];
}

/** A row for each form of each unit, the doubtful units first. */
export function exportEntries(units: readonly TranslationUnit[], glossary: Glossary | undefined): ExportedEntry[] {
  const doubts = findDoubts(units, glossary);
  return inReviewOrder(units, doubts).map((unit) => {
    const { target, source, texts } = unit;
    const { key, context, comment } = source.entry;
    const common = {
      file: fileOf(target),
      key,
      comment: [context && `Context: ${context}`, comment].filter(Boolean).join('\n'),
      doubts: [...doubtSentences(doubts.get(unit) ?? []), ...warningsAbout(unit, glossary)].join('\n'),
      sourceLocale: target.source.locale,
      locale: target.locale,
    };
    const rows = formsOf(unit).map((form) => ({
      ...common,
      id: printRowId(unit, form),
      form: form === SINGLE ? '' : formLabel(unit, form),
      source: sourceFormFor(unit, form),
      translation: texts[form] ?? '',
    }));
    return { unit, rows };
  });
}

/** A plural that lacks a form gets an empty row for it, since it cannot be approved without. */
function formsOf(unit: TranslationUnit): string[] {
  return [...Object.keys(unit.texts), ...unit.missing.filter((form) => !whyOptional(unit, form))];
}
