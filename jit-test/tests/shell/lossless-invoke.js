// |jit-test| --wasm-compiler=baseline
const { add, same, nothing, none } = wasmEvalText(`
  (func (export "add") (param i32 i64) (result i64) (i64.add (i64.extend_i32_s (local.get 0)) (local.get 1)))
  (func (export "same") (param externref) (result externref) local.get 0)
  (func (export "nothing"))
  (func (export "none") (result nullref) ref.null none)`).exports;

assertEq(wasmLosslessInvoke(add, '1', 2n).value, 3n);
assertEq(wasmLosslessInvoke(add, new WebAssembly.Global({ value: 'i32' }, 5), 2n).value, 7n);
assertEq(wasmLosslessInvoke(same, add).value, add);
assertThrowsInstanceOf(() => wasmLosslessInvoke(add, 1, 2), TypeError);
assertDeepEq(wasmLosslessInvoke(nothing), []);

// One result is a global, which also reads as a list of itself.
const result = wasmLosslessInvoke(add, 1, 1n);
assertEq(result instanceof WebAssembly.Global, true);
const [first] = result;
assertEqArray([first.value, result[0].value, result.length, result.map(({ value }) => value).join()], [2n, 2n, 1, '2']);

assertEq(wasmGlobalsEqual(wasmLosslessInvoke(none), new WebAssembly.Global({ value: 'anyref' }, null)), true);
assertEq(wasmGlobalsEqual(wasmLosslessInvoke(none), new WebAssembly.Global({ value: 'anyref' }, 1)), false);
assertThrowsInstanceOf(() => wasmGlobalsEqual(wasmLosslessInvoke(none), wasmLosslessInvoke(same, null)), TypeError);
