const { parentPort, workerData, isMainThread, threadId } = require('worker_threads');

parentPort.postMessage({ workerData, isMainThread, threadId, env: { ...process.env }, scope: typeof self, args: process.argv.slice(2) });
parentPort.on('message', (message) => {
  if (message === 'close') parentPort.close();
  else if (message === 'exit') process.exit(4);
  else if (message === 'throw') throw Object.assign(new RangeError('asked for'), { code: 'ASKED' });
  else Atomics.store(new Int32Array(message.buffer), 0, 42);
});
