// |jit-test| --wasm-compiler=baseline
assertEq(evaluate('var declared = 2; declared + 1'), 3);
assertEq(globalThis.declared, 2);
assertEq(evaluate('new Error().stack', { fileName: 'named.js' }).includes('named.js:1'), true);
assertThrowsInstanceOf(() => evaluate('('), SyntaxError);
assertThrowsInstanceOf(() => evaluate('1', { global: {} }), TypeError);

const other = newGlobal();
assertEq(other.declared, undefined);
assertEq(other.evaluate('var declared = 5; globalThis'), other);
assertEq(evaluate('declared', { global: other }), 5);
assertEq(evalcx('declared', other), 5);
assertEq(evalcx('typeof declared'), 'undefined');
assertEq(evalcx('').Array === Array, false);
assertEq(globalThis.declared, 2);

// Each realm has its own classes, and the objects of one work in another.
const bytes = other.wasmTextToBinary(`(import "m" "memory" (memory 1))
  (func (export "load") (param i32) (result i32) (i32.load8_u (local.get 0)))`);
assertEqArray([bytes instanceof other.Uint8Array, bytes instanceof Uint8Array], [true, false]);
const memory = new WebAssembly.Memory({ initial: 1 });
new Uint8Array(memory.buffer)[3] = 9;
const instance = new other.WebAssembly.Instance(new WebAssembly.Module(bytes), { m: { memory } });
assertEq(instance instanceof WebAssembly.Instance, false);
assertEq(instance.exports.load(3), 9);
other.buffer = memory.buffer;
assertEq(other.evaluate('try { ArrayBuffer.prototype.transfer.call(buffer) } catch (error) { error.name }'), 'TypeError');
assertEq(memory.buffer.byteLength, 65536);
other.load3 = instance.exports.load;
assertEq(other.evaluate('try { load3(-1) } catch (error) { error instanceof WebAssembly.RuntimeError }'), true);

other.evaluate('WebAssembly.compile(wasmTextToBinary("")).then(() => { globalThis.settled = true; })');
drainJobQueue();
assertEq(other.settled, true);

const wrapped = wrapWithProto((x) => x + 1, null);
assertEqArray([wrapped(1), Object.getPrototypeOf(wrapped)], [2, null]);
