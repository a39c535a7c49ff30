const next = (target, type = 'message') => new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));
const workerOf = (code) => new Worker(`data:text/javascript,${encodeURIComponent(code)}`, { type: 'module' });

// Messages wait in order at a port that has not started, and move with it.
const { port1, port2 } = new MessageChannel();
port1.postMessage(1);
port1.postMessage(2);
const moved = structuredClone(port2, { transfer: [port2] });
const received = [];
moved.onmessage = ({ data }) => received.push(data);
await next(moved);
await next(moved);
assertEqArray(received, [1, 2]);

const worker = new Worker('resources/echo-worker.js', { name: 'echo' });
worker.postMessage(new Map([[1, 2n]]));
assertDeepEq((await next(worker)).data, { data: new Map([[1, 2n]]), name: 'echo', imported: 'echo-worker.js' });

worker.postMessage('throw');
assertEq((await next(worker, 'error')).message, 'RangeError: from the worker');
const channel = new MessageChannel();
worker.postMessage('through a port', [channel.port2]);
channel.port1.start();
assertEq((await next(channel.port1)).data.data, 'through a port');

// The test would never end if this worker went on.
worker.postMessage('spin');
await next(worker);
worker.terminate();

const closing = new Worker('resources/echo-worker.js');
closing.postMessage('close');
closing.postMessage('spin');
assertEq((await next(closing)).data.data, 'close');

assertEq(/no such file/.test((await next(new Worker('resources/missing.js'), 'error')).message), true);
assertEq(/SyntaxError/.test((await next(workerOf('let let'), 'error')).message), true);

// A worker of a worker, which then stay idle and so let the program end.
const cell = new Int32Array(new SharedArrayBuffer(4));
const inner = 'onmessage = ({ data }) => { Atomics.store(data, 0, 1); Atomics.notify(data, 0); }';
const outer = workerOf(`onmessage = ({ data }) => {
  new Worker(${JSON.stringify(`data:text/javascript,${inner}`)}).postMessage(data);
  Atomics.wait(data, 0, 0);
  postMessage(Atomics.load(data, 0));
}`);
const woken = Atomics.waitAsync(cell, 0, 0).value;
outer.postMessage(cell);
assertEq((await next(outer)).data, 1);
assertEq(await woken, 'ok');
