// |jit-test| test-also=--wasm-compiler=optimizing
// error.stack has the Wasm frames between the JavaScript ones.

let action;
const bytes = wasmTextToBinary(`(module (import "m" "act" (func $act))
  (func $inner call $act)
  (func $outer (export "outer") nop call $inner)
  (func (export "unnamed") nop nop unreachable)
  (func $"two\\nlines" (export "odd") call 3))`);
const wasm = wasmEval(bytes, { m: { act: function act() { action(); } } }).exports;

/** Each frame's name, and for a Wasm frame its index and the opcode at its offset. */
function frames(error) {
  return error.stack.split("\n").slice(1).map((line) => {
    const [, name = "", index, offset] = /^ {4}at (?:(\S+) \()?wasm:\/\/wasm\/[0-9a-f]{8}:wasm-function\[(\d+)\]:(0x[0-9a-f]+)\)?$/.exec(line) ?? [];
    return index ? `${name}[${index}]@${bytes[Number(offset)].toString(16)}` : /at (\S+)/.exec(line)[1];
  });
}
function caught(f) {
  try {
    f();
  } catch (error) {
    return error;
  }
}
const startsWith = (error, expected) => assertEq(frames(error).slice(0, expected.split(" ").length).join(" "), expected);

Error.stackTraceLimit = 20;
startsWith(caught(wasm.unnamed), "[3]@0 caught");
assertEq(frames(caught(wasm.odd)).length, frames(caught(wasm.unnamed)).length + 1);

const below = "act inner[1]@10 outer[2]@10 caught";
action = function thrower() { throw new Error(); };
startsWith(caught(wasm.outer), `thrower ${below}`);
action = function faulty() { null.property; };
startsWith(caught(wasm.outer), `faulty ${below}`);
action = function trapping() { wasm.unnamed(); };
startsWith(caught(wasm.outer), `[3]@0 trapping ${below}`);

// An error that is never thrown, below two calls into Wasm.
let made;
action = function again() {
  action = function maker() { made = new Error(); };
  wasm.outer();
};
caught(wasm.outer);
startsWith(made, `maker act inner[1]@10 outer[2]@10 again ${below}`);

startsWith(await WebAssembly.promising(wasm.unnamed)().catch((error) => error), "[3]@0");

const start = wasmTextToBinary(`(module $program (func $main unreachable) (start $main))`);
for (const error of [caught(() => wasmEval(start)), await WebAssembly.instantiate(start).catch((error) => error)]) {
  assertEq(/^RuntimeError: unreachable.*\n {4}at program\.main \(wasm:/.test(error.stack), true, error.stack);
}

Error.stackTraceLimit = 3;
const overflow = caught(wasmEvalText(`(module (func $loop (export "f") call $loop))`).exports.f);
assertEq(overflow.stack.match(/\n {4}at loop /g).length, 3);

// A script's own formatter still works.
Error.prepareStackTrace = (error, sites) => sites[0].getFunctionName();
assertEq((function named() { return new Error().stack; })(), "named");
