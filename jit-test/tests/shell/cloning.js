// |jit-test| --wasm-compiler=baseline
const original = { bytes: Uint8Array.of(1, 2), map: new Map([['key', 1n]]) };
const clone = serialize(original);
const copy = deserialize(clone);
assertDeepEq(copy, original);
copy.bytes[0] = 9;
assertDeepEq(deserialize(clone), original);
assertErrorMessage(() => serialize(() => {}), TypeError, /cannot be cloned/);
assertThrowsInstanceOf(() => deserialize({}), TypeError);

const moved = new ArrayBuffer(4);
const transfer = serialize(moved, [moved]);
assertEqArray([moved.detached, deserialize(transfer).byteLength], [true, 4]);
assertErrorMessage(() => deserialize(transfer), TypeError, /only once/);

const buffer = new ArrayBuffer(1);
detachArrayBuffer(buffer);
assertEq(buffer.detached, true);
assertThrowsInstanceOf(() => detachArrayBuffer(new WebAssembly.Memory({ initial: 1 }).buffer), TypeError);

assertEq(getSharedObject(), null);
const memory = new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true });
setSharedObject(memory);
evalInWorker(`
  const cells = new Int32Array(getSharedObject().buffer);
  setSharedObject('from the worker');
  Atomics.store(cells, 0, 7);
  Atomics.notify(cells, 0);`);
const cells = new Int32Array(memory.buffer);
Atomics.wait(cells, 0, 0);
assertEqArray([cells[0], getSharedObject()], [7, 'from the worker']);
