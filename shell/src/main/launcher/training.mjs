// The launcher runs this once to fill the JVM's AOT cache, which keeps the classes that a run loads. So it does a little
// of everything that glue code and compiled modules commonly do; what it computes does not matter.
const attempt = (action) => { try { return action(); } catch (error) { return error.stack; } };

async function language() {
  class Base {
    static #count = 0;
    static { this.registry = new WeakMap(); }
    #items = [];
    label = `base ${Base.#count++}`;
    get size() { return this.#items.length; }
    set size(length) { this.#items.length = length; }
    add(...items) { return this.#items.push(...items); }
    *[Symbol.iterator]() { yield* this.#items; }
    async *stream() { for (const item of this) yield await item; }
  }
  class Derived extends Base { constructor() { super(); super.add(new.target.name); } }
  class Failure extends Error { name = 'Failure'; }
  const derived = new Derived();
  for await (const item of derived.stream()) Base.registry.set(derived, item);
  derived.size = 0;

  function legacy(a, b) {
    var total = arguments.length, key, i = 0;
    outer: do {
      for (key in { a, b, [a]: b }) if (key === 'b') continue outer;
      switch (typeof b) { case 'string': total += b.length; break; default: total--; }
    } while (i++ < 2);
    for (const x of [1, 2.5, 2 ** 40, '3', null]) {
      total = (total + x - 1) * x / 3 % 7 ** 2;
      total = (~total << 1 >> 1 >>> 0 & 255 | 4 ^ x) + -x + +x + (x < 1) + (x <= 1) + (x > 1) + (x >= 1) + (x == 1) + (x != 1) + !x;
    }
    return this instanceof legacy || 'a' in Object(this) ? void 0 : total;
  }
  legacy.call(null, 1, 'two'), legacy.apply({}, [1, 2]), legacy.bind(0, 1)(2), new legacy(1, 2);
  new Function('a', 'return a')(eval('1'));
  const { a = 1, b: [first, ...rest] = [1, 2], ...others } = { c: 3, get d() { return 4; }, ...{ e: 5 } };
  others.f ??= others?.g?.() ?? delete others.c;
  attempt(() => { try { throw new Failure('text', { cause: null }); } finally { Error.captureStackTrace({}); } });
  attempt(() => null.x);

  const proxy = new Proxy(legacy, { get: Reflect.get, set: Reflect.set, has: Reflect.has, apply: Reflect.apply, ownKeys: Reflect.ownKeys });
  proxy.x = proxy(proxy.name, 'x' in proxy, Object.keys(proxy));
  const object = Object.defineProperties(Object.create(null), Object.getOwnPropertyDescriptors(Object.assign({}, others)));
  Object.defineProperty(object, Symbol.for('key'), { get: () => 1 });
  Object.freeze(Object.setPrototypeOf(Object.fromEntries(Object.entries(object)), Object.getPrototypeOf(derived)));
  Object.values(object), Object.getOwnPropertyNames(object), Object.hasOwn(object, 'a'), ({}).hasOwnProperty('a'), ({}).toString();
  JSON.parse(JSON.stringify({ a, first, rest, text: 'é\n', number: 0.5, none: null }, null, 2));
  const collections = [new Map([[1, 2]]).set('a', 1), new Set([1]).add(2), new WeakSet().add(object), new WeakRef(object)];
  for (const items of collections.slice(0, 2)) items.forEach(String), items.has(1), items.get?.(1), items.delete(1), [...items], items.size, items.clear();
  new FinalizationRegistry(String).register(object, 1, object);
  new Date(Date.now()).toISOString(), new Date().getTimezoneOffset(), new Date(2000, 1).toString();
  BigInt.asUintN(64, BigInt.asIntN(32, (BigInt(1) << 70n) + 3n * 5n / 2n - 1n >> 1n & 255n | 1n)), Number(1n), `${2n}`;
  (0.5).toFixed(1), (255).toString(16), parseInt('ff', 16), parseFloat('1.5'), Number.isInteger(1), isNaN(1), isFinite(1);
  decodeURIComponent(encodeURIComponent('é')), String.fromCharCode(65, 66), String.fromCodePoint(0x1f600);
  await Promise.all([Promise.race([1]), Promise.allSettled([Promise.reject(1)]), new Promise((resolve) => resolve()).finally(String)]);
}

/** Calls every method of the common built-in types with a few kinds of argument. */
function builtins() {
  const receivers = [
    () => [3, 1, 2], () => ['b', {}, 0.5], () => 'Some text é/', () => Math,
    ...[Uint8Array, Int8Array, Uint16Array, Int16Array, Int32Array, Uint32Array, Float32Array, Float64Array, BigInt64Array, BigUint64Array]
      .map((Kind, i) => () => new Kind(i % 2 ? new WebAssembly.Memory({ initial: 1 }).buffer : new ArrayBuffer(32), 0, 4)),
    () => new DataView(new WebAssembly.Memory({ initial: 1 }).buffer),
  ];
  for (const make of receivers) {
    const value = make();
    attempt(() => { value[0] = value[1]; Array.from(value); new Uint8Array(4).set(value); });
    let holder = value === Math ? Math : Object.getPrototypeOf(value);
    if ('BYTES_PER_ELEMENT' in holder) holder = value.BYTES_PER_ELEMENT === 1 ? Object.getPrototypeOf(holder) : {};
    for (const name of Object.getOwnPropertyNames(holder).filter((key) => !/locale|normalize/i.test(key))) {
      for (const args of [[1, 2], [String], ['t', 'x']]) attempt(() => value[name](...args));
    }
  }
  for (const pattern of [/^[\w.]+\/?$/, /(a|b)*?(?<name>t)\d{0,2}/gi, /\\+|[^\x00-\x7f]\s*(?=\/)/g, new RegExp('\\bS.(?!x)', 'mu')]) {
    const text = 'Some text é/';
    pattern.test(text), pattern.exec(text), text.match(pattern), text.replace(pattern, '$1'), text.replace(pattern, String), text.split(pattern);
  }
}

/** What generated glue does: classic scripts with globals, CommonJS, named imports, and long tables of small functions. */
async function glue() {
  const table = Array.from({ length: 400 }, (_, i) => `
    var _f${i} = Module["_f${i}"] = function (a, b) { return (_f${i} = Module["_f${i}"] = table.f${i} || table.f)(a, b) };
    function g${i}(p, n) {
      for (var t = "", e = p + n >>> 0; p < e && HEAP[p >>> 0];) { var c = HEAP[p++]; t += 128 & c ? String.fromCharCode((31 & c) << 6 | 63 & HEAP[p++]) : "k".charAt(0) }
      try { if ("string" != typeof t || !(HEAP instanceof Uint8Array)) throw new TypeError("no " + t) } catch (x) { return -x.errno }
      return { name: t, list: [p, , n], get size() { return n } }
    }`).join('');
  const script = `var Module = typeof Module != "undefined" ? Module : {}, HEAP = new Uint8Array(64).fill(65), table = { f: Math.max };${table}
    (function () { for (var i = 0; i < 400; i++) this["_f" + i](i, +new Date), this["g" + i](i & 31, 8).list[1] })();`;
  (0, eval)(script);
  load(new URL('./training.cjs', import.meta.url)), await import('./training.cjs');
  const dependency = 'data:text/javascript,export let a = 1; export default class {}; export async function b() { if (a) return await a; }';
  await import(`data:text/javascript,import B, { a, b } from "${dependency}"; import * as all from "${dependency}"; new B(a, await b(), all.a);`);
  const holes = [];
  holes[9] = Object.fromEntries(Array.from({ length: 600 }, (_, i) => [`key${i}`, i])), holes[3] ??= Object.keys(holes[9]);
  const large = new Uint8Array(1 << 16).map((_, i) => (i % 4 === 3 ? 255 : Math.imul(i >> 2, 31) ^ (i / 7 >> 4) >>> 1));
  new TextDecoder('utf-8', { ignoreBOM: true, fatal: false }).decode(large.subarray(0, 9)), new TextDecoder('utf-16le').decode(large.slice(0, 8));
  Uint8Array.from(atob('AAAA'), (letter) => letter.charCodeAt(0)), Object.prototype.toString.call(large), BigInt(large[1] + 0.0);
}

async function web() {
  const url = new URL('./training.mjs?a=b', import.meta.url);
  await (await fetch(url)).arrayBuffer();
  await import('data:text/javascript,export default import.meta.url; export * from "data:text/javascript,"');
  attempt(() => import.meta.resolve('some-package'));
  read(url, 'binary'), url.searchParams.get('a'), location.href, navigator.userAgent, performance.now();
  new TextDecoder().decode(new TextEncoder().encode(atob(btoa('text')))), new TextEncoder().encodeInto('é', new Uint8Array(4));
  crypto.getRandomValues(new Uint8Array(4)), structuredClone({ list: [1] }), new AbortController().abort();
  const request = new XMLHttpRequest();
  request.open('GET', url, false), request.responseType = 'arraybuffer', request.send(), request.response;
  console.log('text', 1), console.log('%s', 'text', { list: [1] });
  await new Promise((resolve) => setTimeout(queueMicrotask, 0, resolve));
}

async function wasm() {
  const step = `
    (block $skip
      (br_if $skip (i32.eqz (local.get $n)))
      (i64.store offset=8 (local.get $n) (i64.mul (i64.load (local.get $n)) (i64.extend_i32_u (i32.load8_u (local.get $n)))))
      (local.set $x (f64.add (f64.sqrt (local.get $x)) (f64.convert_i32_s (i32.div_u (global.get $counter) (local.get $n)))))
      (block (block (br_table 0 1 2 (local.get $n))) (global.set $counter (call_indirect (type $unary) (local.get $n) (i32.const 0)))))`;
  const bytes = wasmTextToBinary(`(module
    (type $unary (func (param i32) (result i32)))
    (type $cell (struct (field (mut i32))))
    (import "host" "unary" (func $imported (type $unary)))
    (import "host" "wide" (func $wide (param i64 f64 externref) (result f32)))
    (import "host" "global" (global $base i32))
    (memory (export "memory") 1)
    (table (export "table") 2 funcref)
    (global $counter (export "counter") (mut i32) (global.get $base))
    (tag $failure (export "failure") (param i32))
    (elem (i32.const 0) $small)
    (data (i32.const 8) "data")
    (func $small (export "small") (type $unary) (i32.rotl (local.get 0) (i32.const 3)))
    (func (export "large") (param $n i32) (local $x f64) (loop $again ${step.repeat(150)}
      (br_if $again (local.tee $n (i32.sub (local.get $n) (i32.const 1))))))
    (func (export "mixed") (param externref) (result i64)
      (drop (call $wide (i64.const 1) (f64.const 1) (local.get 0)))
      (memory.copy (i32.const 0) (i32.const 8) (call $imported (memory.grow (i32.const 1))))
      (memory.fill (i32.const 0) (i32.const 0) (i32.const 4))
      (v128.store (i32.const 0) (i16x8.add (v128.load (i32.const 0)) (i32x4.splat (i32.const 1))))
      (drop (i8x16.bitmask (i8x16.narrow_i16x8_u (v128.load32_zero (i32.const 0)) (f32x4.sqrt (v128.const i64x2 1 2)))))
      (drop (block $caught (result i32) (try_table (catch $failure $caught) (throw $failure (i32.const 1))) (i32.const 0)))
      (i64.extend_i32_s (struct.get $cell 0 (struct.new $cell (i32.const 1)))))
    (func (export "vectors") (param $n i32) (local $sum v128) (loop $again
      (local.set $sum (i8x16.shuffle 0 17 2 19 4 21 6 23 8 9 10 11 12 13 14 15 (local.get $sum) (v128.load (i32.const 0))))
      (v128.store (i32.const 0) (i16x8.add_sat_s (local.get $sum) (i32x4.splat (local.get $n))))
      (br_if $again (local.tee $n (i32.sub (local.get $n) (i32.const 1))))))
    (func (export "trap") unreachable))`);
  const imports = { host: { unary: (n) => n, wide: () => 0.5, global: 1 } };
  WebAssembly.validate(bytes);
  const module = await WebAssembly.compile(bytes);
  WebAssembly.Module.imports(module), WebAssembly.Module.exports(module), WebAssembly.Module.customSections(module, 'name');
  await WebAssembly.instantiateStreaming(new Response(bytes, { headers: { 'content-type': 'application/wasm' } }), imports);
  const { exports } = await WebAssembly.instantiate(module, imports);
  exports.mixed({}), attempt(exports.trap), exports.memory.grow(1), exports.counter.value++;
  exports.vectors(420000), exports.vectors(1);
  exports.table.set(exports.table.grow(1), exports.table.get(0));

  // Long enough for Graal, where it is present, to compile some of this and so load its own classes.
  const heap = new Uint8Array(exports.memory.buffer);
  const hot = (i) => heap[i & 255] = exports.small(i) + [i, `${i}`].map((part) => ({ part })).length;
  const end = performance.now() + (wasmCompileMode() === 'baseline' ? 0 : 2500);
  do {
    exports.large(100);
    for (let i = 0; i < 2000; i++) hot(i);
  } while (performance.now() < end);
}

await language();
builtins();
await glue();
await web();
await wasm();
print();
