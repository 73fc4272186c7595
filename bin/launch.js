const { subscribe, unsubscribe } = require('node:diagnostics_channel');
const modules = require('node:module');

const CONNECTING = 'undici:client:beforeConnect';

/** Optimising the HTTP parser's WebAssembly takes V8 longer than a short run lasts, and holds the exit. */
function keepParserUnoptimised() {
  unsubscribe(CONNECTING, keepParserUnoptimised);
  // As late as can be: once a flag changes, V8 rejects all cached code, including that of Node's own modules.
  queueMicrotask(() => {
    const { setFlagsFromString } = require('node:v8');
    modules.flushCompileCache?.();
    setFlagsFromString('--no-wasm-tier-up');
    setFlagsFromString('--no-wasm-dynamic-tiering');
  });
}

module.exports = function launch(command) {
  // From Node.js 22 on, this keeps the compiled bundle between runs.
  modules.enableCompileCache?.();
  subscribe(CONNECTING, keepParserUnoptimised);
  require(`../dist/${command}.cjs`).main(process.argv.slice(2));
};
