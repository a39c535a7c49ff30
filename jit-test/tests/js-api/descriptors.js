// Descriptors are read once, in order, and each value is converted before the next is read.

function trace(constructor, descriptor) {
  const log = [];
  new constructor(
    new Proxy(descriptor, {
      get(target, key) {
        log.push(key);
        const value = target[key];
        return value === undefined || typeof value === "boolean"
          ? value
          : { [Symbol.toPrimitive]: () => (log.push(`(${key})`), value) };
      },
    }),
  );
  return log.join(" ");
}

assertEq(
  trace(WebAssembly.Memory, { maximum: 2n, initial: 1n, address: "i64", shared: true }),
  "address (address) initial (initial) maximum (maximum) minimum shared",
);
assertEq(
  trace(WebAssembly.Table, { maximum: 2, initial: 1, address: "i32", element: "anyfunc" }),
  "element (element) address (address) initial (initial) maximum (maximum) minimum",
);
assertEq(trace(WebAssembly.Global, { value: "i32", mutable: true }), "mutable value (value)");

for (const make of [(d) => new WebAssembly.Memory(d), (d) => new WebAssembly.Table({ element: "anyfunc", ...d })]) {
  assertEq(make({ initial: "1.9" }).type().minimum, 1);
  assertEq(make({ initial: -0.5 }).type().minimum, 0);
  assertEq(make({ minimum: 2 }).type().minimum, 2);
  assertEq(make({ initial: "3", address: "i64" }).type().minimum, 3n);
  assertErrorMessage(() => make({}), TypeError, /must have the property 'initial'/);
  assertErrorMessage(() => make({ initial: 1, minimum: 1 }), TypeError, /both 'initial' and 'minimum'/);
  assertErrorMessage(() => make({ initial: 2, maximum: 1 }), RangeError, /initial size 2 exceeds the maximum 1/);
  assertErrorMessage(() => make({ initial: 1, address: "i16" }), TypeError, /one of "i32", "i64", not "i16"/);
  for (const initial of [-1, 2 ** 32, NaN, Infinity]) {
    assertErrorMessage(() => make({ initial }), TypeError, /initial must be a number from 0 to 4294967295/);
  }
  for (const initial of [-1n, 2n ** 64n]) {
    assertErrorMessage(() => make({ initial, address: "i64" }), TypeError, /initial must be a BigInt from 0/);
  }
  assertErrorMessage(() => make({ initial: 1n }), TypeError, /BigInt/);
  assertErrorMessage(() => make({ initial: 1, address: "i64" }), TypeError, /BigInt/);
}

assertErrorMessage(() => new WebAssembly.Memory(1), TypeError, /argument 1 must be an object/);
assertErrorMessage(() => new WebAssembly.Tag({ parameters: "i32" }), TypeError, /must be an iterable object/);
assertEq(new WebAssembly.Tag({ parameters: new Set(["i32", "f64"]) }).type().parameters.join(), "i32,f64");
