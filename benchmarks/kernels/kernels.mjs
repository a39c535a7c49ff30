// Usage: SHELL kernels.mjs KERNELS.wasm [NAME SECONDS]. Repeats a kernel and prints its best time in milliseconds and its
// result, or lists the kernels.
const [file, name, seconds] = scriptArgs;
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

if (name === undefined) {
  print(Object.keys(COUNTS).join(' '));
  quit(0);
}

const kernel = name === 'exportCalls' ? exportCalls : exports[name];
const end = performance.now() + seconds * 1000;
let best = Infinity;
let result;
do {
  const before = performance.now();
  result = kernel(COUNTS[name]);
  best = Math.min(best, performance.now() - before);
} while (performance.now() < end);
print(`${best} ${result}`);
quit(0);
