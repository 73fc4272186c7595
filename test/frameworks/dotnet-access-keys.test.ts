import { expect, it } from 'vitest';
import { inflected } from '../support/grammar.js';

const data = (name: string, value: string, comment: string): string =>
  `  <data name="${name}" xml:space="preserve">\n    <value>${value}</value>\n    <comment>${comment}</comment>\n  </data>\n`;

it.each([
  ['Strings/en-US/Keys.resw', 'Strings/fr-FR/Keys.resw'],
  ['Keys.resx', 'Keys.fr-FR.resx'],
])('copies what the comment calls an access key in %s', async (source, target) => {
  const entries = [
    data('Shows', 'TV', 'Access key for the page of shows'),
    data('Hint', 'Show keys', 'Turns access keys on'),
    data('Power', 'ON', 'The state of a switch'),
  ];
  const app = await inflected({ [source]: `<root>\n${entries.join('')}</root>\n` }, 'fr-FR');
  expect(app.sent.toSorted()).toEqual(['ON', 'Show keys']);
  expect(app.read(target)).toContain('<value>TV</value>');
});
