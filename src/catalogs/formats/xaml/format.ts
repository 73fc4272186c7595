import type { Format } from '../../format.js';

/** The start of a view, or of any other XAML file that is no dictionary. */
export const OTHER_XAML = /^(?:[^<]|<\?[^>]*>|<!--(?:[^-]|-(?!->))*-->)*<(?![?!]|ResourceDictionary\b)/;

/** The resource dictionaries of WPF and Avalonia. */
export const XAML: Format = {
  name: 'XAML',
  extensions: ['xaml', 'axaml'],
  claims: (head) => !OTHER_XAML.test(head),
  isCode: true,
  marksInFile: true,
  load: async () => (await import('./codec.js')).xaml,
};
