// GraalJS keeps a memory's buffer off the heap, in another class than its other buffers. Every built-in must treat the
// two alike.

const PAGE = 65536;
const buffers = {
  fixed: () => new WebAssembly.Memory({ initial: 1 }).buffer,
  resizable: () => new WebAssembly.Memory({ initial: 1, maximum: 2 }).toResizableBuffer(),
  shared: () => new WebAssembly.Memory({ initial: 1, maximum: 2, shared: true }).buffer,
  growable: () => new WebAssembly.Memory({ initial: 1, maximum: 2, shared: true }).toResizableBuffer(),
};

const show = (value) => (ArrayBuffer.isView(value) ? value.join() : value?.byteLength >= 0 ? new Uint8Array(value).join() : String(value));

const onViews = [
  (a) => a.slice(1, -2),
  (a) => a.subarray(2, 5),
  (a) => new a.constructor(a),
  (a) => a.constructor.from(a),
  (a) => a.set(a.subarray(0, 6), 2),
  (a) => a.set(a.subarray(2), 1),
  (a) => a.set(a.slice(0, 3), 4),
  (a) => a.set([a[1], a[0]], 3),
  (a) => (typeof a[0] === "bigint" ? a.set(new BigUint64Array(a.buffer, 0, 4), 1) : a.set(new Uint16Array(a.buffer, 6, 6), 1)),
  (a) => { const copy = new a.constructor(12); copy.set(a, 1); return copy; },
  (a) => a.copyWithin(1, 0, 5),
  (a) => a.fill(a[3], 1, 6),
  (a) => a.reverse(),
  (a) => a.sort(),
  (a) => a.toSorted(),
  (a) => a.toReversed(),
  (a) => a.with(1, a[0]),
  (a) => a.map((x) => x),
  (a) => a.filter((_, i) => i % 2),
  (a) => [a.indexOf(a[4]), a.includes(a[2]), a.at(-1), ...a],
  (a) => new TextDecoder().decode(a),
  (a) => structuredClone(a),
];
const onBuffers = [
  (b) => b.slice(3, 20),
  (b) => b.slice(-4),
  (b) => b.slice("5", 2),
  (b) => b.slice(PAGE - 2.5, Infinity),
  (b) => b.slice().byteLength,
  (b) => { const view = new DataView(b, 3); view.setFloat64(1, 0.1); return view.getBigInt64(2, true); },
  (b) => [Atomics.add(new Int32Array(b), 1, 5), Atomics.compareExchange(new Uint8Array(b), 2, 219, 1), Atomics.load(new BigInt64Array(b), 0)],
  (b) => new TextEncoder().encodeInto("é€", new Uint8Array(b, 1, 9)).written,
];
const operations = [...onBuffers];
for (const Type of [Uint8Array, Int16Array, Float64Array, BigInt64Array]) {
  operations.push(...onViews.map((operation) => Object.assign((b) => operation(new Type(b, 8, 8)), { label: `${Type.name} ${operation}` })));
}

function observe(buffer, operation) {
  const bytes = new Uint8Array(buffer, 0, 80);
  for (let i = 0; i < bytes.length; i++) bytes[i] = i * 109 + 1;
  return `${show(operation(buffer))} | ${bytes}`;
}

const expected = operations.map((operation) => observe(new ArrayBuffer(PAGE), operation));
for (const [kind, create] of Object.entries(buffers)) {
  const buffer = create();
  operations.forEach((operation, i) => assertEq(observe(buffer, operation), expected[i], `${kind}: ${operation.label ?? operation}`));
}

// `slice` keeps the specification's checks.
const memory = new WebAssembly.Memory({ initial: 1 });
const withSpecies = (species) => Object.assign(memory.buffer, { constructor: { [Symbol.species]: species } });
class Derived extends ArrayBuffer {}
assertEq(withSpecies(Derived).slice(0, 1) instanceof Derived, true);
assertErrorMessage(() => withSpecies(Array).slice(0, 1), TypeError, /another ArrayBuffer/);
assertErrorMessage(() => withSpecies(function () { return memory.buffer; }).slice(0, 1), TypeError, /another ArrayBuffer/);
assertErrorMessage(() => withSpecies(function () { return new ArrayBuffer(1); }).slice(0, 2), TypeError, /at least 2 bytes/);
assertErrorMessage(() => withSpecies(ArrayBuffer).slice({ valueOf: () => memory.grow(0) }), TypeError, /[Dd]etached/);
