import { InputError } from '../../errors.js';
import type { MessageUsage, ScanOptions } from '../scanner.js';
import {
  type Arguments,
  type ArgumentValue,
  braceFormatting,
  concatenate,
  type Formatting,
  formatted,
  literal,
  mappingOf,
  NOTHING,
  percentFormatting,
  UNKNOWN,
  usageOfCall,
} from './call.js';
import { taggedLines } from './comments.js';
import { type JinjaPiece, type JinjaToken, piecesOf, splitAt } from './jinja-tokens.js';
import { unescapePython } from './python-escapes.js';
import { collapseBlock, trimBlock } from './whitespace.js';

export function scanJinja(text: string, options: ScanOptions, tidy = (block: string): string => block): MessageUsage[] {
  const usages: MessageUsage[] = [];
  const pieces = piecesOf(text).values();
  // As in Babel, a comment belongs to the next message, however far off.
  let comments: readonly string[] = [];
  for (const piece of pieces) {
    if (piece.kind === 'comment') {
      const lines = taggedLines(piece.text, options.commentTags);
      if (lines.length > 0) comments = lines;
    }
    if (!('tokens' in piece)) continue;
    const [head, ...rest] = piece.tokens;
    const isBlock = piece.kind === 'block' && head?.text === 'trans';
    const found = [...callsIn(isBlock ? rest : piece.tokens, options)];
    if (isBlock) found.unshift(blockMessage(rest, piece.line, pieces, options, tidy));
    for (const usage of found.filter(({ id, computed }) => id !== '' || computed)) {
      usages.push({ ...usage, comments });
      comments = [];
    }
  }
  return usages;
}

/** Jinja with Puente's extension, which collapses the white space of every `trans` block. */
export function scanPuente(text: string, options: ScanOptions): MessageUsage[] {
  return scanJinja(text, options, collapseBlock);
}

function* callsIn(tokens: readonly JinjaToken[], options: ScanOptions): Generator<MessageUsage> {
  for (const [at, token] of tokens.entries()) {
    if (token.kind === 'group') yield* callsIn(token.inner, options);
    const list = tokens[at + 1];
    if (token.kind !== 'name' || list?.text !== '(' || /^(\||macro)$/.test(tokens[at - 1]?.text ?? '')) continue;
    // Jinja's i18n extension binds `_` to gettext.
    const keyword = options.keywords.get(token.text === '_' ? 'gettext' : token.text);
    if (!keyword) continue;
    const given = argumentsOf(list);
    const usage = usageOfCall(keyword, given, token.line, () => [], formattingOf(given, tokens.slice(at + 2, at + 5)));
    if (usage) yield usage;
  }
}

function argumentsOf(list: JinjaToken): Arguments {
  const positional: ArgumentValue[] = [];
  const named = new Map<string, ArgumentValue>();
  let spread = false;
  for (const item of splitAt(list.inner, /,/)) {
    if (item[0]?.text.startsWith('*')) spread = true;
    else if (item[0] && item[1]?.text === '=') named.set(item[0].text, evaluate(item.slice(2)));
    else if (!spread) positional.push(evaluate(item));
  }
  return { positional, named, spread };
}

function evaluate(tokens: readonly JinjaToken[]): ArgumentValue {
  if (tokens.some(({ text }) => /^(if|or|and)$/.test(text))) return UNKNOWN;
  const [first = UNKNOWN, ...rest] = splitAt(tokens, /[~+]/).map(evaluateTerm);
  return rest.reduce(concatenate, first);
}

function evaluateTerm(tokens: readonly JinjaToken[]): ArgumentValue {
  const [first] = tokens;
  if (first?.kind === 'string') {
    const end = tokens.findIndex(({ kind }) => kind !== 'string');
    const strings = end < 0 ? tokens : tokens.slice(0, end);
    const text = strings.map(({ text, line }) => unescapePython(text.slice(1, -1), line)).join('');
    const value: ArgumentValue = { kind: 'text', text, whole: true, line: first.line };
    return end < 0 ? value : formatted(value);
  }
  if (first === undefined || tokens.length > 1) return UNKNOWN;
  if (first.text === '(') return evaluate(first.inner);
  if (first.text !== '{') return /^[Nn]one$/.test(first.text) ? NOTHING : UNKNOWN;
  return mappingOf(splitAt(first.inner, /,/).map((item) => literal(evaluate(splitAt(item, /:/)[0] ?? []))));
}

function formattingOf(call: Arguments, [operator, operand, list]: readonly JinjaToken[]): Formatting | undefined {
  if (operator?.text === '%' && operand) return percentFormatting(evaluate([operand]));
  const applied = `${operator?.text}${operand?.text}`;
  if (list?.text === '(' && /^(\|fe?|\.format)$/.test(applied)) return braceFormatting(argumentsOf(list));
  const isFilter = list?.text === '(' && applied === '|format';
  const { named, spread } = isFilter ? argumentsOf(list) : call;
  if (named.size === 0 || spread) return undefined;
  // New-style gettext takes the values as keyword arguments, and adds two of its own.
  return percentFormatting(mappingOf([...named.keys(), ...(isFilter ? [] : ['num', 'context'])]));
}

function blockMessage(
  header: readonly JinjaToken[],
  line: number,
  pieces: Iterator<JinjaPiece, undefined>,
  options: ScanOptions,
  tidy: (block: string) => string,
): MessageUsage {
  const context = header[0]?.kind === 'string' ? literal(evaluate(header.slice(0, 1))) : undefined;
  const isModifier = ({ text }: JinjaToken, at: number): boolean =>
    /^(no)?trimmed$/.test(text) && header[at - 1]?.text !== '=' && header[at + 1]?.text !== '=';
  const modifier = header.find(isModifier);
  const trimmed = modifier ? modifier.text === 'trimmed' : options.trimmed;
  let hasNumber = header.some((token, at) => token.kind === 'name' && !isModifier(token, at));
  let hasVariables = false;
  const forms: string[] = [];
  let form = '';
  for (let piece = pieces.next().value; piece; piece = pieces.next().value) {
    if (piece.kind === 'data') form += piece.text.replaceAll('%', '%%');
    if (!('tokens' in piece)) continue;
    const [first, second] = piece.tokens;
    if (piece.kind === 'variable') {
      if (first?.kind !== 'name' || second) {
        throw new InputError('only plain names can stand in {% trans %}; bind the value in the tag', piece.line);
      }
      form += `%(${first.text})s`;
      hasVariables = true;
      hasNumber ||= forms.length === 0;
      continue;
    }
    forms.push(trimmed ? trimBlock(tidy(form)) : tidy(form));
    form = '';
    if (first?.text === 'pluralize' && forms.length === 1) continue;
    if (first?.text !== 'endtrans') {
      throw new InputError(
        `{% ${first?.text ?? ''} %} cannot stand inside {% trans %}; move it, or close the block first`,
        piece.line,
      );
    }
    const [id = '', plural] =
      hasVariables || options.newstyle ? forms : forms.map((text) => text.replaceAll('%%', '%'));
    const number = plural === undefined ? undefined : hasNumber ? 'passed' : 'missing';
    return { family: 'gettext', line, id, plural, context, number, comments: [] };
  }
  throw new InputError('{% trans %} is never closed; add {% endtrans %}', line);
}
