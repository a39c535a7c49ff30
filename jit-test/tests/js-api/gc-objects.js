// Structs and arrays are opaque, and keep their identity.

const wasm = wasmEvalText(`(module (type $box (struct (field (mut anyref)))) (type $bytes (array i8))
  (func (export "box") (param anyref) (result (ref $box)) (struct.new $box (local.get 0)))
  (func (export "unbox") (param (ref $box)) (result anyref) (struct.get $box 0 (local.get 0)))
  (func (export "bytes") (result externref) (extern.convert_any (array.new_default $bytes (i32.const 3))))
  (func (export "length") (param externref) (result i32) (array.len (ref.cast (ref $bytes) (any.convert_extern (local.get 0)))))
  (func (export "isSmall") (param externref) (result i32) (ref.test (ref i31) (any.convert_extern (local.get 0))))
  (func (export "same") (param eqref eqref) (result i32) (ref.eq (local.get 0) (local.get 1))))`).exports;

for (const object of [wasm.box(null), wasm.bytes()]) {
  assertEq(wasm.unbox(wasm.box(object)), object);
  assertEq(new WeakMap([[object, 1]]).get(wasm.unbox(wasm.box(object))), 1);
  assertEq(typeof object, "object");
  assertEq(Object.getPrototypeOf(object), null);
  assertEq(Object.isExtensible(object), false);
  assertEq(Reflect.ownKeys(object).length, 0);
  assertEq(object.length ?? object[0], undefined);
  assertEq("x" in object, false);
  assertEq(JSON.stringify(object), "{}");
  assertEq(Reflect.defineProperty(object, "x", {}) || Reflect.setPrototypeOf(object, {}) || Reflect.preventExtensions(object), false);
  for (const change of [() => (object.x = 1), () => (object[0] = 1), () => delete object.x, () => delete object[0], () => Object.freeze(object)]) {
    assertErrorMessage(change, TypeError, /opaque/);
  }
  assertErrorMessage(() => `${object}`, TypeError, /primitive/);
}

assertEq(wasm.length(wasm.bytes()), 3);
assertErrorMessage(() => wasm.length({}), WebAssembly.RuntimeError, /cast/);
assertErrorMessage(() => wasm.unbox(wasm.bytes()), TypeError, /cannot convert an object to \(ref/);
assertErrorMessage(() => wasm.same({}, null), TypeError, /cannot convert an object to eqref/);

assertEq([0, 2 ** 30 - 1, -(2 ** 30), Math.sqrt(4), 2 ** 30, -(2 ** 30) - 1, 0.5, "1", 1n].map((v) => wasm.isSmall(v)).join(""), "111100000");
assertEq(wasm.same(1000, 1e3 + 0.5 - 0.5), 1);
