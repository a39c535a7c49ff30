import { once } from 'node:events';
import { Worker, MessageChannel, isMainThread, parentPort, receiveMessageOnPort } from 'node:worker_threads';

const echo = (options) => new Worker(new URL('resources/echo.cjs', import.meta.url), options);
const exitOf = (worker) => new Promise((resolve) => worker.on('exit', resolve));
assertEqArray([isMainThread, parentPort], [true, null]);

// A worker shares a memory, and ends when it has stopped listening.
const memory = new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true });
const first = echo({ workerData: new Map([[1, 2]]), env: { OWN: 'yes' }, argv: [1] });
assertDeepEq((await once(first, 'message'))[0], {
  workerData: new Map([[1, 2]]), isMainThread: false, threadId: first.threadId, env: { OWN: 'yes' }, scope: 'undefined', args: ['1'],
});
first.postMessage(memory);
first.postMessage('close');
assertEq(await exitOf(first), 0);
assertEq(new Int32Array(memory.buffer)[0], 42);

const exiting = echo();
exiting.postMessage('exit');
assertEq(await exitOf(exiting), 4);

const throwing = echo();
throwing.postMessage('throw');
const [[error], status] = await Promise.all([once(throwing, 'error'), exitOf(throwing)]);
assertEqArray([error instanceof RangeError, error.message, error.code, status], [true, 'asked for', 'ASKED', 1]);

assertEq((await once(new Worker(`${scriptdir}resources/absent.js`), 'error'))[0].code, 'MODULE_NOT_FOUND');
assertEqArray(await once(new Worker(`${scriptdir}resources/awaits.mjs`), 'message'), ['awaited']);

const spinning = new Worker('require("worker_threads").parentPort.postMessage(0); for (;;);', { eval: true });
await once(spinning, 'message');
assertEq(await spinning.terminate(), 1);

const { port1, port2 } = new MessageChannel();
assertEq(receiveMessageOnPort(port2), undefined);
port1.postMessage('now');
port1.postMessage('later');
assertDeepEq(receiveMessageOnPort(port2), { message: 'now' });
assertEqArray(await once(port2, 'message'), ['later']);
port2.close();

// The test ends only if a worker that waits for ever can be told not to keep the program alive.
const waiting = new Worker('Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)', { eval: true });
await once(waiting, 'online');
waiting.unref();
