import { sentence } from './catalogs.js';

/** Joins so many sections, each of which gets five sentences that no other has. */
function sections(count: number, write: (index: number, texts: string[]) => string): string {
  const textsOf = (index: number): string[] => [0, 1, 2, 3, 4].map((part) => sentence(5 * index + part));
  return Array.from({ length: count }, (_, index) => write(index, textsOf(index))).join('\n');
}

const time = (seconds: number): string => new Date(seconds * 1000).toISOString().slice(11, 23);

const cues = (count: number): string =>
  sections(count, (index, texts) =>
    texts
      .map((text, part) => {
        const number = 5 * index + part;
        return `${number + 1}\n${time(number)} --> ${time(number + 1)}\n<i>${text.replace(' ', '\n')}</i>\n`;
      })
      .join('\n'),
  );

/** Writes a document of each format, with so many sections. */
export const DOCUMENTS: Readonly<Record<string, (count: number) => string>> = {
  markdown: (count) =>
    sections(
      count,
      (index, [a, b, c, d, e]) =>
        `## ${a}\n\n${b} **Read** the\n[guide][g${index}] and run \`make\`.\n\n- ${c}\n\n| ${d} | ${e} |\n| - | - |\n\n` +
        `\`\`\`sh\nmake ${index}\n\`\`\`\n\n[g${index}]: guide/${index}.md\n`,
    ),
  html: (count) =>
    `<!doctype html><html lang="en">${sections(
      count,
      (index, [a, b, c, d, e]) =>
        `<h2>${a}</h2>\n<p>${b} <b>Read</b> the\n<a href="/${index}">guide</a>.</p>\n<img alt="${c}">\n<ul><li>${d}<li>${e}</ul>`,
    )}`,
  srt: (count) => cues(count).replace(/(?<=:\d\d)\./g, ','),
  vtt: (count) => `WEBVTT\n\n${cues(count)}`,
};
