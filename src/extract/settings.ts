import { join } from 'node:path';
import { pathMatcher } from '../catalogs/files/walk.js';
import { JSON_FORMAT } from '../catalogs/formats/json/format.js';
import { PO } from '../catalogs/formats/po/format.js';
import { YAML } from '../catalogs/formats/yaml/format.js';
import { ConfigurationError } from '../errors.js';
import { didYouMean } from '../text/suggest.js';
import { EXTRACTORS, type Extractor } from './extractors.js';

type Section = ReadonlyMap<string, { readonly value: string; readonly line: number }>;

/** What extraction needs of tranz.ini. */
export interface ProjectFile {
  readonly sections: ReadonlyMap<string, Section>;
  readonly exclude: readonly string[];
}

/** How the files that match a pattern are read. */
export interface SourceRule {
  matches(path: string): boolean;
  readonly ignore: boolean;
  readonly extractor: Extractor | undefined;
  readonly domain: string | undefined;
}

/** The formats that stubs are written in. */
export const STUB_FORMATS = [YAML, JSON_FORMAT, PO];
const OUTPUT_FORMATS = ['yml', 'yaml', 'json', 'po', 'pot'] as const;
type OutputFormat = (typeof OUTPUT_FORMATS)[number];

export interface ExtractSettings {
  /** The first that matches a file counts. */
  readonly rules: readonly SourceRule[];
  readonly keywords: readonly string[];
  readonly commentTags: readonly string[];
  readonly trimmed: boolean;
  readonly newstyle: boolean;
  readonly format: OutputFormat | undefined;
  readonly prefix: string | undefined;
  /** As written: the caller checks that it stays inside the project. */
  readonly output: string | undefined;
  readonly project: string | undefined;
  readonly projectVersion: string | undefined;
  readonly bugsAddress: string | undefined;
}

const GENERAL_KEYS = [
  ...['keywords', 'comment_tags', 'jinja_trimmed', 'jinja_newstyle'],
  ...['format', 'prefix', 'output', 'project', 'project_version', 'bugs_address'],
];
const RULE_KEYS = ['extractor', 'domain', 'ignore'];
const TRUE = ['true', 'yes', 'on', '1'];
const FALSE = ['false', 'no', 'off', '0'];

/** A domain becomes part of a file's name, which django_translate splits at its dots. */
export function isDomainName(name: string): boolean {
  return /^[\p{L}\p{N}_][\p{L}\p{N}_+-]{0,99}$/u.test(name);
}

/** Reads `[extract]` and each `[extract: PATTERN]`. */
export function extractSettings(root: string, { sections }: ProjectFile): ExtractSettings {
  const path = join(root, 'tranz.ini');
  const rules: SourceRule[] = [];
  let general = new SectionReader(path, new Map(), GENERAL_KEYS);
  for (const [name, section] of sections) {
    const [isOurs, patterns] = /^extract(?:\s*:\s*|\s+|$)(.*)$/i.exec(name.trim()) ?? [];
    if (isOurs === undefined) continue;
    if (patterns) rules.push(ruleOf(root, patterns, new SectionReader(path, section, RULE_KEYS)));
    else general = new SectionReader(path, section, GENERAL_KEYS);
  }
  return {
    rules,
    // A comma before a number belongs to the keyword, as in `tn:1,2`.
    keywords: general.list('keywords', /,(?!\d)|\s/),
    commentTags: ['Translators', 'L10n:', ...general.list('comment_tags', /[,\n]/)],
    trimmed: general.flag('jinja_trimmed'),
    newstyle: general.flag('jinja_newstyle'),
    format: general.choice('format', OUTPUT_FORMATS),
    prefix: general.text('prefix'),
    output: general.text('output'),
    project: general.text('project'),
    projectVersion: general.text('project_version'),
    bugsAddress: general.text('bugs_address'),
  };
}

function ruleOf(root: string, patterns: string, section: SectionReader): SourceRule {
  const domain = section.text('domain');
  if (domain !== undefined && !isDomainName(domain)) {
    throw section.fault('domain', `"${domain}" cannot be a domain. Use letters, digits, _ and -.`);
  }
  // Babel and Puente write `**.py` for what .gitignore writes as `**/*.py`.
  const globs = patterns.split(',').map((pattern) => pattern.trim().replace(/\*\*(?=[^/*])/g, '**/*'));
  return {
    matches: pathMatcher(root, globs),
    ignore: section.flag('ignore'),
    extractor: section.choice('extractor', EXTRACTORS),
    domain,
  };
}

class SectionReader {
  constructor(
    private readonly path: string,
    private readonly section: Section,
    known: readonly string[],
  ) {
    const unknown = [...section.keys()].find((key) => !known.includes(key));
    if (unknown === undefined) return;
    const hint = didYouMean(unknown, known) || ` This section takes ${known.join(', ')}.`;
    throw this.fault(unknown, `unknown setting "${unknown}".${hint}`);
  }

  text(key: string): string | undefined {
    return this.section.get(key)?.value.trim() || undefined;
  }

  list(key: string, separator: RegExp): string[] {
    return (this.text(key) ?? '').split(separator).flatMap((item) => item.trim() || []);
  }

  flag(key: string): boolean {
    return TRUE.includes(this.choice(key, [...TRUE, ...FALSE]) ?? '');
  }

  choice<Choice extends string>(key: string, choices: readonly Choice[]): Choice | undefined {
    const text = this.text(key);
    const choice = choices.find((candidate) => candidate === text?.toLowerCase());
    if (text === undefined || choice) return choice;
    throw this.fault(key, `${key} takes ${choices.join(', ')}; not "${text}".${didYouMean(text, choices)}`);
  }

  fault(key: string, message: string): ConfigurationError {
    return new ConfigurationError(`${this.path}:${this.section.get(key)?.line}: ${message}`);
  }
}
