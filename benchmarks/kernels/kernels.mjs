// Usage: SHELL kernels.mjs KERNELS.wasm NAME SECONDS. Repeats one kernel, and prints its times and result as JSON.
const [file, name, seconds] = scriptArgs;
const started = performance.now();
const { exports } = new WebAssembly.Instance(new WebAssembly.Module(read(file, 'binary')), {
  host: { add: (a, b) => (a + b) | 0 },
});

const COUNTS = {
  exportCalls: 10_000_000,
  importCalls: 10_000_000,
  recursion: 35,
  indirectCalls: 10_000_000,
  tailCalls: 10_000_000,
  exceptions: 20_000,
  allocationAndCasts: 500,
  scalarLoop: 10_000,
  vectorLoop: 5_000,
};

const { add } = exports;
function exportCalls(count) {
  let sum = 0;
  for (let i = 0; i < count; i++) sum = add(sum, i);
  return sum;
}

const kernel = name === 'exportCalls' ? exportCalls : exports[name];
const ready = performance.now();
const times = [];
let result;
do {
  const before = performance.now();
  result = kernel(COUNTS[name]);
  times.push(performance.now() - before);
} while (performance.now() - ready < seconds * 1000);
print(JSON.stringify({ name, setupMs: ready - started, firstMs: times[0], bestMs: Math.min(...times), result }));
quit(0);
