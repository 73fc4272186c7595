const NAME = String.raw`[A-Za-z]\w{0,60}`;
const EXTENSIONS =
  'json|ya?ml|xml|txt|csv|pdf|html?|css|js|ts|py|php|md|ini|conf|cfg|log|zip|png|jpe?g|svg|com|org|net|io';
const UNITS = 'or|sec|second|min|minute|hr|hour|day|night|wk|week|mo|month|yr|year|user|seat|person|member|item|unit';
/** Not GTK's `E_xit` or `Tem_plate`, whose underscore marks a shortcut. */
const SNAKE_CASE = String.raw`(?:[a-z][a-z\d]{2,40}_[a-z]{2}|[A-Z][A-Z\d]{1,40}_[A-Z]{2}|[A-Za-z]{2,40}_[A-Za-z\d]{1,40}_[A-Za-z])\w{0,99}`;

/** Patterns for what stands in prose but is read by a program, and must come through as it is. */
export const CODE_WORDS: readonly string[] = [
  // The placeholders of WordPress and of early i18next.
  String.raw`###[A-Z_]{2,40}###|(?<!\w)__[a-z][A-Za-z]{0,40}__(?!\w)`,
  // Laravel's placeholders, and a wiki's.
  String.raw`(?<![^\s("'>]):[a-z]\w{1,40}|\[\[\w[\w.]{0,60}\]\]`,
  // A shortcode.
  String.raw`\[[a-z][\w-]{0,40}(?: [\w-]{1,40}="[^"]{0,200}"){1,20} ?/?\]`,
  // A directive in Markdown, as in `[toc]` or `[color=red]`, unless it is the text of a link.
  String.raw`\[(?:toc(?::\d){0,2}|[a-z]{2,20}=[^[\]\n\uFFFC]{1,60})\](?![([])`,
  // A short option, and a choice of keys to press.
  String.raw`(?<![^\s([])-[a-zA-Z](?![\w\u00c0-\u024f-])|\[\w(?:,[\w?]){2,20}\]`,
  // A path.
  String.raw`(?<![\w/<.\uFFFC])(?:(?:~|\.\.?|/[\w.-]{1,99})(?:/[\w.-]{1,99}){1,30}/?)(?<!\.)`,
  // A path of one step, or a chat command; not the unit of a rate, as in "$5 /month".
  String.raw`(?<![^\s("'“‘«])(?<![\d\uFFFC] )/(?!(?:${UNITS})s?\b)[a-z][\w-]{1,99}(?:\.\w{1,9})?/?(?![\w/\u00c0-\u024f])`,
  // A name with underscores, a call, and a file or a host.
  String.raw`(?<![\w.\u00c0-\u024f])(?:${NAME}\.){0,9}(?:${SNAKE_CASE}(?:\.${NAME}){0,9}(?:\(\))?|${NAME}\(\))(?![\u00c0-\u024f])`,
  String.raw`(?<![\w.\u00c0-\u024f-])(?:[\w-]{1,63}\.){1,9}(?:${EXTENSIONS})\b`,
  // A dotted name, and an extension.
  String.raw`(?<![\w.\u00c0-\u024f-])(?:[a-z]\w{1,60}\.[a-z]\w{1,60}|\.(?:${EXTENSIONS}|tar|exe)\b)(?:\.${NAME}){0,9}(?![\w\u00c0-\u024f])`,
];

/** Matches every text in which one of them does, and few others. */
export const CODE_SIGN = /_|###|\[toc|\w=|\(\)|\.\w|(?<!\w)[/:-]\w/;
