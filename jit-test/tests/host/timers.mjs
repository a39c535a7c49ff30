const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
const order = [];

setTimeout((...args) => {
  order.push(`first ${args}`);
  queueMicrotask(() => order.push('job of the first'));
  clearTimeout(doomed);
}, 0, 1, 2);
const doomed = setTimeout(() => order.push('cleared when already due'));
setTimeout(() => order.push('second'), -5);
clearTimeout(setTimeout(() => order.push('cleared'), 1e9));
queueMicrotask(() => order.push('microtask'));
Promise.resolve().then(() => order.push('promise'));
await sleep(1);
assertEqArray(order, ['microtask', 'promise', 'first 1,2', 'job of the first', 'second']);

let ticks = 0;
await new Promise((resolve) => {
  const id = setInterval(() => ++ticks === 3 && resolve(clearInterval(id)), 1);
});
await sleep(10);
assertEq(ticks, 3);

// A job that throws loses none of the others.
const seen = [];
addEventListener('error', (event) => { seen.push(event.error); event.preventDefault(); });
addEventListener('unhandledrejection', (event) => { seen.push(event.reason); event.preventDefault(); });
queueMicrotask(() => { throw 'from a job'; });
queueMicrotask(() => seen.push('next job'));
Promise.reject('rejected');
Promise.reject('handled').catch(() => {});
setTimeout(() => { throw 'from a timer'; });
await sleep(1);
assertEqArray(seen, ['next job', 'from a job', 'rejected', 'from a timer']);

const cell = new Int32Array(new SharedArrayBuffer(4));
assertEq(Atomics.wait(cell, 0, 0, 1), 'timed-out');
assertEq(await Atomics.waitAsync(cell, 0, 0, 5).value, 'timed-out');
for (const timeout of [Infinity, 1e9]) {
  setTimeout(() => Atomics.notify(cell, 0), 2);
  assertEq(await Atomics.waitAsync(cell, 0, 0, timeout).value, 'ok');
}

performance.mark('a', { startTime: 2 });
performance.mark('b', { startTime: 5 });
assertEq(performance.measure('between', 'a', 'b').duration, 3);
performance.clearMarks('a');
assertEqArray(performance.getEntries().map((entry) => entry.name), ['between', 'b']);
assertEq(performance.now() <= performance.now(), true);
