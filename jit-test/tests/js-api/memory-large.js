// Past the 2 GiB that an ArrayBuffer can have, Wasm keeps working and `buffer` says why it cannot.

const { memory, swap } = wasmEvalText(`(module (memory (export "memory") 32767 65536)
  (func (export "swap") (param i32 i32) (result i32) (i32.load8_u (local.get 0)) (i32.store8 (local.get 0) (local.get 1))))`).exports;

const largest = new Uint8Array(memory.toResizableBuffer());
assertEq(largest.length, 2 ** 31 - 65536);
largest[largest.length - 1] = 1;
assertEq(swap(largest.length - 1, 0), 1);

memory.grow(2);
assertEq(largest.buffer.detached, true);
for (const access of [() => memory.buffer, () => memory.toFixedLengthBuffer(), () => memory.toResizableBuffer()]) {
  assertErrorMessage(access, RangeError, /has 2147549184 bytes, but an ArrayBuffer in GraalJS must be smaller than 2 GiB/);
}
swap(2 ** 31 + 5, 7);
assertEq(swap(2 ** 31 + 5, 0), 7);
