// A memory's buffer is the memory itself, and only the memory can detach it.

const PAGE = 65536;
const { memory, load, store, grow } = wasmEvalText(`(module (memory (export "memory") 1 6)
  (func (export "load") (param i32) (result i32) (i32.load8_u (local.get 0)))
  (func (export "store") (param i32 i32) (i32.store8 (local.get 0) (local.get 1)))
  (func (export "grow") (param i32) (result i32) (memory.grow (local.get 0))))`).exports;

let buffer = memory.buffer;
const view = new Uint8Array(buffer);
view[5] = 9;
store(6, 10);
assertEq(`${load(5)} ${view[6]}`, "9 10");
assertEq(memory.buffer, buffer);

for (const method of ["transfer", "transferToFixedLength"]) {
  assertErrorMessage(() => buffer[method](), TypeError, /cannot be detached/);
  assertEq(new ArrayBuffer(3)[method](5).byteLength, 5);
  assertEq(`${buffer[method].name} ${buffer[method].length}`, `${method} 0`);
}
assertErrorMessage(() => structuredClone(buffer, { transfer: [buffer] }), TypeError, /WebAssembly.Memory/);
assertErrorMessage(() => buffer.resize(2 * PAGE), TypeError, /Resizable/);
assertEq(buffer.detached, false);

// Growth detaches, from either side and even by nothing. A failure does not.
for (const growing of [() => memory.grow(1), () => grow(1), () => memory.grow(0), () => grow(0)]) {
  buffer = memory.buffer;
  growing();
  assertEq(buffer.detached, true);
  assertEq(new Uint8Array(memory.buffer)[5], 9);
}
assertEq(view.length, 0);
buffer = memory.buffer;
assertEq(buffer.byteLength, 3 * PAGE);
assertEq(grow(4), -1);
assertErrorMessage(() => memory.grow(4), RangeError, /cannot grow from 3 by 4: the maximum is 6/);
assertEq(memory.buffer, buffer);

// A resizable buffer follows the memory, and can grow it.
const resizable = memory.toResizableBuffer();
assertEq(buffer.detached, true);
assertEq(memory.buffer, resizable);
assertEq(memory.toResizableBuffer(), resizable);
assertEq(resizable.maxByteLength, 6 * PAGE);
const tracking = new Uint8Array(resizable);
grow(1);
resizable.resize(5 * PAGE);
tracking[5 * PAGE - 1] = 3;
assertEq(`${tracking.length / PAGE} ${load(5 * PAGE - 1)}`, "5 3");
for (const length of [4 * PAGE, 5 * PAGE + 1, 7 * PAGE]) {
  assertErrorMessage(() => resizable.resize(length), RangeError, /multiple of 65536 from 327680 to 393216/);
}
assertErrorMessage(() => resizable.transfer(), TypeError, /cannot be detached/);

const fixed = memory.toFixedLengthBuffer();
assertEq(`${resizable.detached} ${fixed.resizable} ${fixed.byteLength / PAGE}`, "true false 5");
assertEq(memory.toFixedLengthBuffer(), fixed);
assertErrorMessage(() => resizable.resize(6 * PAGE), TypeError, /[Dd]etached/);
assertErrorMessage(() => new WebAssembly.Memory({ initial: 0 }).toResizableBuffer(), TypeError, /no maximum/);

const ordinary = new ArrayBuffer(1, { maxByteLength: 9 });
ordinary.resize(7);
assertEq(ordinary.byteLength, 7);

// A view keeps the storage alive without its memory.
const orphan = new Uint8Array(new WebAssembly.Memory({ initial: 1 }).buffer).fill(4);
gc();
assertEq(orphan[PAGE - 1], 4);

const wide = new WebAssembly.Memory({ address: "i64", initial: 1n, maximum: 3n });
assertEq(wide.grow(1n), 1n);
assertErrorMessage(() => wide.grow(1), TypeError, /BigInt/);
assertErrorMessage(() => wide.grow(2n ** 64n - 1n), RangeError, /by 18446744073709551615: the maximum is 3/);

// Other page sizes are not rounded.
assertEq(wasmEvalText(`(module (memory (export "m") 5 (pagesize 1)))`).exports.m.buffer.byteLength, 5);
