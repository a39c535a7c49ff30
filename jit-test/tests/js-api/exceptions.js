// Exceptions, traps and stack overflows between the two languages.

const thrownBy = (f) => {
  try {
    f();
  } catch (value) {
    return value;
  }
  throw new Error("nothing was thrown");
};

const tag = new WebAssembly.Tag({ parameters: ["i64", "externref"] });
let action;
const wasm = wasmEvalText(`(module
  (import "m" "act" (func $act)) (import "m" "tag" (tag $tag (param i64 externref))) (import "m" "js" (tag $js (param externref)))
  (func (export "pass") call $act)
  (func (export "rethrow") (block (result exnref) (try_table (catch_all_ref 0) call $act) return) throw_ref)
  (func (export "legacyRethrow") try call $act catch_all rethrow 0 end)
  (func (export "swallow") (result i32) (block (try_table (catch_all 0) call $act) (return (i32.const 0))) i32.const 1)
  (func (export "catchJs") (result externref) (try_table (catch $js 0) call $act) unreachable)
  (func (export "catchTag") (result i64 externref) (try_table (catch $tag 0) call $act) unreachable)
  (func (export "throwJs") (param externref) (throw $js (local.get 0)))
  (func (export "throwTag") (param i64 externref) (throw $tag (local.get 0) (local.get 1)))
  (func (export "trap") unreachable)
  (func $loop (export "recurse") call $loop))`, { m: { act: () => action(), tag, js: WebAssembly.JSTag } }).exports;

const own = new WebAssembly.Exception(tag, ["3", "text"]);
for (const value of [new Error(), {}, 1, 0.5, "s", null, undefined, Symbol(), new WebAssembly.RuntimeError(), own]) {
  action = () => { throw value; };
  for (const through of [wasm.pass, wasm.rethrow, wasm.legacyRethrow]) assertEq(thrownBy(through), value);
  assertEq(wasm.swallow(), 1);
  assertEq(thrownBy(() => wasm.throwJs(value)), value);
  if (value !== own) assertEq(wasm.catchJs(), value);
}
assertEq(wasm.catchTag().join(), "3,text");
assertEq(thrownBy(wasm.catchJs), own);

// The engine's own JavaScript errors are ordinary exceptions.
action = () => null.property;
assertEq(wasm.catchJs() instanceof TypeError, true);

const fromWasm = thrownBy(() => wasm.throwTag(-1n, own));
assertEq(fromWasm instanceof WebAssembly.Exception && !(fromWasm instanceof Error), true);
assertEq(`${fromWasm.is(tag)} ${fromWasm.is(WebAssembly.JSTag)} ${fromWasm.getArg(tag, 0)}`, "true false -1");
assertEq(fromWasm.getArg(tag, 1), own);
assertErrorMessage(() => fromWasm.getArg(tag, 2), RangeError, /index 2 is out of bounds/);
assertErrorMessage(() => fromWasm.getArg(WebAssembly.JSTag, 0), TypeError, /own tag/);
assertErrorMessage(() => new WebAssembly.Exception(tag, [1n]), TypeError, /2 parameters, but the payload has 1/);
assertErrorMessage(() => new WebAssembly.Exception(WebAssembly.JSTag, [1]), TypeError, /JSTag/);
assertEq(own.stack, undefined);
assertEq(new WebAssembly.Exception(tag, [1n, 2], { traceStack: true }).stack.includes("exceptions.js"), true);

// Wasm catches neither a trap nor a stack overflow, even one that JavaScript has rethrown.
const recurseInJs = () => recurseInJs() + 1;
for (const [fail, type, pattern] of [
  [wasm.trap, WebAssembly.RuntimeError, /unreachable/],
  [wasm.recurse, RangeError, /call stack/],
  [recurseInJs, RangeError, /call stack/],
  [wasm.swallow, RangeError, /call stack/],
]) {
  action = fail;
  assertErrorMessage(wasm.swallow, type, pattern);
  const error = thrownBy(fail);
  action = () => { throw error; };
  assertEq(thrownBy(wasm.swallow), error);
}
action = () => {};
assertEq(wasm.swallow(), 0);
