// A LinkError names the import, what was expected and what was given.

const link = (type, value) => () => wasmEvalText(`(module (import "m" "x" ${type}))`, { m: { x: value } });
const fails = (type, value, pattern) => assertErrorMessage(link(type, value), WebAssembly.LinkError, pattern);
const memory = new WebAssembly.Memory({ initial: 1 });

fails("(func)", undefined, /"m" "x": expected a function for \(func\), got undefined/);
fails("(func)", memory, /got a WebAssembly.Memory/);
fails("(func)", new WebAssembly.Function({ parameters: ["i32"], results: [] }, print), /"m" "x": expected \(func\), got \(func \(param i32\)\)/);
fails("(memory 1)", memory.buffer, /expected a WebAssembly.Memory for \(memory 1\), got an object/);
fails("(memory 2)", memory, /expected \(memory 2\), got \(memory 1\)/);
fails("(table 1 funcref)", [], /expected a WebAssembly.Table/);
fails("(tag)", null, /expected a WebAssembly.Tag for \(tag\), got null/);
fails("(global i32)", "1", /a Number for \(global i32\), got a string/);
fails("(global i32)", 1n, /got 1n/);
fails("(global i64)", 1, /a BigInt for \(global i64\), got 1/);
fails("(global (mut i32))", 1, /expected a WebAssembly.Global for/);
fails("(global v128)", 1, /expected a WebAssembly.Global for/);
fails("(global funcref)", print, /got a function/);
fails("(global (ref extern))", null, /got null/);

memory.grow(1);
link("(memory 2)", memory)();

const module = new WebAssembly.Module(wasmTextToBinary(`(module (import "m" "x" (func)))`));
assertErrorMessage(() => new WebAssembly.Instance(module), TypeError, /imports "m" "x", so it needs an import object/);
assertErrorMessage(() => new WebAssembly.Instance(module, null), TypeError, /argument 2 must be an object/);
assertErrorMessage(() => new WebAssembly.Instance(module, { m: 1 }), TypeError, /"m" must be an object, not 1/);

// Each import is read afresh and in order, and an imported thing comes back as the same object.
const given = {
  memory,
  shared: new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true }),
  table: new WebAssembly.Table({ initial: 0, element: "externref" }),
  global: new WebAssembly.Global({ value: "f32", mutable: true }),
  tag: WebAssembly.JSTag,
};
const log = [];
const spy = (target) => new Proxy(target, { get: (_, key) => (log.push(key), target[key]) });
const { exports } = wasmEvalText(`(module
  (memory (export "memory") (import "m" "memory") 1)
  (memory (export "shared") (import "m" "shared") 1 1 shared)
  (table (export "table") (import "m" "table") 0 externref)
  (global (export "global") (import "m" "global") (mut f32))
  (tag (export "tag") (import "m" "tag") (param externref)))`, spy({ m: spy(given) }));
assertEq(log.join(" "), "m memory m shared m table m global m tag");
for (const name in given) assertEq(exports[name], given[name]);

// A failed link changes nothing.
assertErrorMessage(
  () => wasmEvalText(`(module (import "m" "memory" (memory 1)) (import "m" "table" (table 1 externref)) (data (i32.const 0) "x"))`, { m: given }),
  WebAssembly.LinkError,
  /"m" "table"/,
);
assertEq(new Uint8Array(memory.buffer)[0], 0);
assertErrorMessage(() => wasmEvalText(`(module (memory 0) (data (i32.const 0) "x"))`), WebAssembly.RuntimeError, /out of bounds/);
