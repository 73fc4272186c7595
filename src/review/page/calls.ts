import { countViews, isFlagged, matching, type ReviewItem } from './item.js';
import { otherLocales } from './other-locales.js';
import { type PageCalls, ROWS_PER_PAGE, type RowFilter, type RowOutcome, type RowsReply } from './protocol.js';
import { asDecision, asEdit, asFilter, asId, asRef, listIn, memberOf, RefusedRequest } from './requests.js';
import { previewOf, rowOf, shownLocale } from './rows.js';
import type { ReviewSession } from './session.js';
import { sourceChanges } from './source-changes.js';

type CallHandlers = { readonly [Name in keyof PageCalls]: (data: unknown) => Promise<ReturnType<PageCalls[Name]>> };

/** Answers the page's calls from the session. Each handler takes the request's JSON, unchecked. */
export function callHandlers(session: ReviewSession): CallHandlers {
  const { items, glossary } = session;
  const itemAt = (id: unknown): ReviewItem => {
    const item = items[asId(id)];
    if (!item) throw new RefusedRequest(400, 'There is no such entry. Reload the page.');
    return item;
  };
  const idsOf = (some: readonly ReviewItem[]): number[] => some.map(({ id }) => id);
  const page = (shown: readonly ReviewItem[], filter: RowFilter): RowsReply => ({
    rows: shown.slice(0, ROWS_PER_PAGE).map((item) => rowOf(item, glossary)),
    counts: countViews(items, filter),
    errors: session.errors.map(({ message }) => message),
  });
  const outcome = (id: number, refusal: string | undefined): RowOutcome => {
    return { id, revision: items[id]?.revision ?? 0, refusal };
  };
  return {
    list: (data) =>
      session.inTurn(() => {
        const filter = asFilter(data);
        const found = matching(items, filter);
        const targets = [...new Set(items.map(({ unit }) => unit.target))];
        const inLocale = targets.filter(({ locale }) => !filter.locale || locale === filter.locale);
        return {
          ...page(found, filter),
          project: session.name,
          revision: session.revision,
          ids: idsOf(found),
          flagged: idsOf(found.filter(isFlagged)),
          decided: idsOf(found.filter(({ state }) => state !== 'open')),
          locales: [...new Set(targets.map(({ locale }) => locale))].sort().map(shownLocale),
          files: [...new Set(inLocale.map(({ name }) => name))].sort(),
        };
      }),
    rows: (data) => session.inTurn(() => page(listIn(data, 'ids', itemAt), asFilter(memberOf(data, 'filter')))),
    preview: async (data) => previewOf(itemAt(memberOf(data, 'id')).unit, asEdit(memberOf(data, 'edit')), glossary),
    decide: (data) =>
      session.inTurn(async () => {
        const decisions = listIn(data, 'decisions', asDecision);
        const refusals = await session.decide(decisions);
        const outcomes = decisions.map(({ id, action }, index) => {
          const result = outcome(id, refusals[index]);
          if (result.refusal || action.kind !== 'edit') return result;
          return { ...result, sameSource: session.withSameSource(itemAt(id)).map((item) => rowOf(item, glossary)) };
        });
        return { outcomes };
      }),
    undo: (data) =>
      session.inTurn(async () => {
        const rows = listIn(data, 'rows', asRef);
        const refusals = await session.undo(rows);
        return { outcomes: rows.map(({ id }, index) => outcome(id, refusals[index])) };
      }),
    others: (data) => otherLocales(itemAt(memberOf(data, 'id')).unit, session.project, items),
    changes: async (data) => (await sourceChanges(itemAt(memberOf(data, 'id')).unit)) ?? null,
    finish: () => session.idle().then(() => null),
  };
}
