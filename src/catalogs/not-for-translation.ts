const FORBIDDING = /\b(?:do not|don['’]t|(?:should|must|shall) not be|never) (?:be )?(?:translat|locali[sz])\w*/i;
const ABOUT_THE_WHOLE =
  /^(?: this (?:string|text|value|message)\s*,|(?: (?:this|it)(?: (?:string|text|value|message))?)?\s*(?:[.!]|$))/i;

/** Whether a comment says to leave the whole text as it is: "Do not translate.", or "Send should not be localized." */
export function forbidsTranslation(comment: string | undefined, text: string): boolean {
  const match = FORBIDDING.exec(comment ?? '');
  if (!comment || !match) return false;
  const before =
    comment
      .slice(0, match.index)
      .split(/[.:!\n]/)
      .at(-1) ?? '';
  const after = comment.slice(match.index + match[0].length);
  if (before.trim() === '' && ABOUT_THE_WHOLE.test(after)) return true;
  const named = `${before} ${after.split(/[.!\n]/)[0]}`.replace(/["“”,]/g, ' ');
  return /^\p{Lu}/u.test(text) && ` ${named} `.includes(` ${text} `);
}
