const target = new EventTarget();
const calls = [];
const removed = () => calls.push('removed');
const controller = new AbortController();
target.addEventListener('x', (event) => { calls.push(`once ${event.detail}`); target.removeEventListener('x', removed); }, { once: true });
target.addEventListener('x', removed);
target.addEventListener('x', { handleEvent(event) { calls.push('object'); event.preventDefault(); } }, { signal: controller.signal });
assertEq(target.dispatchEvent(new CustomEvent('x', { detail: 7, cancelable: true })), false);
assertEq(target.dispatchEvent(new Event('x')), true);
controller.abort();
target.dispatchEvent(new Event('x'));
assertEqArray(calls, ['once 7', 'object', 'object']);

target.addEventListener('y', (event) => event.stopImmediatePropagation());
target.addEventListener('y', () => calls.push('stopped'));
target.dispatchEvent(new Event('y'));
assertEq(calls.length, 3);

assertEq(controller.signal.reason.name, 'AbortError');
assertEq(controller.signal.reason instanceof Error, true);
assertThrowsValue(() => AbortSignal.abort(5).throwIfAborted(), 5);
assertThrowsInstanceOf(() => new AbortSignal(), TypeError);

const source = new AbortController();
const any = AbortSignal.any([source.signal, new AbortController().signal]);
let dependentWasAborted;
source.signal.onabort = () => { dependentWasAborted = any.aborted; };
source.abort('why');
assertEq(dependentWasAborted, true);
assertEq(any.reason, 'why');

const keepAlive = setTimeout(() => {}, 1e9);
const timeout = AbortSignal.timeout(1);
await new Promise((resolve) => { timeout.onabort = resolve; });
clearTimeout(keepAlive);
assertEq(timeout.reason.name, 'TimeoutError');

// This one must not keep the program alive.
AbortSignal.timeout(1e9);
