// Typed arrays copy and fill in bulk where they can, with the results of going one by one.

const numbers = [Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Float16Array, Int32Array, Uint32Array, Float32Array, Float64Array];
const bigInts = [BigInt64Array, BigUint64Array];
const memory = new WebAssembly.Memory({ initial: 1 });
const heap = new ArrayBuffer(2048);
const noise = Uint8Array.from({ length: 2048 }, (_, i) => i * 167 + 13);
const fresh = (buffer) => (new Uint8Array(buffer).set(noise), buffer);

for (const family of [numbers, bigInts]) {
  for (const From of family) {
    for (const To of family) {
      // Into a memory, out of one, and within one with an overlap.
      for (const [from, to] of [[heap, memory.buffer], [memory.buffer, heap], [memory.buffer, memory.buffer]]) {
        const source = new From(fresh(from), 8, 6);
        const target = new To(fresh(to), 8, 9);
        const expected = To.from([target[0], target[1], ...source, target[8]]).join();
        assertEq(target.set(source, 2), undefined);
        assertEq(target.join(), expected, `${From.name} to ${To.name}`);
      }

      const source = new From(fresh(memory.buffer), 8, 70);
      source.constructor = { [Symbol.species]: To };
      assertEq(source.slice(3, -1).join(), To.from([...source].slice(3, -1)).join(), `${From.name} sliced as ${To.name}`);
    }
  }
}

const ranges = [[], [3], [-4], [1, 6], [6, 1], [2.9, -1], [NaN, Infinity], [undefined, 2], ["1", 5]];
for (const Type of [Uint8Array, Uint8ClampedArray, Int16Array, Float32Array, BigInt64Array]) {
  for (const buffer of [heap, memory.buffer]) {
    const value = Type === BigInt64Array ? -5n : 300.5;
    for (const [method, first] of [["fill", value], ["copyWithin", 0], ["copyWithin", 4], ["copyWithin", -2]]) {
      for (const range of ranges) {
        const array = new Type(fresh(buffer), 8, 11);
        const expected = Type.from([...array][method](first, ...range)).join();
        assertEq(array[method](first, ...range), array);
        assertEq(array.join(), expected, `${Type.name} ${method}(${first}, ${range})`);
      }
    }
  }
}
assertErrorMessage(() => new BigInt64Array(1).fill(1), TypeError, /BigInt/);

const bytes = new Uint8Array(fresh(memory.buffer), 0, 100);
assertEq(bytes.slice() instanceof Uint8Array && bytes.slice().buffer.byteLength, 100);
bytes.set(new Int8Array(0), 100);
bytes.set(new Int8Array([-1]), { valueOf: () => 99 });
assertEq(bytes[99], 255);
for (const offset of [-1, 100, 2 ** 32, Infinity]) assertErrorMessage(() => bytes.set(new Int8Array(1), offset), RangeError, /./);
assertErrorMessage(() => new Float64Array(1).set(new BigInt64Array(1)), TypeError, /BigInt/);

// A species constructor can do anything.
const sliceWith = (array, make) => Object.assign(array, { constructor: { [Symbol.species]: function (n) { return make(n); } } }).slice();
for (const make of [() => [], () => new Uint8Array(99), (n) => new BigInt64Array(n)]) {
  assertErrorMessage(() => sliceWith(bytes, make), TypeError, /species constructor must make/);
}
assertEq(new Set(sliceWith(bytes, (n) => new Uint8Array(memory.buffer, 1, n))).size, 1);
const shrinking = new Uint8Array(new ArrayBuffer(100, { maxByteLength: 100 })).fill(1);
assertEq(sliceWith(shrinking, (n) => (shrinking.buffer.resize(2), new Uint8Array(n))).lastIndexOf(1), 1);
assertErrorMessage(() => sliceWith(bytes, (n) => (memory.grow(0), new Uint8Array(n))), TypeError, /./);
assertErrorMessage(() => bytes.set(new Int8Array(0)), TypeError, /./);
