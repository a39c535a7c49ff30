// |jit-test| --wasm-compiler=baseline; test-also=--features=2.0,-simd
assertErrorMessage(() => assertEq('1', 1, 'note'), Error, 'Assertion failed: got "1", expected 1: note');
assertThrowsInstanceOf(() => assertEq(0, -0), Error);
assertThrowsInstanceOf(() => assertEq(undefined), TypeError);
assertEq(NaN, NaN);

assertEq(read(`${scriptdir}functions.js`).startsWith('// |jit-test|'), true);
assertEq(read(location.href, 'binary')[0], 0x2f);
assertEq(readbuffer(location.href) instanceof ArrayBuffer, true);
assertErrorMessage(() => load('missing.js'), Error, "Cannot read 'missing.js': no such file");

let ran = false;
Promise.resolve().then(() => { ran = true; });
drainJobQueue();
assertEq(ran, true);

const weak = new WeakRef({});
drainJobQueue();
gc();
assertEq(weak.deref(), undefined);

const binary = wasmTextToBinary('(module (func $seven (export "f") (result i32) i32.const 7))');
assertEq(binary instanceof Uint8Array, true);
assertEq(wasmEval(binary).exports.f(), 7);
assertEq(wasmEval(binary.buffer) instanceof WebAssembly.Instance, true);
assertEq(wasmBinaryToText(binary).includes('func $seven'), true);
assertEq(wasmModuleToText(new WebAssembly.Module(binary)), wasmBinaryToText(binary));
assertErrorMessage(() => wasmTextToBinary('(module\n  (func i32.cnost))'), SyntaxError, /2:9/);
assertThrowsInstanceOf(() => wasmBinaryToText(binary.subarray(0, 11)), WebAssembly.CompileError);

assertEq(wasmCompileMode(), 'baseline');
assertEq(wasmCompilersPresent().startsWith('baseline'), true);
assertEqArray([wasmMaxMemoryPages('i32'), wasmMaxMemoryPages('i64')], [65536, 262144]);
const accepts = (text) => WebAssembly.validate(wasmTextToBinary(text));
assertEq(wasmSimdEnabled(), accepts('(func (param v128))'));
assertEq(wasmGcEnabled(), accepts('(type (struct))'));
assertEq(wasmTailCallsEnabled(), accepts('(func return_call 0)'));
assertEq(wasmMultiValueEnabled(), true);

// Each function has its help, and each that needs arguments checks them.
for (const name of Object.getOwnPropertyNames(globalThis)) {
  if (!name.startsWith('wasm') || Object.keys(globalThis).includes(name)) continue;
  help(globalThis[name]);
  if (!/Enabled$|Supported$|Compile/.test(name)) assertErrorMessage(() => globalThis[name]({}), TypeError, new RegExp(`^${name}: argument 1 must be`));
}
assertThrowsInstanceOf(() => help('nothing'), TypeError);
