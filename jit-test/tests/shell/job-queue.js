// |jit-test| --wasm-compiler=baseline
const bytes = wasmTextToBinary('(func (export "f") (result i32) (i32.eqz i32.const 0))');
const seen = [];
setTimeout(() => seen.push('timer'));
WebAssembly.instantiate(bytes)
  .then(({ module }) => WebAssembly.instantiate(module))
  .then(({ exports }) => seen.push(exports.f()))
  .then(() => WebAssembly.compile(bytes.subarray(1)))
  .catch((error) => seen.push(error.name));
sleep(0.005);
drainJobQueue();
assertEqArray(seen, [1, 'CompileError']);
