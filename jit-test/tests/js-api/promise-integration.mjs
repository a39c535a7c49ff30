// Suspending imports and promising exports.

const rejection = (promise) => promise.then(() => assertEq("fulfilled", "rejected"), (reason) => reason);
let suspending, plain = () => {};
const wasm = wasmEvalText(`(module
  (import "m" "wait" (func $wait (param i32) (result i32))) (import "m" "plain" (func $plain (param i32)))
  (import "m" "js" (tag $js (param externref))) (memory (export "memory") 1)
  (func $sum (export "sum") (param i32) (result i32)
    (if (result i32) (local.get 0)
      (then (i32.add (call $sum (i32.sub (local.get 0) (i32.const 1))) (call $wait (local.get 0))))
      (else (i32.const 0))))
  (func (export "around") (param i32) (result i32 i64) (call $plain (i32.const 1)) (call $wait (local.get 0)) (call $plain (i32.const 2)) (i64.const 9))
  (func (export "catch") (result externref) (try_table (catch $js 0) (drop (call $wait (i32.const 0)))) (ref.null extern))
  (func (export "growThenTrap") (drop (call $wait (i32.const 0))) (drop (memory.grow (i32.const 1))) unreachable)
  (func $recurse (export "recurse") call $recurse))`, {
  m: { wait: new WebAssembly.Suspending((n) => suspending(n)), plain: (n) => plain(n), js: WebAssembly.JSTag },
}).exports;
const [sum, around, catching, growThenTrap, recurse] = [wasm.sum, wasm.around, wasm.catch, wasm.growThenTrap, wasm.recurse].map(WebAssembly.promising);

assertErrorMessage(() => WebAssembly.promising(() => {}), TypeError, /must be a WebAssembly.Function/);
assertErrorMessage(() => new WebAssembly.Suspending({}), TypeError, /must be a function/);

// A promise, a thenable and a plain value all suspend.
for (suspending of [async (n) => n, (n) => ({ then: (resolve) => setTimeout(resolve, 0, String(n)) }), (n) => n]) {
  assertEq(await sum(10), 55);
  const log = [];
  plain = (n) => log.push(n);
  const promise = around(4);
  log.push("returned");
  assertEq((await promise).join(), "4,9");
  assertEq(log.join(), "1,returned,2");
}
plain = () => {};

// Failures reject the promise, and Wasm can catch the JavaScript ones.
const reason = new Error("no");
for (suspending of [() => Promise.reject(reason), () => { throw reason; }]) {
  assertEq(await rejection(sum(1)), reason);
  assertEq(await catching(), reason);
}
suspending = async () => 1n;
assertEq((await catching()) instanceof TypeError, true);
assertEq((await rejection(sum(1n))) instanceof TypeError, true);
assertEq((await rejection(recurse())) instanceof RangeError, true);
suspending = async (n) => n;
const before = wasm.memory.buffer;
assertEq((await rejection(growThenTrap())) instanceof WebAssembly.RuntimeError, true);
assertEq(before.detached, true);

// Nothing suspends without a promising call, or across a JavaScript frame. A nested promising call is fine.
assertErrorMessage(() => wasm.sum(1), WebAssembly.SuspendError, /cannot suspend/);
assertEq(wasm.catch() instanceof WebAssembly.SuspendError, true);
plain = () => wasm.sum(1);
assertEq((await rejection(around(0))) instanceof WebAssembly.SuspendError, true);
suspending = (n) => (n === 100 ? sum(3) : n);
plain = () => {};
assertEq((await around(100))[0], 6);

// 10,000 calls are suspended at once, and resume in any order.
const resumers = [];
suspending = (n) => new Promise((resolve) => resumers.push(() => resolve(2 * n)));
const calls = Array.from({ length: 10_000 }, (_, i) => around(i));
assertEq(resumers.length, 10_000);
resumers.reverse().forEach((resume) => resume());
(await Promise.all(calls)).forEach(([value], i) => assertEq(value, 2 * i));

// An abandoned call is collected, though its frames reach the promise that it waits for.
const wait = new WebAssembly.Suspending((held) => Object.assign(held, Promise.withResolvers()).promise);
const hold = WebAssembly.promising(wasmEvalText(`(module (import "m" "wait" (func (param externref)))
  (func (export "f") (param externref) (result externref) (call 0 (local.get 0)) local.get 0))`, { m: { wait } }).exports.f);
const abandoned = Array.from({ length: 500 }, () => {
  const held = {};
  hold(held);
  return new WeakRef(held);
});
// An idle thread of the JDK's scheduler can hold on to the last one that it ran.
const fewAreLeft = () => abandoned.filter((call) => call.deref()).length <= navigator.hardwareConcurrency + 1;
for (let attempt = 0; attempt < 20 && !fewAreLeft(); attempt++) {
  await new Promise((resolve) => setTimeout(resolve, 10));
  gc();
}
assertEq(fewAreLeft(), true);

// One that is still reachable does not keep this test from ending.
suspending = () => (globalThis.never = new Promise(() => {}));
void sum(1);
