// A struct inherits from the first field of its descriptor, and configureAll fills such prototypes.

const text = `(module
  (rec (type $counter (sub (descriptor $class) (struct (field (mut i32)))))
       (type $class (sub (describes $counter) (struct (field externref))))
       (type $clock (sub $counter (descriptor $clock.class) (struct (field (mut i32)) (field i64))))
       (type $clock.class (sub $class (describes $clock) (struct (field externref) (field i32)))))
  (rec (type $loose (descriptor $loose.class) (struct)) (type $loose.class (describes $loose) (struct (field (mut externref)))))
  (type $prototypes (array (mut externref)))
  (type $functions (array (mut funcref)))
  (type $data (array (mut i8)))
  (func $configureAll (export "configureAll") (import "wasm:js-prototypes" "configureAll")
    (param (ref null $prototypes) (ref null $functions) (ref null $data) externref))
  (global $counters (import "" "counters") externref)
  (global $class (ref (exact $class)) (struct.new $class (global.get $counters)))
  (func $guarded (export "guarded") (param (ref $prototypes) (ref $functions) (ref $data) externref) (result i32)
    (block $caught
      (try_table (catch_all $caught) (call $configureAll (local.get 0) (local.get 1) (local.get 2) (local.get 3)))
      (return (i32.const 0)))
    (i32.const 1))
  ${[["prototypes", "externref"], ["functions", "funcref"], ["data", "i32"]].map(([name, element]) => `
    (func (export "${name}") (param i32) (result anyref) (array.new_default $${name} (local.get 0)))
    (func (export "${name}.set") (param (ref $${name}) i32 ${element}) (array.set $${name} (local.get 0) (local.get 1) (local.get 2)))`).join("")}
  (func (export "create") (param i32) (result (ref $counter)) (struct.new_desc $counter (local.get 0) (global.get $class)))
  (func (export "heir") (param externref) (result anyref) (struct.new_default_desc $counter (struct.new $class (local.get 0))))
  (func (export "clock") (param externref) (result anyref)
    (struct.new_default_desc $clock (struct.new $clock.class (local.get 0) (i32.const 0))))
  (func (export "loose") (param externref) (result anyref) (struct.new_desc $loose (struct.new $loose.class (local.get 0))))
  (func (export "chain") (param $last externref) (param $length i32) (result externref)
    (loop $more
      (local.set $last (extern.convert_any (struct.new_default_desc $counter (struct.new $class (local.get $last)))))
      (br_if $more (local.tee $length (i32.sub (local.get $length) (i32.const 1)))))
    (local.get $last))
  (func (export "get") (param (ref $counter)) (result i32) (struct.get $counter 0 (local.get 0)))
  (func (export "set") (param (ref $counter) i32) (struct.set $counter 0 (local.get 0) (local.get 1)))
  (func (export "plus") (param (ref $counter) i32) (result i32) (i32.add (local.get 1) (struct.get $counter 0 (local.get 0))))
  (func (export "exactly") (param (ref (exact $counter))) (result i32) (i32.const 1))
  (func (export "twice") (param i32) (result i32) (i32.shl (local.get 0) (i32.const 1))))`;

const counters = {};
const bytes = wasmTextToBinary(text);
const module = new WebAssembly.Module(bytes, { builtins: ["js-prototypes"] });
const wasm = new WebAssembly.Instance(module, { "": { counters } }).exports;
assertEq(WebAssembly.Module.imports(module).length, 1);
assertEq(WebAssembly.Module.imports(new WebAssembly.Module(bytes)).length, 2);
const misdeclared = wasmTextToBinary(`(import "wasm:js-prototypes" "configureAll" (func))`);
assertEq(WebAssembly.validate(misdeclared, { builtins: ["js-prototypes"] }), false);

function array(kind, items) {
  const made = wasm[kind](items.length);
  items.forEach((item, i) => wasm[kind + ".set"](made, i, item));
  return made;
}
const arrays = (prototypes, functions, data) => [array("prototypes", prototypes), array("functions", functions), array("data", data.flat())];
const configure = (prototypes, functions, data, holder) => wasm.configureAll(...arrays(prototypes, functions, data), holder);
const name = (word) => [new TextEncoder().encode(word).length, ...new TextEncoder().encode(word)];
const [METHOD, GETTER, SETTER, NO_PARENT] = [0, 1, 2, 0x7f];

const clocks = {};
const classes = {};
configure(
  [counters, clocks],
  [wasm.create, wasm.twice, wasm.plus, wasm.get, wasm.set, wasm.twice, wasm.exactly],
  [2, 1, name("Counter"), 1, METHOD, name("twice"), 3, METHOD, name("plus"), GETTER, name("zähler"), SETTER, name("zähler"), NO_PARENT,
    1, name("Odd"), 0, 1, METHOD, name("exactly"), 0],
  classes,
);
const { Counter, Odd } = classes;
assertEq(Counter.prototype, counters);
assertEq(counters.constructor, Counter);
assertEq(Counter.twice, wasm.twice);
assertEq(Object.getPrototypeOf(clocks), counters);
assertEq(Object.keys(counters).length, 0);
assertEq([Counter.name, Counter.length, counters.plus.name, counters.plus.length].join(), "Counter,1,plus,1");

