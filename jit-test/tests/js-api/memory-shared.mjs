// Shared memories, and JavaScript's waiters meeting Wasm's.

const PAGE = 65536;
assertErrorMessage(() => new WebAssembly.Memory({ initial: 1, shared: true }), TypeError, /must have a maximum/);

const memory = new WebAssembly.Memory({ initial: 1, maximum: 5, shared: true });
const module = new WebAssembly.Module(wasmTextToBinary(`(module (import "m" "memory" (memory 1 5 shared))
  (func (export "wait") (param i32 i32 i64) (result i32) (memory.atomic.wait32 (local.get 0) (local.get 1) (local.get 2)))
  (func (export "notify") (param i32) (result i32) (memory.atomic.notify (local.get 0) (i32.const -1)))
  (func (export "grow") (result i32) (memory.grow (i32.const 1))))`));
const { wait, notify, grow } = new WebAssembly.Instance(module, { m: { memory } }).exports;

const first = memory.buffer;
assertEq(first instanceof SharedArrayBuffer && Object.isFrozen(first), true);
assertEq(memory.buffer, first);
grow();
assertEq(`${first.byteLength / PAGE} ${memory.buffer.byteLength / PAGE}`, "1 2");
const words = new Int32Array(memory.buffer);
words[1] = 8;
assertEq(new Int32Array(first)[1], 8);

assertEq(wait(4, 0, -1n), 1);
assertEq(wait(4, 8, 1000n), 2);
assertEq(notify(4), 0);
const waitOnUnshared = wasmEvalText(`(module (memory 1)
  (func (export "f") (drop (memory.atomic.wait32 (i32.const 0) (i32.const 0) (i64.const 0)))))`).exports.f;
assertErrorMessage(waitOnUnshared, WebAssembly.RuntimeError, /expected shared memory/);

// Wasm wakes JavaScript, whichever buffer of the memory it waits on.
const waiting = [first, memory.buffer].map((buffer) => Atomics.waitAsync(new Int32Array(buffer), 1, 8).value);
assertEq(notify(4), 2);
assertEq((await Promise.all(waiting)).join(), "ok,ok");

// JavaScript wakes Wasm on another thread, and the other way round. That thread then grows the memory.
const growable = memory.toResizableBuffer();
const worker = new Worker("data:text/javascript," + encodeURIComponent(`onmessage = ({ data: { module, memory } }) => {
  const { wait, grow } = new WebAssembly.Instance(module, { m: { memory } }).exports;
  postMessage([wait(8, 0, -1n), Atomics.wait(new Int32Array(memory.buffer), 3, 0), grow()].join());
};`), { type: "module" });
const reply = new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
worker.postMessage({ module, memory });
for (const wake of [() => Atomics.notify(words, 2), () => notify(12)]) {
  while (wake() === 0) await new Promise((resolve) => setTimeout(resolve, 5));
}
assertEq(await reply, "0,ok,2");
worker.terminate();

assertEq(growable.byteLength, 3 * PAGE);
growable.grow(4 * PAGE);
assertEq(grow(), 4);
assertEq(memory.buffer, growable);
assertErrorMessage(() => growable.grow(PAGE), RangeError, /multiple of 65536/);
assertEq(memory.toFixedLengthBuffer().growable, false);
assertEq(growable.byteLength, 5 * PAGE);
