import { execFileSync } from 'node:child_process';
import { needing, PYTHON } from './tools.js';

const AUTOLOAD = "require 'Symfony/Component/Translation/autoload.php';";

export const itWithGettext = needing('gettext', 'msgfmt', '--version');
export const itWithPython = needing('python3', PYTHON, '-c', 'import gettext');
export const itWithSymfony = needing('php-symfony-translation', 'php', '-r', AUTOLOAD);

const ask = (command, args, input) =>
  JSON.parse(execFileSync(command, args, { input: JSON.stringify(input), encoding: 'utf8', maxBuffer: 1 << 28 }));

/** Runs Python that turns `data` into `result`. */
export const askPython = (code, data) =>
  ask(PYTHON, ['-c', `import json, sys\ndata = json.load(sys.stdin)\n${code}\nprint(json.dumps(result))`], data);

/** Runs PHP, with Symfony's Translation component loaded, that turns `$data` into `$result`. */
export function askSymfony(code, data) {
  const start = `error_reporting(E_ALL & ~E_DEPRECATED); ${AUTOLOAD}`;
  const read = "$data = json_decode(file_get_contents('php://stdin'), true);";
  return ask('php', ['-r', `${start} ${read} ${code} echo json_encode($result);`], data);
}

/** Every locale that the installed Symfony names in its plural table. */
export function symfonyLocales() {
  const code = `$trait = new ReflectionClass('Symfony\\Contracts\\Translation\\TranslatorTrait');
    $result = file_get_contents($trait->getFileName());`;
  const table = askSymfony(code, null).split('function getPluralizationRule')[1];
  return [...new Set(Array.from(table.matchAll(/'([a-z]{2,3}(?:_\w+)?)'/g), ([, locale]) => locale))];
}

/** Compiles a catalog with all of msgfmt's checks, fuzzy entries included. Throws with msgfmt's complaint. */
export const msgfmt = (input, ...flags) =>
  execFileSync('msgfmt', ['-c', '--use-fuzzy', ...flags, '-o', '-', '-'], { input, stdio: 'pipe' });
