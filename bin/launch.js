module.exports = function launch(command) {
  // From Node.js 22 on, this keeps the compiled bundle between runs.
  require('node:module').enableCompileCache?.();
  const { main } = require(`../dist/${command}.cjs`);

  // Optimising the HTTP parser's WebAssembly takes V8 longer than a short run lasts.
  const { setFlagsFromString } = require('node:v8');
  setFlagsFromString('--no-wasm-tier-up');
  setFlagsFromString('--no-wasm-dynamic-tiering');

  main(process.argv.slice(2));
};
