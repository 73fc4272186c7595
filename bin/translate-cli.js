#!/usr/bin/env node
import { main } from '../dist/translate-cli.js';

// Optimising the HTTP parser's WebAssembly takes V8 longer than a short run lasts.
const { setFlagsFromString } = process.getBuiltinModule('node:v8');
setFlagsFromString('--no-wasm-tier-up');
setFlagsFromString('--no-wasm-dynamic-tiering');

await main(process.argv.slice(2));
