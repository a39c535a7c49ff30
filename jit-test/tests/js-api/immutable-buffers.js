// |jit-test| skip-if: !ArrayBuffer.prototype.transferToImmutable
// Later releases of GraalJS have immutable buffers, which must take no memory's storage and no bulk write.

const memory = new WebAssembly.Memory({ initial: 1 });
new Uint8Array(memory.buffer).fill(7);
assertErrorMessage(() => memory.buffer.transferToImmutable(), TypeError, /cannot be detached/);
assertEq(memory.buffer.byteLength, 65536);

const frozen = new Uint8Array(memory.buffer.sliceToImmutable(0, 200));
new Uint8Array(memory.buffer).fill(8);
for (const write of [
  () => frozen.set(new Uint8Array(200)),
  () => frozen.fill(0),
  () => frozen.copyWithin(0, 100),
]) {
  assertThrowsInstanceOf(write, TypeError);
}
assertThrowsInstanceOf(() => structuredClone(frozen.buffer, { transfer: [frozen.buffer] }), Error);
assertEq(frozen.length, 200);
assertEq(frozen.every((byte) => byte === 7), true);
