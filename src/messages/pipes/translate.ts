import { RefusedTextError } from '../../errors.js';
import { cldrScheme } from '../plurals/cldr.js';
import { commonestFirst, modelFor } from '../plurals/counts.js';
import type { Job } from '../syntax.js';
import type { Piece } from '../tokens/pieces.js';
import { scan } from '../tokens/scan.js';
import { translatePieces } from '../translate/pieces.js';
import { countsOf } from '../translate/sample-numbers.js';
import {
  explicitPart,
  indexedOf,
  type PipeForms,
  pipeForms,
  pluralParts,
  positionalOf,
  unservedCounts,
} from './forms.js';
import { intervalSamples, type PipeDialect, type PipePart, splitPipes } from './parser.js';

const splittingAtPipes = (job: Job): Job => ({ ...job, writing: { ...job.writing, splitsAtPipes: true } });

export function translatePipes(text: string, dialect: PipeDialect, job: Job): Promise<string> | undefined {
  const parts = pluralParts(text, dialect);
  if (parts) return new PipeTranslation(parts, dialect, job).whole();
  if (!dialect.pluralSign || !text.includes(dialect.pluralSign)) return undefined;
  return translatePieces(scan(text, job.writing), [], splittingAtPipes(job)).then((translation) =>
    splitPipes(text, dialect)[0]?.prefix.trim() ? translation : withoutTag(translation, dialect),
  );
}

/** Translates the forms of one pipe plural, each with its interval or tag. */
class PipeTranslation {
  private readonly forms: PipeForms;
  private readonly job: Job;

  constructor(
    private readonly parts: readonly PipePart[],
    private readonly dialect: PipeDialect,
    job: Job,
  ) {
    this.job = splittingAtPipes(job);
    this.forms = pipeForms(parts, job.from, dialect, (text) => scan(text, job.writing));
  }

  async whole(): Promise<string> {
    const { parts } = this;
    const [firstPositional] = positionalOf(parts);
    // An interval ahead of the positional forms would shift their indexes.
    const ordered = this.dialect.indexesIntervals
      ? [...positionalOf(parts), ...parts.filter((it) => it.interval)]
      : parts;
    const forms = await Promise.all(
      ordered.flatMap((part) => {
        if (part.interval) return [this.explicit(part)];
        return part === firstPositional ? this.positionalFrom(0, parts) : [];
      }),
    );
    return indentOf(parts[0]) + forms.join(separatorOf(parts, this.dialect)) + (parts.at(-1)?.suffix ?? '');
  }

  explicit(part: PipePart): Promise<string> {
    const counts = part.interval ? intervalSamples(part.interval) : [];
    const own = counts.filter((count) => explicitPart(this.parts, count) === part);
    return this.form(part, this.forms.pieces.get(part) ?? [], commonestFirst(own, cldrScheme(this.job.to)));
  }

  /** The positional forms from this index on, for a message in which `beside` take their own counts first. */
  positionalFrom(first: number, beside: readonly PipePart[]): Promise<string>[] {
    const scheme = this.dialect.scheme(this.job.to);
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
    const form = label === '' ? withoutTag(text.trim(), this.dialect) : label + text.trim();
    // A pipe at the edge of a form would join the one that separates it from the next.
    if (/^\||\|$/.test(form)) return ` ${form} `;
    if (splitPipes(form, this.dialect)[0]?.prefix.trim() === label.trim()) return form;
    throw new RefusedTextError('the translation starts with what the runtime would read as an interval');
  }
}

/** The runtime would take a leading "Note:" for a tag and drop it. A no-break space before the colon prevents that. */
function withoutTag(text: string, dialect: PipeDialect): string {
  const [part] = splitPipes(text, dialect);
  return part && !part.interval && part.prefix.includes(':') ? text.replace(':', '\u00a0:') : text;
}

const indentOf = (part: PipePart | undefined): string => /^\s*/.exec(part?.prefix ?? '')?.[0] ?? '';

function separatorOf([first, second]: readonly PipePart[], { separator = '|' }: PipeDialect): string {
  return second ? `${first?.suffix ?? ''}|${indentOf(second)}` : separator;
}

/** Appends the forms that a person's text lacks. */
export async function completePipes(original: string, text: string, dialect: PipeDialect, job: Job): Promise<string> {
  const [sourceParts, parts] = [splitPipes(original, dialect), splitPipes(text, dialect)];
  const translation = new PipeTranslation(sourceParts, dialect, job);
  const owners = new Set(unservedCounts(sourceParts, parts, job, dialect).map((n) => explicitPart(sourceParts, n)));
  const intervals = sourceParts.filter((part) => owners.has(part));
  // An interval would take counts away from the person's positional forms.
  const positional = positionalOf(parts).length;
  const added = await Promise.all(
    positional > 0 || owners.has(undefined)
      ? translation.positionalFrom(indexedOf(parts, dialect).length, parts)
      : intervals.map((part) => translation.explicit(part)),
  );
  const end = text.length - (parts.at(-1)?.suffix.length ?? 0);
  return [text.slice(0, end), ...added].join(separatorOf(parts, dialect)) + text.slice(end);
}
