// The builtin set js-string, and imported string constants.

const signatures = {
  cast: "(param externref) (result (ref extern))",
  test: "(param externref) (result i32)",
  fromCharCodeArray: "(param (ref null $chars) i32 i32) (result (ref extern))",
  intoCharCodeArray: "(param externref (ref null $chars) i32) (result i32)",
  fromCharCode: "(param i32) (result (ref extern))",
  fromCodePoint: "(param i32) (result (ref extern))",
  charCodeAt: "(param externref i32) (result i32)",
  codePointAt: "(param externref i32) (result i32)",
  length: "(param externref) (result i32)",
  concat: "(param externref externref) (result (ref extern))",
  substring: "(param externref i32 i32) (result (ref extern))",
  equals: "(param externref externref) (result i32)",
  compare: "(param externref externref) (result i32)",
};
const options = { builtins: ["js-string", "unknown"], importedStringConstants: "'" };
const compile = (fields, given = options) => new WebAssembly.Module(wasmTextToBinary(`(module (type $chars (array (mut i16))) ${fields})`), given);

const module = compile(`
  ${Object.entries(signatures).map(([name, type]) => `(func (export "${name}") (import "wasm:js-string" "${name}") ${type})`).join("\n")}
  (global (export "constant") (import "'" "h\\u{e9}llo") (ref extern))
  (func (export "chars") (param i32) (result (ref $chars)) (array.new_default $chars (local.get 0)))`);
assertEq(WebAssembly.Module.imports(module).length, 0);
assertErrorMessage(() => new WebAssembly.Instance(module), TypeError, /needs an import object/);
const s = new WebAssembly.Instance(module, {}).exports;
const traps = (f) => assertErrorMessage(f, WebAssembly.RuntimeError, /./);

assertEq(s.constant.value, "héllo");
const samples = ["", "a", "ab", "b", "é€", "😀x", "\ud83d", "\ude00\ud83d", "\uffff"];
for (const a of samples) {
  assertEq(s.cast(a), a);
  assertEq(s.test(a), 1);
  assertEq(s.length(a), a.length);
  for (let i = 0; i < a.length; i++) {
    assertEq(s.charCodeAt(a, i), a.charCodeAt(i));
    assertEq(s.codePointAt(a, i), a.codePointAt(i));
    assertEq(s.fromCodePoint(a.codePointAt(i)), String.fromCodePoint(a.codePointAt(i)));
    assertEq(s.fromCharCode(a.charCodeAt(i) + 0x30000), a[i]);
    assertEq(s.substring(a, i, -1), a.substring(i));
    assertEq(s.substring(a, i + 1, i), "");
  }
  for (const index of [a.length, -1]) [s.charCodeAt, s.codePointAt].forEach((f) => traps(() => f(a, index)));
  const array = s.chars(a.length + 1);
  assertEq(s.intoCharCodeArray(a, array, 1), a.length);
  assertEq(s.fromCharCodeArray(array, 0, a.length + 1), "\0" + a);
  traps(() => s.intoCharCodeArray(a, array, 2));
  traps(() => s.fromCharCodeArray(array, 0, a.length + 2));
  traps(() => s.fromCharCodeArray(array, 1, 0));
  for (const b of samples) {
    assertEq(s.concat(a, b), a + b);
    assertEq(s.equals(a, b), Number(a === b));
    assertEq(s.compare(a, b), a === b ? 0 : a < b ? -1 : 1);
  }
}
for (const other of [undefined, 1, {}, new String("s"), null]) {
  assertEq(s.test(other), 0);
  [s.cast, s.length, s.concat, s.compare].forEach((f) => traps(() => f(other, "s")));
  if (other !== null) traps(() => s.equals(null, other));
}
assertEq(`${s.equals(null, null)} ${s.equals(null, "")}`, "1 0");
traps(() => s.fromCodePoint(0x110000));
traps(() => s.fromCharCodeArray(null, 0, 0));

// Wrong types are found when compiling. Without the option, or for another name, these are ordinary imports.
for (const wrong of [`(import "wasm:js-string" "length" (func))`, `(import "'" "s" (global (mut externref)))`, `(import "'" "s" (func))`]) {
  assertErrorMessage(() => compile(wrong), WebAssembly.CompileError, /incompatible import type/);
  assertEq(WebAssembly.validate(wasmTextToBinary(`(module ${wrong})`), options), false);
  assertEq(WebAssembly.Module.imports(compile(wrong, {})).length, 1);
}
const polyfilled = compile(`(func (export "f") (import "wasm:js-string" "other") (result i32))`);
assertEq(new WebAssembly.Instance(polyfilled, { "wasm:js-string": { other: () => 4 } }).exports.f(), 4);
assertErrorMessage(() => compile("", { builtins: ["js-string", "js-string"] }), WebAssembly.CompileError, /twice/);
