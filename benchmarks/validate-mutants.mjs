// Usage: SHELL validate-mutants.mjs SECONDS. Validates damaged copies of a tiny module, as a fuzzer does. Prints the best
// time for them all in milliseconds, and how many are valid.
const [seconds] = scriptArgs;

// (module (func (export "f") (param i32 i32) (result i32) (i32.add (local.get 0) (local.get 1))))
const original = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 7, 1, 96, 2, 127, 127, 1, 127, 3, 2, 1, 0, 7, 5, 1, 1, 102, 0, 0, 10, 9, 1, 7, 0, 32, 0, 32, 1,
  106, 11,
];

let state = 1;
/** @param {number} bound */
function below(bound) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * bound);
}

const mutants = Array.from({ length: 10_000 }, () => {
  const bytes = new Uint8Array(original);
  bytes[below(bytes.length)] = below(256);
  return bytes;
});

function countValid() {
  let valid = 0;
  for (let i = 0; i < mutants.length; i++) {
    if (WebAssembly.validate(mutants[i])) valid++;
  }
  return valid;
}

const start = performance.now();
let best = Infinity;
let valid;
do {
  const before = performance.now();
  valid = countValid();
  best = Math.min(best, performance.now() - before);
} while (performance.now() - start < Number(seconds) * 1000);
print(`${best} ${valid}`);
quit(0);
