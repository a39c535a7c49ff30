// Compiling and instantiating, at once and in the background.

const rejection = (promise) => promise.then(() => assertEq("fulfilled", "rejected"), (error) => error);
const text = `(module (import "m" "f" (func (result i32))) (export "g" (func 0)) (memory (export "mem") 1)
  (@custom "note" "ab") (@custom "other" "") (@custom "note" "c"))`;
const bytes = wasmTextToBinary(text);
const imports = { m: { f: () => 7 } };

// Every kind of buffer source, at an offset too.
const padded = new Uint8Array(new ArrayBuffer(bytes.length + 3, { maxByteLength: 1000 }));
padded.set(bytes, 3);
const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
shared.set(bytes);
const inMemory = new Uint8Array(new WebAssembly.Memory({ initial: 1 }).buffer, 9, bytes.length);
inMemory.set(bytes);
for (const source of [bytes, bytes.slice().buffer, padded.subarray(3), new DataView(padded.buffer, 3), shared, shared.buffer, inMemory]) {
  assertEq(WebAssembly.validate(source), true);
  assertEq(new WebAssembly.Instance(new WebAssembly.Module(source), imports).exports.g(), 7);
}
for (const source of [undefined, "text", [...bytes], {}]) {
  assertErrorMessage(() => WebAssembly.validate(source), TypeError, /must be an ArrayBuffer/);
  assertEq((await rejection(WebAssembly.compile(source))) instanceof TypeError, true);
  assertEq((await rejection(WebAssembly.instantiate(source))) instanceof TypeError, true);
}

// A detached buffer and a view that is out of bounds are empty.
const detached = bytes.slice();
detached.buffer.transfer();
const outOfBounds = new Uint8Array(padded.buffer, 3, bytes.length);
padded.buffer.resize(4);
for (const source of [detached, detached.buffer, outOfBounds]) assertEq(WebAssembly.validate(source), false);

// The bytes are copied during the call, after the options have been read.
const changing = bytes.slice();
changing[0] = 1;
const promise = WebAssembly.instantiate(changing, imports, { get builtins() { changing[0] = 0; } });
changing.fill(0);
const result = await promise;
assertEq(Object.keys(result).join(), "module,instance");
assertEq(result.instance.exports.g(), 7);

const { module } = result;
assertEq(JSON.stringify(WebAssembly.Module.imports(module), ["module", "name", "kind"]), '[{"module":"m","name":"f","kind":"function"}]');
assertEq(JSON.stringify(WebAssembly.Module.exports(module), ["name", "kind"]), '[{"name":"g","kind":"function"},{"name":"mem","kind":"memory"}]');
const sections = () => WebAssembly.Module.customSections(module, "note").map((buffer) => new Uint8Array(buffer));
sections()[0].fill(0);
assertEq(sections().join(";"), "97,98;99");

// A module's imports are read during the call, and the imports for bytes only once they have compiled.
let reads = 0;
const counting = { get m() { reads++; return imports.m; } };
const fromModule = WebAssembly.instantiate(module, counting);
const fromBytes = WebAssembly.instantiate(bytes, counting);
assertEq(reads, 1);
assertEq((await fromModule) instanceof WebAssembly.Instance, true);
await fromBytes;
assertEq(reads, 2);

// The start function runs in a later task, and what it throws rejects the promise.
let started = false;
const starting = new WebAssembly.Module(wasmTextToBinary(`(module (import "m" "f" (func)) (start 0))`));
const failing = WebAssembly.instantiate(starting, { m: { f() { started = true; throw "from start"; } } });
await null;
assertEq(started, false);
assertEq(await rejection(failing), "from start");

assertEq((await rejection(WebAssembly.compile(new Uint8Array(8)))) instanceof WebAssembly.CompileError, true);
assertEq((await rejection(WebAssembly.instantiate(bytes, { m: {} }))) instanceof WebAssembly.LinkError, true);
assertEq((await rejection(WebAssembly.instantiate(module))) instanceof TypeError, true);

const many = await Promise.all(Array.from({ length: 200 }, () => WebAssembly.compile(bytes)));
assertEq(new Set(many).size, 200);

// The imports are read in one task, and the start function runs in a later one.
const steps = [];
await WebAssembly.instantiate(wasmTextToBinary('(import "m" "f" (func $f)) (start $f)'), {
  get m() {
    queueMicrotask(() => steps.push("microtask"));
    return { f: () => steps.push("start") };
  },
});
assertEqArray(steps, ["microtask", "start"]);
