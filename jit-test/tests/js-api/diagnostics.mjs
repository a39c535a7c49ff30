// Compile errors, warnings about custom sections, and limits.

const header = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const invalid = wasmTextToBinary(`(module (func (result i32) i64.const 1 i32.eqz))`);
const malformed = Uint8Array.of(...header, 99, 0);

for (const [bytes, offset, pattern] of [[invalid, invalid.lastIndexOf(0x45), /type mismatch/], [malformed, 8, /malformed section id/]]) {
  const errors = [await WebAssembly.compile(bytes).catch((error) => error)];
  assertEq(WebAssembly.validate(bytes), false);
  assertEq(WebAssembly.validate(bytes, { onError: (error) => errors.push(error) }), false);
  try {
    new WebAssembly.Module(bytes);
  } catch (error) {
    errors.push(error);
  }
  assertEq(errors.length, 3);
  for (const error of errors) {
    assertEq(error instanceof WebAssembly.CompileError, true);
    assertEq(error.offset, offset);
    assertEq(pattern.test(error.message) && error.message.includes(`offset ${offset}`), true, error.message);
  }
}
assertEq(WebAssembly.validate(Uint8Array.from(header), { onError: () => assertEq("called", "not called") }), true);
assertErrorMessage(() => WebAssembly.validate(malformed, { onError: 1 }), TypeError, /onError must be a function/);
assertErrorMessage(() => WebAssembly.validate(malformed, { onError() { throw new URIError("own"); } }), URIError, /own/);

// Warnings go to the current console.warn when a module compiles, and never fail it.
const faulty = Uint8Array.of(...header, 0, 12, 4, ...new TextEncoder().encode("name"), 0, 5, 1, 0x6d, 0, 0, 0);
const warnings = [];
console.warn = (...args) => warnings.push(...args);
assertEq(WebAssembly.validate(faulty), true);
assertEq(warnings.length, 0);
new WebAssembly.Instance(new WebAssembly.Module(faulty));
await WebAssembly.instantiate(faulty);
assertEq(warnings.length, 2);
for (const warning of warnings) assertEq(/^in the 'name' custom section: .*3 unconsumed bytes/.test(warning), true, warning);
for (console.warn of [undefined, () => { throw new Error(); }]) new WebAssembly.Module(faulty);

// Both sides of each limit that a script can reach without a module.
const table = (descriptor) => new WebAssembly.Table({ element: "anyfunc", ...descriptor });
const full = table({ initial: 10_000_000, maximum: 2 ** 32 - 1 });
assertErrorMessage(() => full.grow(1), RangeError, /the limit on table size is 10000000/);
assertEq(full.length, 10_000_000);
assertErrorMessage(() => table({ initial: 10_000_001 }), RangeError, /table size: 10000001 exceeds the limit of 10000000/);
assertErrorMessage(() => wasmEvalText("(module (table 10000001 funcref))"), WebAssembly.CompileError, /table size/);

const memory = (descriptor) => new WebAssembly.Memory(descriptor);
assertErrorMessage(() => memory({ initial: 65_536 }).grow(1), RangeError, /the limit on memory size .* is 65536/);
assertErrorMessage(() => memory({ initial: 65_537 }), RangeError, /65537 exceeds the limit of 65536/);
assertErrorMessage(() => memory({ initial: 0, maximum: 65_537 }), RangeError, /65537 exceeds the limit of 65536/);
const wide = memory({ address: "i64", initial: 0n, maximum: 2n ** 37n - 1n });
assertErrorMessage(() => wide.grow(262_145n), RangeError, /is 262144/);
assertEq(wide.grow(262_144n), 0n);
assertErrorMessage(() => memory({ address: "i64", initial: 0n, maximum: 2n ** 37n }), RangeError, /limit of 137438953471/);
assertErrorMessage(() => wasmEvalText("(module (memory i64 262145))"), RangeError, /limit of 262144/);

assertEq(new WebAssembly.Tag({ parameters: Array(1000).fill("i32") }).type().parameters.length, 1000);
assertErrorMessage(() => new WebAssembly.Tag({ parameters: Array(1001).fill("i32") }), TypeError, /limit of 1000/);
