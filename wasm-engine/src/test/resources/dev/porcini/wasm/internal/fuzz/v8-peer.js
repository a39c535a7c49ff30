// A `Peer` that validates modules, or runs trials and answers as `Transcript` does.
const { readSync, writeSync } = require("node:fs");
const { crc32 } = require("node:zlib");

const TRAPS = [
  [/too large/, "too large"],
  [/unreachable/, "unreachable"],
  [/by zero/, "division"],
  [/unrepresentable/, "unrepresentable"],
  [/memory access|unaligned|data segment/, "memory"],
  [/array element/, "array"],
  [/table|element segment/, "table"],
  [/null|signature mismatch/, "null or mismatch"],
  [/cast/, "cast"],
];

function failure(error) {
  if (error instanceof WebAssembly.Exception) return "exception";
  return "trap " + (TRAPS.find(([pattern]) => pattern.test(error.message))?.[1] ?? error.message);
}

function describe(value, type) {
  if (type === "r") return value === null ? "null" : "reference";
  return String(type === "f" ? new BigInt64Array(Float64Array.of(value).buffer)[0] : value);
}

function outcome(callee, { args, results }) {
  try {
    const returned = callee(...args.map((value) => (typeof value === "string" ? BigInt(value) : value)));
    return [...results].map((type, i) => describe(results.length === 1 ? returned : returned[i], type)).join(" ");
  } catch (error) {
    return failure(error);
  }
}

function run(bytes, supportBytes, calls) {
  const module = new WebAssembly.Module(bytes);
  const support = new WebAssembly.Instance(new WebAssembly.Module(supportBytes)).exports;
  let phase = 0;
  const mix = (first, second) => Math.imul(first, 31) ^ second ^ phase;
  const imports = {};
  WebAssembly.Module.imports(module).forEach((item, i) => {
    (imports[item.module] ??= {})[item.name] = item.module === "host" ? mix : support[i];
  });
  let exports;
  try {
    ({ exports } = new WebAssembly.Instance(module, imports));
  } catch (error) {
    return "start: " + failure(error);
  }
  const names = WebAssembly.Module.exports(module).map(({ name }) => name);
  const outcomes = JSON.parse(calls).map((call) => {
    phase = call.phase;
    return `${names[call.index]}: ${outcome(exports[names[call.index]], call)}`;
  });
  const memories = names
    .filter((name) => exports[name] instanceof WebAssembly.Memory)
    .map((name) => `${name}: ${exports[name].buffer.byteLength} ${crc32(new Uint8Array(exports[name].buffer))}`);
  return [...outcomes, `log: ${support.log.value}`, ...memories].join("; ");
}

function validate(bytes) {
  if (!WebAssembly.validate(bytes)) new WebAssembly.Module(bytes);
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

const receive = () => read(read(4).readUInt32BE());

function send(text) {
  const message = Buffer.from("    " + text);
  message.writeUInt32BE(message.length - 4);
  for (let sent = 0; sent < message.length; ) sent += writeSync(1, message, sent);
}

for (let asked = 1; ; asked++) {
  const bytes = receive();
  let answer;
  try {
    answer = process.argv[1] === "run" ? run(bytes, receive(), receive()) : validate(bytes);
  } catch (error) {
    answer = "refused: " + JSON.stringify(error.message);
  }
  send(answer);
  // Each memory reserves gigabytes of address space until it is collected.
  if (asked % 200 === 0) gc();
}
