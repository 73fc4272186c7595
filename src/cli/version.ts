import { createRequire } from 'node:module';

export function packageVersion(): string {
  // By the package's own name, which resolves alike from the source and from the bundle.
  const manifest: { version: string } = createRequire(import.meta.url)('translate-cli/package.json');
  return manifest.version;
}
