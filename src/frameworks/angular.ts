import type { Framework } from './framework.js';
import { XLIFF_LAYOUTS } from './generic.js';

export const ANGULAR_FILE = /original="ng2?\.template"|<file id="ngi18n"/;

export const angular: Framework = {
  name: 'Angular',
  layouts: XLIFF_LAYOUTS,
  recognises: ({ text }) => ANGULAR_FILE.test(text()),
};
