// Both commands start here, because V8's compile cache must be on before the bundle is read, and its flags are for a
// program to set, not a library. This folder is CommonJS, which spares each run the start of Node's ES module loader.
const { subscribe, unsubscribe } = require('node:diagnostics_channel');
const modules = require('node:module');

const CONNECTING = 'undici:client:beforeConnect';

function tuneV8() {
  unsubscribe(CONNECTING, tuneV8);
  // As late as can be: once a flag changes, V8 rejects all cached code, including that of Node's own modules.
  queueMicrotask(() => {
    const { setFlagsFromString } = require('node:v8');
    modules.flushCompileCache?.();
    // Optimising the HTTP parser's WebAssembly takes longer than a short run lasts, and holds the exit.
    setFlagsFromString('--no-wasm-tier-up');
    setFlagsFromString('--no-wasm-dynamic-tiering');
    // By default the heap grows to four times what is alive. A run that waits for replies has time to collect.
    setFlagsFromString('--heap-growing-percent=50');
    // The young generation keeps the size that reading the input gave it. On Node.js 24 it would grow to 128 MB.
    setFlagsFromString('--semi-space-growth-factor=1');
  });
}

/** Bergamot's engine is WebAssembly too, and needs the optimiser, whether a download comes before or after its start. */
function keepOptimiser() {
  unsubscribe(CONNECTING, tuneV8);
  const { setFlagsFromString } = require('node:v8');
  setFlagsFromString('--wasm-tier-up');
  setFlagsFromString('--wasm-dynamic-tiering');
}

module.exports = function launch(command) {
  // From Node.js 22 on, this keeps the compiled bundle between runs.
  modules.enableCompileCache?.();
  subscribe(CONNECTING, tuneV8);
  subscribe('translate-cli:wasm', keepOptimiser);
  require(`../dist/${command}/main.cjs`).main(process.argv.slice(2));
};
