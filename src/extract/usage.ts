import type { Entry } from '../catalogs/format.js';
import { formatOf } from '../catalogs/formats/registry.js';
import type { Forms } from '../messages/message.js';
import { parameterNames } from '../messages/parameters.js';
import type { Syntax } from '../messages/syntax.js';
import { plainSyntax } from '../messages/syntaxes/plain.js';
import { syntaxNamed } from '../messages/syntaxes/registry.js';
import { DEFAULT_DOMAIN, definitionFinder, isInTranzFolder, reaches, settleFamilies } from './lookup.js';
import type { ProjectFile } from './settings.js';
import { codeOf, type Failure, type FoundUsage, scanFiles, sourceFiles } from './sources.js';
import { findUnused } from './unused.js';

/** A message of the source locale. */
export interface DefinedMessage {
  readonly domain: string;
  readonly entry: Entry;
  /** Empty where the message still awaits its text. */
  readonly text: Forms;
  readonly syntax: Syntax;
  /** Absolute. */
  readonly path: string;
}

export interface UsageFinding {
  /** Absolute. */
  readonly path: string;
  readonly line: number;
  readonly severity: 'error' | 'note';
  readonly kind: 'undefined' | 'parameters' | 'number' | 'non-literal' | 'unused' | 'unreadable';
  readonly key: string;
  readonly message: string;
}

export interface UsageOptions {
  readonly root: string;
  /** Absolute files and folders. */
  readonly sources: readonly string[];
  readonly project: ProjectFile;
  readonly keywords?: readonly string[] | undefined;
  /** Those of every domain: an id that is left out counts as not defined. */
  readonly defined: readonly DefinedMessage[];
  readonly signal?: AbortSignal | undefined;
}

/** Compares what the code asks for with what the source locale defines. */
export async function checkUsage(options: UsageOptions): Promise<UsageFinding[]> {
  const code = codeOf(options.root, options.project, options.keywords ?? [], options.signal);
  const scan = await scanFiles(code, sourceFiles(code, options.sources));
  const defined = options.defined.map((message) => ({ ...message, id: message.entry.id }));
  const catalogs = [...new Map(defined.map(({ path, domain }) => [path, { path, domain }])).values()];
  const gettextCatalogs = catalogs.filter(({ path }) => formatOf(path)?.idIsText);
  const find = definitionFinder(defined, scan.contexts);
  // `extract` puts the tranz ids of every domain into a template, whatever that is called.
  const findInTemplates = definitionFinder(
    defined.flatMap((message) => (formatOf(message.path)?.template ? { ...message, domain: undefined } : [])),
    scan.contexts,
  );
  const usages = settleFamilies(
    scan,
    catalogs.map(({ path }) => path),
  );

  const findings = scan.failures.map(unreadable);
  const inUse = new Set<string>();
  const homeless = new Set<string | undefined>();
  for (const [index, usage] of usages.entries()) {
    if (usage.number === 'missing') {
      findings.push(finding(usage, 'error', 'number', 'this plural call passes no number; pass the count'));
    }
    if (usage.computed) {
      findings.push(finding(usage, 'note', 'non-literal', 'the id is only known at run time, so it is not checked'));
      continue;
    }
    // A `_` whose runtime is unknown may use a message of either.
    const isEither = scan.usages[index]?.family === 'either';
    const found = find(isEither ? { ...usage, family: 'either' } : usage).filter(
      ({ path }) => isEither || usage.family === 'tranz' || formatOf(path)?.idIsText || isInTranzFolder(path),
    );
    for (const { path } of found) inUse.add(path);
    findings.push(...parameterFindings(usage, found, code.settings.prefix ?? '__'));
    if (found.length > 0 || (usage.family === 'tranz' && findInTemplates(usage).length > 0)) continue;
    if (usage.family === 'tranz' || gettextCatalogs.some(({ domain }) => reaches(usage, domain))) {
      findings.push(undefinedId(usage));
    } else if (!homeless.has(usage.domain)) {
      homeless.add(usage.domain);
      const which = usage.domain === undefined ? '' : ` for the domain "${usage.domain}"`;
      findings.push(finding(usage, 'note', 'undefined', `there is no gettext catalog${which} to check ids against`));
    }
  }

  const named = new Set(usages.flatMap(({ family, domain }) => (family === 'tranz' ? (domain ?? DEFAULT_DOMAIN) : [])));
  const candidates = defined.filter(
    ({ path, domain }) => inUse.has(path) || (isInTranzFolder(path) && named.has(domain)),
  );
  for (const { path, entry } of (await findUnused(code, scan, candidates)).unused) {
    const message = 'no source file uses this key';
    findings.push({ path, line: entry.line, severity: 'note', kind: 'unused', key: entry.key, message });
  }
  return findings;
}

