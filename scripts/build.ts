import { join } from 'node:path';
import ts from 'typescript';
import { bundle, LIBRARIES, ROOT } from './bundle.js';

const dist = join(ROOT, 'dist');
await bundle(dist);
emitDeclarations(Object.values(LIBRARIES).map((entry) => join(ROOT, entry)));

function emitDeclarations(entries: readonly string[]): void {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const outDir = join(dist, 'types');
  // Checking is `npm run typecheck`'s job; leaving it out keeps an install from git quick.
  const program = ts.createProgram(entries, {
    ...options,
    outDir,
    declaration: true,
    emitDeclarationOnly: true,
    noCheck: true,
  });
  const { diagnostics } = program.emit();
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
}
