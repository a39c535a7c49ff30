// Tables and globals from JavaScript, and the reflection of types.

const json = JSON.stringify;
const add = new WebAssembly.Function({ parameters: ["i32", "f32"], results: ["f64"] }, (a, b) => a + b);
assertEq(add(1.9, 0.5), 1.5);
assertEq(add instanceof Function && add instanceof WebAssembly.Function, true);
assertEq(json(add.type()), '{"parameters":["i32","f32"],"results":["f64"]}');

const table = new WebAssembly.Table({ element: "anyfunc", initial: 1, maximum: 3 }, add);
const { call, typed, reference } = wasmEvalText(`(module (import "m" "table" (table 1 funcref))
  (func $call (export "call") (param i32) (result f64) (call_indirect (param i32 f32) (result f64) (i32.const 2) (f32.const 3) (local.get 0)))
  (table (export "typed") 1 (ref func) (ref.func $call))
  (global (export "reference") anyref (ref.null any)))`, { m: { table } }).exports;
assertEq(call(0), 5);
assertEq(call instanceof WebAssembly.Function, true);
assertEq(table.grow(1), 1);
assertEq(table.get(1), null);
table.set(1, add);
assertEq(call(1), 5);
table.set(1);
assertEq(table.get(1), null);
assertEq(json(table.type()), '{"address":"i32","element":"funcref","maximum":3,"minimum":2}');
assertErrorMessage(() => table.set(0, undefined), TypeError, /cannot convert undefined to funcref/);
assertErrorMessage(() => table.set(0, print), TypeError, /cannot convert a function to funcref/);
assertErrorMessage(() => table.get(2), RangeError, /index 2 is out of bounds .* length 2/);
assertErrorMessage(() => table.grow(2), RangeError, /the maximum is 3/);
assertEq(table.length, 2);

assertEq(typed.type().element, "(ref func)");
assertErrorMessage(() => typed.grow(1), TypeError, /\(ref func\) has no default/);
assertErrorMessage(() => typed.set(0, null), TypeError, /cannot convert null/);

const things = new WebAssembly.Table({ element: "externref", address: "i64", initial: 1n });
assertEq(things.get(0n), undefined);
assertEq(things.grow(2n, 7), 1n);
assertEq(`${things.length} ${things.get(2n)} ${things.type().address}`, "3 7 i64");
assertErrorMessage(() => things.get(2n ** 64n - 1n), RangeError, /index 18446744073709551615/);

for (const [value, initial] of Object.entries({ i32: 0, i64: 0n, f32: 0, f64: 0, externref: undefined, anyfunc: null })) {
  assertEq(new WebAssembly.Global({ value }).value, initial);
  assertEq(new WebAssembly.Global({ value }, undefined).valueOf(), initial);
}
const counter = new WebAssembly.Global({ value: "i64", mutable: true }, 5n);
const { bump, vector, exceptions } = wasmEvalText(`(module (global (import "m" "counter") (mut i64))
  (func (export "bump") (global.set 0 (i64.add (global.get 0) (i64.const 1))))
  (global (export "vector") (mut v128) (v128.const i64x2 0 0)) (table (export "exceptions") 1 exnref))`, { m: { counter } }).exports;
counter.value = 2n ** 64n + 10n;
bump();
assertEq(counter.value, 11n);
assertEq(json(counter.type()), '{"mutable":true,"value":"i64"}');
assertEq(json(reference.type()), '{"mutable":false,"value":"anyref"}');
assertErrorMessage(() => (reference.value = null), TypeError, /immutable/);
for (const access of [() => vector.value, () => (vector.value = 0), () => new WebAssembly.Global({ value: "v128" }), () => exceptions.get(0), () => exceptions.set(0, null)]) {
  assertErrorMessage(access, TypeError, /cannot pass between WebAssembly and JavaScript/);
}

assertEq(json(new WebAssembly.Memory({ initial: 1, maximum: 2, shared: true }).type()), '{"address":"i32","maximum":2,"minimum":1,"shared":true}');
