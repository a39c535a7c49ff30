// Reads modules from standard input, each after its length, and answers each with one line, as `Transcript` does.
const { readSync, writeSync } = require("node:fs");
const { crc32 } = require("node:zlib");

const TRAPS = [
  [/unreachable/, "unreachable"],
  [/by zero/, "division"],
  [/unrepresentable/, "unrepresentable"],
  [/memory access|unaligned|data segment/, "memory"],
  [/array element/, "array"],
  [/table|element segment/, "table"],
  [/null|signature mismatch/, "null or mismatch"],
  [/cast/, "cast"],
];

function outcome(call) {
  try {
    return String(call() ?? null);
  } catch (error) {
    if (error instanceof WebAssembly.Exception) return "exception";
    return "trap " + (TRAPS.find(([pattern]) => pattern.test(error.message))?.[1] ?? error.message);
  }
}

function run(bytes) {
  const host = { mix: (first, second) => Math.imul(first, 31) ^ second };
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { host });
  const entries = Object.entries(exports);
  const calls = entries.filter(([, value]) => typeof value === "function");
  const memories = entries.filter(([, value]) => value instanceof WebAssembly.Memory);
  return [
    ...calls.map(([name, call]) => `${name}: ${outcome(call)}`),
    ...memories.map(([name, { buffer }]) => `${name}: ${buffer.byteLength} ${crc32(new Uint8Array(buffer))}`),
  ].join("; ");
}

function validate(bytes) {
  new WebAssembly.Module(bytes);
  return "valid";
}

function read(length) {
  const bytes = Buffer.alloc(length);
  for (let filled = 0; filled < length; ) {
    const count = readSync(0, bytes, filled, length - filled);
    if (count === 0) process.exit();
    filled += count;
  }
  return bytes;
}

for (let asked = 1; ; asked++) {
  const bytes = read(read(4).readUInt32BE());
  let answer;
  try {
    answer = process.argv[1] === "run" ? run(bytes) : WebAssembly.validate(bytes) ? "valid" : validate(bytes);
  } catch (error) {
    answer = "refused: " + JSON.stringify(error.message);
  }
  writeSync(1, answer + "\n");
  // Each memory reserves gigabytes of address space until it is collected.
  if (asked % 200 === 0) gc();
}
