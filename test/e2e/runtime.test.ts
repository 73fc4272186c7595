import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { built, run } from '../support/run.js';
import { scratch } from '../support/scratch.js';

describe('translate-cli/runtime', () => {
  it('gives the results that its page shows', async () => {
    const page = readFileSync(new URL('../../docs/runtime.md', import.meta.url), 'utf8');
    const files = Array.from(page.matchAll(/^`(\S+)`:\n\n```\w+\n(.*?)```/gms), ([, path, text]) => [path, text]);
    const examples = Array.from(page.matchAll(/^```js\n(.*?)```/gms), ([, code]) => code).join('');
    const script = examples
      .replace(/^(.*); \/\/ throws (\w+)$/gm, "assert.throws(() => $1, { name: '$2' });")
      .replace(/^(.*); \/\/ ('.*')$/gm, 'assert.equal($1, $2);');
    expect(script).toContain('assert.equal');
    expect(script).not.toContain('//');
    const cwd = scratch({
      ...Object.fromEntries(files),
      'app.mjs': `import assert from 'node:assert/strict';\n${script}`,
    });
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(built('.'), join(cwd, 'node_modules/translate-cli'));
    expect(await run(process.execPath, ['app.mjs'], { cwd })).toEqual({ status: 0, stdout: '', stderr: '' });
  });

  it('imports no command-line or network code', () => {
    const modules = new Set([built('dist/runtime.js')]);
    const outside = new Set();
    let code = '';
    for (const path of modules) {
      const text = readFileSync(path, 'utf8');
      code += text;
      for (const [, name] of text.matchAll(/^(?:import|\} from|export .* from)[^"\n]*"([^"]+)";$/gm)) {
        if (name.startsWith('.')) modules.add(join(dirname(path), name));
        else outside.add(name);
      }
    }
    expect(code).toContain('// src/runtime/translator.ts');
    expect(code.match(/^\/\/ src\/(cli|config|fill|extract|translator|providers)\/.*/gm)).toBeNull();
    expect([...outside].filter((name) => !/^node:(fs|path|url|buffer|module|crypto)$/.test(name))).toEqual([]);
  });
});
