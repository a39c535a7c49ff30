// The Web API takes a Response, and checks it.

const bytes = wasmTextToBinary(`(module (func (export "f") (result i32) i32.const 5))`);
const response = (type, status = 200, body = bytes) => new Response(body, { status, headers: type ? { "Content-Type": type } : {} });
const rejection = (promise) => promise.then(() => "fulfilled", String);

assertEq((await WebAssembly.compileStreaming(response("application/wasm"))) instanceof WebAssembly.Module, true);
const { instance } = await WebAssembly.instantiateStreaming(Promise.resolve(response("APPLICATION/Wasm", 299)));
assertEq(instance.exports.f(), 5);
const fetched = fetch("data:application/wasm;base64," + btoa(String.fromCharCode(...bytes)));
assertEq((await WebAssembly.instantiateStreaming(fetched)).instance.exports.f(), 5);

for (const stream of [WebAssembly.compileStreaming, WebAssembly.instantiateStreaming]) {
  const failure = async (source, pattern) => assertEq(pattern.test(await rejection(stream(source))), true, String(pattern));
  await failure(response(), /^TypeError: Incorrect response MIME type.*got none/);
  await failure(response("application/wasm;"), /^TypeError: Incorrect response MIME type.*'application\/wasm;'/);
  await failure(response("application/wasm", 404), /^TypeError: HTTP status code is not ok: 404/);
  await failure(response("application/wasm", 200, "text"), /^CompileError/);
  await failure(bytes, /^TypeError: .* must be a Response/);
  await failure({ ok: true, arrayBuffer: () => bytes }, /^TypeError: .* must be a Response/);
  await failure(Promise.reject("no network"), /^no network$/);

  const once = response("application/wasm");
  await stream(once);
  assertEq(once.bodyUsed, true);
  await failure(once, /^TypeError/);
}