function finding(
  { path, line, id }: FoundUsage,
  severity: UsageFinding['severity'],
  kind: UsageFinding['kind'],
  message: string,
): UsageFinding {
  return { path, line, severity, kind, key: id, message };
}

function unreadable({ path, line, reason, mayHoldMessages }: Failure): UsageFinding {
  return { path, line, severity: mayHoldMessages ? 'error' : 'note', kind: 'unreadable', key: '', message: reason };
}

function undefinedId(usage: FoundUsage): UsageFinding {
  const place = usage.computedDomain ? 'any domain' : `the domain "${usage.domain ?? DEFAULT_DOMAIN}"`;
  const message =
    usage.family === 'tranz'
      ? `used but not defined in ${place}; correct the id, or run tranz-fill extract`
      : 'used but not defined in the gettext catalog; run tranz-fill extract --merge';
  return finding(usage, 'error', 'undefined', message);
}

/** Where several messages could answer the call, it is enough that one of them fits. */
function parameterFindings(usage: FoundUsage, found: readonly DefinedMessage[], stubPrefix: string): UsageFinding[] {
  if (!usage.parameters) return [];
  // Symfony's parameters are named with their delimiters.
  const passed = usage.parameters.map((name) => name.replace(/^[%{ ]+|[%} ]+$/g, ''));
  const isTranz = usage.family === 'tranz';
  const supplied = isTranz && usage.number ? [...passed, 'count'] : passed;
  const messages = found.map(({ text, syntax }) => ({ texts: Object.values(text).filter(Boolean), syntax }));
  // gettext shows the id where it has nothing else.
  if (!isTranz && messages.length === 0) messages.push({ texts: [usage.id, usage.plural ?? ''], syntax: plainSyntax });

  const verdicts = messages.map(({ texts, syntax }): UsageFinding[] => {
    if (texts.every((text) => text === stubPrefix + usage.id || text === `__${usage.id}`)) return [];
    const wanted = new Set(texts.flatMap((text) => parameterNames(text, syntaxNamed(usage.formatting) ?? syntax)));
    if (usage.formatting === 'python-brace') for (const index of texts.flatMap(positionalFields)) wanted.add(index);
    const missing = [...wanted].filter((name) => !supplied.includes(name));
    const extra = passed.filter((name) => !wanted.has(name) && !/^(count|\d+)$/.test(name));
    const given = passed.length > 0 ? `passes only ${passed.join(', ')}` : 'passes no parameters';
    if (missing.length > 0) {
      return [finding(usage, 'error', 'parameters', `the message needs ${missing.join(', ')}, but the call ${given}`)];
    }
    if (!isTranz || extra.length === 0) return [];
    return [
      finding(usage, 'note', 'parameters', `the call passes ${extra.join(', ')}, which the message does not use`),
    ];
  });
  return verdicts.find((verdict) => verdict[0]?.severity !== 'error') ?? verdicts[0] ?? [];
}

/** `0`, `1` ... for each `{0}` or `{}`. */
function positionalFields(text: string): string[] {
  let next = 0;
  const fields = text.replaceAll('{{', '').matchAll(/\{(\d*)(?:[.[!:][^{}]*)?\}/g);
  return Array.from(fields, ([, index]) => index || String(next++));
}
