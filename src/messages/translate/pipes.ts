import { RefusedTextError } from '../../errors.js';
import { cldrScheme } from '../plurals/cldr.js';
import { commonestFirst, findCount, modelFor } from '../plurals/counts.js';
import {
  explicitPart,
  type PipeForms,
  pipeForms,
  positionalOf,
  splitVue,
  unservedCounts,
  vueCounts,
} from '../plurals/pipe-message.js';
import { pipeScheme } from '../plurals/pipe-rules.js';
import { intervalSamples, type PipePart, type PipeSyntax, splitPipes } from '../plurals/pipes.js';
import type { Piece, Token } from '../tokens/pieces.js';
import { scan } from '../tokens/scan.js';
import { type Job, splittingAtPipes } from './job.js';
import { translatePieces } from './pieces.js';
import type { Count } from './sample-numbers.js';

export const countsOf = (count: Token | undefined, samples: readonly number[]): Count[] =>
  count ? [{ id: count.id, samples }] : [];

/** Translates the forms of one pipe plural, each with its interval or tag. */
export class PipeTranslation {
  private readonly forms: PipeForms;
  private readonly job: Job;

  constructor(
    private readonly parts: readonly PipePart[],
    private readonly syntax: PipeSyntax,
    job: Job,
  ) {
    this.job = splittingAtPipes(job);
    this.forms = pipeForms(parts, job.from, syntax, (text) => scan(text, job.writing));
  }

  async whole(): Promise<string> {
    const { parts } = this;
    const [firstPositional] = positionalOf(parts);
    const forms = await Promise.all(
      parts.flatMap((part) => {
        if (part.interval) return [this.explicit(part)];
        return part === firstPositional ? this.positionalFrom(0, parts) : [];
      }),
    );
    return indentOf(parts[0]) + forms.join(separatorOf(parts)) + (parts.at(-1)?.suffix ?? '');
  }

  explicit(part: PipePart): Promise<string> {
    const counts = part.interval ? intervalSamples(part.interval) : [];
    const own = counts.filter((count) => explicitPart(this.parts, count) === part);
    return this.form(part, this.forms.pieces.get(part) ?? [], commonestFirst(own, cldrScheme(this.job.to)));
  }

  /** The positional forms from this index on, for a message in which `beside` take their own counts first. */
  positionalFrom(first: number, beside: readonly PipePart[]): Promise<string>[] {
    const scheme = pipeScheme(this.job.to, this.syntax);
    return scheme.forms.slice(first).map((form) => {
      const all = scheme.samples(form);
      const reached = all.filter((count) => !explicitPart(beside, count));
      const { nodes, samples } = modelFor<Piece>(reached.length > 0 ? reached : all, this.forms);
      const positional = positionalOf(this.parts);
      const model = positional.find((part) => this.forms.pieces.get(part) === nodes);
      return this.form(model ?? positional[Number(form)] ?? positional.at(-1), nodes, samples);
    });
  }

  private async form(
    part: PipePart | undefined,
    pieces: readonly Piece[],
    samples: readonly number[],
  ): Promise<string> {
    const text = await translatePieces(pieces, countsOf(this.forms.count, samples), this.job);
    const label = part?.prefix.trimStart() ?? '';
    const form = label === '' ? withoutTag(text.trim(), this.syntax) : label + text.trim();
    // A pipe at the edge of a form would join the one that separates it from the next.
    if (/^\||\|$/.test(form)) return ` ${form} `;
    if (splitPipes(form, this.syntax)[0]?.prefix.trim() === label.trim()) return form;
    throw new RefusedTextError('the translation starts with what the runtime would read as an interval');
  }
}

/** The runtime would take a leading "Note:" for a tag and drop it. A no-break space before the colon prevents that. */
export function withoutTag(text: string, syntax: PipeSyntax): string {
  const [part] = splitPipes(text, syntax);
  return part && !part.interval && part.prefix.includes(':') ? text.replace(':', '\u00a0:') : text;
}

const indentOf = (part: PipePart | undefined): string => /^\s*/.exec(part?.prefix ?? '')?.[0] ?? '';

function separatorOf([first, second]: readonly PipePart[]): string {
  return second ? `${first?.suffix ?? ''}|${indentOf(second)}` : '|';
}

/** vue-i18n knows no language's rules until the app gives it some, so the source's forms are kept. */
export async function translateVue(text: string, job: Job): Promise<string> {
  const forms = splitVue(text).map((form) => scan(form, job.writing));
  const count = forms.length > 1 ? findCount(forms.at(-1) ?? [], forms[forms.length > 2 ? 1 : 0] ?? []) : undefined;
  const translated = forms.map((pieces, index) => {
    const samples = count ? commonestFirst(vueCounts(index, forms.length), cldrScheme(job.to)) : [];
    return translatePieces(pieces, countsOf(count, samples), job);
  });
  return (await Promise.all(translated)).join('|');
}

/** Appends the forms that a person's text lacks. */
export async function completePipes(original: string, text: string, syntax: PipeSyntax, job: Job): Promise<string> {
  const [sourceParts, parts] = [splitPipes(original, syntax), splitPipes(text, syntax)];
  const translation = new PipeTranslation(sourceParts, syntax, job);
  const owners = new Set(unservedCounts(sourceParts, parts, job, syntax).map((n) => explicitPart(sourceParts, n)));
  const intervals = sourceParts.filter((part) => owners.has(part));
  // An interval would take counts away from the person's positional forms.
  const positional = positionalOf(parts).length;
  const added = await Promise.all(
    positional > 0 || owners.has(undefined)
      ? translation.positionalFrom(positional, parts)
      : intervals.map((part) => translation.explicit(part)),
  );
  const end = text.length - (parts.at(-1)?.suffix.length ?? 0);
  return [text.slice(0, end), ...added].join(separatorOf(parts)) + text.slice(end);
}
