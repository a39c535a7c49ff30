const buffer = new ArrayBuffer(8);
const value = {
  primitives: [undefined, null, -0, NaN, 2n ** 70n, 'text', , true],
  date: new Date(5),
  pattern: /a/gi,
  map: new Map([[{ key: 1 }, [2]]]),
  set: new Set([1]),
  views: [new Uint16Array(buffer, 2, 2).fill(7), new DataView(buffer, 1)],
  error: new RangeError('wrong', { cause: { why: 1 } }),
  ['__proto__']: 'own',
};
value.self = value;
const clone = structuredClone(value);
assertDeepEq(clone, value);
assertEq(clone.self, clone);
assertEq(clone.views[0].buffer, clone.views[1].buffer);
assertEq(clone.views[0].buffer === buffer, false);
assertEqArray([clone.views[0].byteOffset, clone.views[1].byteLength], [2, 7]);
assertEq(clone.error.stack, value.error.stack);
assertDeepEq(clone.error.cause, { why: 1 });
assertEqArray(structuredClone([Object(1n), Object('s'), Object(false)]).map((box) => box.valueOf()), [1n, 's', false]);
assertDeepEq(structuredClone(new class { field = 1; }()), { field: 1 });
assertEq(structuredClone(new DOMException('m', 'AbortError')).code, 20);
assertEq(structuredClone(new Blob(['abc'])).size, 3);

const tracking = structuredClone(new Uint8Array(new ArrayBuffer(2, { maxByteLength: 8 })));
tracking.buffer.resize(5);
assertEq(tracking.length, 5);

const refuses = (action) => assertEq(assertThrowsInstanceOf(action, DOMException).name, 'DataCloneError');
for (const bad of [() => {}, Symbol(), new WeakMap(), Promise.resolve(), new Proxy({}, {}), new URL('a:b'), new WebAssembly.Memory({ initial: 0 })]) {
  refuses(() => structuredClone({ bad }, { transfer: [buffer] }));
}
refuses(() => structuredClone(0, { transfer: [buffer, buffer] }));
refuses(() => structuredClone(0, { transfer: [new SharedArrayBuffer(1)] }));
const memoryBuffer = new WebAssembly.Memory({ initial: 1 }).buffer;
assertThrowsInstanceOf(() => structuredClone(0, { transfer: [buffer, memoryBuffer] }), TypeError);
assertEqArray([buffer.detached, memoryBuffer.detached], [false, false]);
assertEqArray(structuredClone(value.views[0], { transfer: [buffer] }), [7, 7]);
assertEq(buffer.detached, true);
refuses(() => structuredClone(buffer));

const shared = new SharedArrayBuffer(4, { maxByteLength: 8 });
const twin = structuredClone(shared);
twin.grow(8);
new Uint8Array(twin)[7] = 9;
assertEq(new Uint8Array(shared)[7], 9);
