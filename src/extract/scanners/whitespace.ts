/** What `trimmed` does in Django and Jinja: each line break, with the white space around it, becomes one space. */
export function trimBlock(text: string): string {
  return text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
    .join(' ');
}

/** Puente's rule. Unlike `trimmed`, it leaves a space for each line that holds only white space. */
export function collapseBlock(text: string): string {
  return text
    .trim()
    .split('\n')
    .filter(Boolean)
    .map((line) => line.trim())
    .join(' ');
}
