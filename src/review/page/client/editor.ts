import type { EditPreview, FormField, ShownRow, ShownText, TypedEdit } from '../protocol.js';
import { call, messageOf } from './api.js';
import { fill, h } from './dom.js';
import { formsElement, hasError, inLocale, plainText, remarksElement } from './texts.js';

/** Problems wait for a pause in the typing, since a placeholder is broken while it is half typed. */
const PAUSE_MS = 250;

interface EditorField {
  readonly input: HTMLTextAreaElement;
  readonly backdrop: HTMLElement;
}

/** The fields of one row while it is edited. The server highlights and checks what is typed. */
export class RowEditor {
  readonly element = h('div', { class: 'editor' });
  readonly #problems = h('div', { 'aria-live': 'polite' });
  #fields: EditorField[] = [];
  #focused: HTMLTextAreaElement | undefined;
  #typedIn: HTMLTextAreaElement | undefined;
  #isWhole = false;
  #original: string;
  #pause: number | undefined;
  /** Of the last text that had no errors. */
  samples: readonly string[] | undefined;

  constructor(
    readonly row: ShownRow,
    private readonly onPreview: () => void,
  ) {
    this.#problems.id = `problems-${row.id}`;
    this.#show(row.fields);
    this.#original = JSON.stringify(this.edit);
    this.#report(row.problems);
  }

  get edit(): TypedEdit {
    return { values: this.#fields.map(({ input }) => input.value), isWhole: this.#isWhole };
  }

  get isChanged(): boolean {
    return JSON.stringify(this.edit) !== this.#original;
  }

  /** While it is being saved. */
  set isLocked(isLocked: boolean) {
    for (const { input } of this.#fields) input.readOnly = isLocked;
  }

  focus(): void {
    (this.#focused ?? this.#fields[0]?.input)?.focus();
  }

  /** Moves to the next field, if there is one. */
  advance(): boolean {
    const next = this.#fields[this.#fields.findIndex(({ input }) => input === this.#focused) + 1];
    next?.input.focus();
    return next !== undefined;
  }

  /** Whether the text, as it is now, has no errors. */
  async check(): Promise<boolean> {
    const preview = await this.#ask();
    clearTimeout(this.#pause);
    if (preview) this.#report(preview.problems);
    return preview !== undefined && !hasError(preview.problems);
  }

  #show(fields: readonly FormField[]): void {
    this.#fields = [];
    this.#focused = undefined;
    this.#typedIn = undefined;
    const tokens = new Map(
      this.row.source.flatMap(({ texts }) => texts.flatMap(({ text, kind }) => (kind ? [[text, kind] as const] : []))),
    );
    const tools = [...tokens].map(([text, kind]) => {
      const button = h('button', { type: 'button', class: kind, 'aria-label': `Insert ${text}` }, text);
      button.addEventListener('click', () => this.#insert(text));
      return button;
    });
    const undivide = h('button', { type: 'button' }, 'Edit as one text');
    undivide.addEventListener('click', () => this.#undivide());
    // A field cannot isolate placeholders, so right to left, `%(name)s` looks like `s(name)%`.
    const turn = h('button', { type: 'button', 'aria-pressed': 'false' }, 'Left to right');
    turn.addEventListener('click', () => {
      const isTurned = turn.getAttribute('aria-pressed') === 'false';
      turn.setAttribute('aria-pressed', String(isTurned));
      for (const { input, backdrop } of this.#fields)
        for (const side of [input, backdrop]) side.dir = isTurned ? 'ltr' : 'rtl';
    });
    fill(
      this.element,
      formsElement(fields, (field) => this.#fieldElement(field)),
      this.#problems,
      h(
        'div',
        { class: 'buttons' },
        tools.length > 0 && h('span', { class: 'faint' }, 'Insert'),
        ...tools,
        this.row.isDivided && !this.#isWhole && undivide,
        this.row.to.direction === 'rtl' && turn,
      ),
    );
  }

  #fieldElement(field: FormField): HTMLElement {
    const { to } = this.row;
    const name = [`${to.name} translation`, field.label, field.counts && `for ${field.counts}`].filter(Boolean);
    const input = h('textarea', {
      ...inLocale(to),
      'aria-label': name.join(', '),
      'aria-describedby': this.#problems.id,
    });
    const backdrop = h('div', { ...inLocale(to), class: 'text backdrop', 'aria-hidden': 'true' });
    input.value = plainText(field);
    paint(backdrop, field.texts);
    input.addEventListener('focus', () => {
      this.#focused = input;
    });
    input.addEventListener('input', () => {
      this.#typedIn = input;
      paint(backdrop, keptHighlights(backdrop, input.value));
      this.#onInput();
    });
    this.#fields.push({ input, backdrop });
    return h('div', { class: 'field' }, backdrop, input);
  }

  async #onInput(): Promise<void> {
    clearTimeout(this.#pause);
    const preview = await this.#ask();
    if (!preview) return;
    clearTimeout(this.#pause);

    this.#pause = setTimeout(() => this.#report(preview.problems), hasError(preview.problems) ? PAUSE_MS : 0);
  }

  /** Undefined if more was typed meanwhile, or there is no answer. */
  async #ask(): Promise<EditPreview | undefined> {
    const { edit } = this;
    const preview = await call('preview', { id: this.row.id, edit }).catch((error: unknown) =>
      this.#report([{ isError: true, message: messageOf(error) }]),
    );
    if (!preview || JSON.stringify(edit) !== JSON.stringify(this.edit)) return undefined;
    for (const [index, { input, backdrop }] of this.#fields.entries()) {
      const field = preview.fields[index];
      if (field && plainText(field) === input.value) paint(backdrop, field.texts);
    }
    if (!hasError(preview.problems)) this.samples = preview.samples;
    this.onPreview();
    return preview;
  }

  #report(problems: EditPreview['problems']): undefined {
    const shown = h('div', {}, remarksElement(problems));
    if (shown.textContent !== this.#problems.textContent) fill(this.#problems, shown);
    const isInvalid = hasError(problems);
    // The checks judge the message as a whole, so the field that was last typed in is the suspect.
    for (const { input } of this.#fields) {
      input.setAttribute('aria-invalid', String(isInvalid && input === (this.#typedIn ?? input)));
    }
    if (isInvalid && this.element.contains(document.activeElement)) this.#problems.scrollIntoView({ block: 'nearest' });
  }

  #insert(text: string): void {
    this.focus();
    // Unlike setRangeText, this can be undone with Ctrl-Z.
    document.execCommand('insertText', false, text);
  }

  async #undivide(): Promise<void> {
    const preview = await this.#ask();
    if (!preview) return;
    const { isChanged } = this;
    this.#isWhole = true;
    this.#show(preview.whole);
    if (!isChanged) this.#original = JSON.stringify(this.edit);
    this.focus();
  }
}

/** Not isolated, so that they lie where the field draws them. */
function paint(backdrop: HTMLElement, texts: readonly ShownText[]): void {
  fill(backdrop, ...texts.map(({ text, kind }) => (kind ? h('span', { class: kind }, text) : text)));
}

/** The highlights that the new text still has, to show until the server answers. */
function keptHighlights(backdrop: HTMLElement, value: string): ShownText[] {
  const texts: ShownText[] = [];
  let at = 0;
  for (const { textContent: text, className } of backdrop.children) {
    const start = value.indexOf(text, at);
    if (start < 0) continue;
    texts.push({ text: value.slice(at, start) }, { text, kind: className === 'tag' ? 'tag' : 'placeholder' });
    at = start + text.length;
  }
  return [...texts, { text: value.slice(at) }];
}
