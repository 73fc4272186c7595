import { angular } from './angular.js';
import { apple, applePlurals } from './apple.js';
import { babel } from './babel.js';
import { docusaurus } from './docusaurus.js';
import { elixir } from './elixir.js';
import type { Framework } from './framework.js';
import { goI18n, goI18nToml } from './go-i18n.js';
import { gogs } from './gogs.js';
import { laravel, laravelArrays } from './laravel.js';
import { qt } from './qt.js';
import { vscode } from './vscode.js';
import { wordpress } from './wordpress.js';
import { wpf } from './wpf.js';

/** Their runtimes do not look in `es` for a message that the file of `es-MX` lacks. */
export const LOAD_ONE_FILE: ReadonlySet<Framework> = new Set([
  angular,
  apple,
  applePlurals,
  babel,
  docusaurus,
  elixir,
  goI18n,
  goI18nToml,
  gogs,
  laravel,
  laravelArrays,
  qt,
  vscode,
  wordpress,
  wpf,
]);
