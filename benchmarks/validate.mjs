// Usage: SHELL validate.mjs MODULE.wasm SECONDS. Validates a module again and again, and prints the best time in
// milliseconds and the verdict.
const [file, seconds] = scriptArgs;
const bytes = read(file, 'binary');
const times = [];
let verdict;
for (const start = performance.now(); times.length === 0 || performance.now() - start < seconds * 1000; ) {
  const before = performance.now();
  verdict = WebAssembly.validate(bytes);
  times.push(performance.now() - before);
}
print(`${times.reduce((best, time) => Math.min(best, time))} ${verdict}`);
quit(0);