const counter = new Counter(3);
const clock = wasm.clock(clocks);
assertEq(counter instanceof Counter && clock instanceof Counter && clock instanceof Odd, true);
assertEq(Counter(4).zähler, 4);
assertEq(Reflect.construct(Counter, [5], Object).zähler, 5);
assertEq(new (class extends Counter {})(6).zähler, 6);
assertEq(Odd(2), 4);
assertEq(Object.getPrototypeOf(new Odd(2)), clocks);

// The same sites see both types, and wrong receivers both before and after right ones.
for (let i = 0; i < 200; i++) {
  assertErrorMessage(() => clock.exactly(), TypeError, /cannot convert an object to \(ref \(exact/);
  assertErrorMessage(() => counters.plus.call(i % 2 ? wasm.loose(null) : {}, 1), TypeError, /cannot convert an object/);
  const object = i % 3 ? counter : clock;
  object.zähler = i;
  assertEq(object.plus(2), i + 2);
  assertEq(clocks.exactly.call(counter), 1);
}

// But for its prototype, such a struct is as opaque as any.
for (const change of [() => delete counter.plus, () => Object.freeze(counter), () => Object.preventExtensions(counter)]) {
  assertErrorMessage(change, TypeError, /opaque/);
}
for (const key of ["plus", "other", 0]) {
  assertEq(Reflect.set(counter, key, 1) || Reflect.defineProperty(counter, key, {}), false);
}
assertErrorMessage(() => { "use strict"; counter.other = 1; }, TypeError, /extensible/);
assertEq(Reflect.setPrototypeOf(counter, {}) || Reflect.setPrototypeOf(counters, counter), false);
assertEq(Reflect.ownKeys(counter).length, 0);
assertEq("plus" in counter, true);
assertEq(String(counter), "[object Object]");
assertErrorMessage(() => structuredClone(counter), DOMException, /clone/);

for (const prototype of [{}, [], () => {}, new Proxy({}, {}), Object.freeze({}), counter, wasm.data(0)]) {
  assertEq(Object.getPrototypeOf(wasm.heir(prototype)), prototype);
  assertEq(Object.getPrototypeOf(wasm.loose(prototype)), null);
}
for (const primitive of [null, undefined, 1, 0.5, "text", 1n, Symbol()]) {
  assertEq(Object.getPrototypeOf(wasm.heir(primitive)), null);
}
let links = 0;
for (let link = wasm.chain(counters, 20_000); link !== counters; link = Object.getPrototypeOf(link)) links++;
assertEq(links, 20_000);

// A fault in the arrays is a trap that names its place, and what came before it stays.
const member = [1, 0, 1, METHOD, name("m")];
for (const [prototypes, functions, data, message] of [
  [[], [], [], /offset 0 .* ends early/],
  [[], [], [0, 0], /offset 1 .* goes on/],
  [[{}], [], [0], /prototypes are left over/],
  [[], [wasm.get], [0], /functions are left over/],
  [[], [], [0xff, 0xff, 0xff, 0xff, 0x0f, 0], /too few prototypes/],
  [[{}], [], member, /offset 3 .* too few functions/],
  [[{}], [null], member, /null function reference at offset 3/],
  [[{}], [wasm.get], [1, 0, 1, 3, name("m")], /offset 3 .* a getter or a setter/],
  [[{}], [wasm.get], [1, 0, 1, METHOD, 1, 0xff], /malformed number or name/],
  [[{}], [], [1, 2], /at most one constructor/],
  [[{}], [], [1, 0, 0, 0], /offset 3 .* earlier prototypes/],
  [[{}], [], [1, 0, 0, 0x7e], /earlier prototypes/],
]) {
  assertErrorMessage(() => configure(prototypes, functions, data), WebAssembly.RuntimeError, message);
  assertErrorMessage(() => wasm.guarded(...arrays(prototypes, functions, data)), WebAssembly.RuntimeError, message);
}
assertErrorMessage(() => wasm.configureAll(null, null, null), WebAssembly.RuntimeError, /null array/);
const failure = (() => {
  try {
    return wasm.guarded(...arrays([], [], []));
  } catch (error) {
    return error;
  }
})();
assertEq(/at configureAll .*\n *at guarded /.test(failure.stack), true);
const half = {};
assertErrorMessage(() => configure([half], [wasm.get], member), WebAssembly.RuntimeError, /ends early/);
assertEq(typeof half.m, "function");

// An object that refuses is an exception, which Wasm can catch.
for (const [prototypes, functions, data, message] of [
  [[1], [wasm.get], [...member, NO_PARENT], /a prototype must be an object, not 1/],
  [[Object.freeze({})], [wasm.get], [...member, NO_PARENT], /extensible/],
  [[{}], [wasm.create], [1, 1, name("C"), 0, 0, NO_PARENT], /constructors must be an object, not undefined/],
  [["text", {}], [], [2, 0, 0, NO_PARENT, 0, 0, 0], /a parent .* not a string/],
  [[{}, Object.freeze({})], [], [2, 0, 0, NO_PARENT, 0, 0, 0], /refuses its parent/],
]) {
  assertErrorMessage(() => configure(prototypes, functions, data), TypeError, message);
  assertEq(wasm.guarded(...arrays(prototypes, functions, data)), 1);
}

// From a promising call, a proxy's trap still runs on JavaScript's own stack.
const defined = [];
const watched = new Proxy({}, { defineProperty: (target, key) => defined.push(key) });
WebAssembly.promising(wasm.guarded)(...arrays([watched], [wasm.get], [...member, NO_PARENT])).then((caught) => defined.push(caught));
drainJobQueue();
assertEq(defined.join(), "m,0");
