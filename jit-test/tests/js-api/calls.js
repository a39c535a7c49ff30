// Values in calls each way.

const echo = (type) => wasmEvalText(`(module (func (export "f") (param ${type}) (result ${type}) local.get 0))`).exports.f;
const fromImport = (type) => (value) =>
  wasmEvalText(`(module (import "m" "f" (func (result ${type}))) (func (export "f") (result ${type}) call 0))`, {
    m: { f: () => value },
  }).exports.f();

const object = {};
const symbol = Symbol();
const cases = {
  i32: [[-1, -1], [2 ** 31, -(2 ** 31)], [2 ** 32 + 5.9, 5], [-1 >>> 0, -1], [2 ** 70, 0], [NaN, 0], [true, 1], [undefined, 0], [null, 0], ["0x10", 16], [{ valueOf: () => 3 }, 3]],
  i64: [[-1n, -1n], [2n ** 63n, -(2n ** 63n)], [2n ** 64n + 2n, 2n], ["12", 12n], [true, 1n]],
  f32: [[0.1, Math.fround(0.1)], [16777217, 16777216], [-0, -0], [1e39, Infinity], [undefined, NaN], ["1.5", 1.5]],
  f64: [[0.1, 0.1], [7, 7], [-0, -0], [null, 0], [undefined, NaN]],
};
cases.externref = cases.anyref = [null, undefined, object, symbol, "s", 1, -0, 0.5, 2 ** 30, -(2 ** 30), 1n, true, print].map((v) => [v, v]);

for (const convert of [echo, fromImport]) {
  for (const [type, pairs] of Object.entries(cases)) {
    const f = convert(type);
    for (const [given, expected] of pairs) assertEq(f(given), expected, `${type} from ${String(given)}`);
  }
  assertErrorMessage(() => convert("i32")(1n), TypeError, /BigInt/);
  assertErrorMessage(() => convert("f64")(symbol), TypeError, /Symbol/);
  assertErrorMessage(() => convert("i64")(1), TypeError, /BigInt/);
  assertErrorMessage(() => convert("(ref extern)")(null), TypeError, /cannot convert null to \(ref extern\)/);
  assertErrorMessage(() => convert("funcref")(() => {}), TypeError, /only a function that WebAssembly exports/);
  for (const type of ["v128", "exnref"]) assertErrorMessage(() => convert(type)(null), TypeError, /no v128 and no exnref/);
}

// Several results are an array one way, and any iterable the other.
const pair = fromImport("i32 f64");
assertEq(JSON.stringify(pair(["1", "2.5"])), "[1,2.5]");
assertEq(JSON.stringify(pair(new Set([3, 4]))), "[3,4]");
assertEq(JSON.stringify(pair("56")), "[5,6]");
assertErrorMessage(() => pair([1]), TypeError, /iterable of 2 values, not 1/);
assertErrorMessage(() => pair(undefined), TypeError, /iterable of 2 values, not undefined/);
assertErrorMessage(() => pair({}), TypeError, /iterable/);

// An import gets no receiver, and exactly its parameters. Any callable will do.
let seen;
function record() {
  "use strict";
  seen = [this, ...arguments].map(String).join();
}
for (const f of [record, record.bind(undefined), new Proxy(record, {})]) {
  const { g } = wasmEvalText(`(module (import "m" "f" (func (param i64 f32))) (func (export "g") (param i64 f32) (call 0 (local.get 0) (local.get 1))))`, { m: { f } }).exports;
  assertEq(g(-2n, 0.5, "stray"), undefined);
  assertEq(seen, "undefined,-2,0.5");
}

// One function has one object, wherever it comes from.
const first = wasmEvalText(`(module (import "m" "f" (func $js)) (table (export "table") funcref (elem $own $js))
  (func $own (export "a") (export "b") (param i32 i32)) (export "js" (func $js))
  (func (export "get") (result funcref) ref.func $own))`, { m: { f: record } }).exports;
const second = wasmEvalText(`(module (func (export "again") (import "m" "a") (param i32 i32)))`, { m: first }).exports;
for (const same of [first.b, first.table.get(0), first.get(), second.again]) assertEq(same, first.a);
assertEq(first.js, first.table.get(1));
assertEq(first.js === record, false);
assertEq(`${first.a.name} ${first.a.length} ${first.js.name}`, "1 2 0");
assertEq(String(first.a), "function 1() { [native code] }");
assertErrorMessage(() => new first.a(), TypeError, /constructor/);
assertEq(Object.isFrozen(first), true);
assertEq(Object.getPrototypeOf(first), null);

// Export names are any text, and those that look like indices come first.
const odd = wasmEvalText(`(module (func (export "__proto__") (export "") (export "1") (export "0") (export "é")))`).exports;
assertEq(Object.keys(odd).join(), "0,1,__proto__,,é");
assertEq(odd[0], odd.__proto__);

// A hot call still converts what it has not met before.
const hot = echo("i32");
let sum = 0;
for (let i = 0; i < 200_000; i++) sum += hot(i < 199_999 ? 1 : "5");
assertEq(sum, 200_004);
