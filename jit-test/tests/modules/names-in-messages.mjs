// A long name that would steer a terminal reaches messages and traces only escaped and cut.
const name = `mark\\1b[2J\\0d\\u{202e}${"n".repeat(20000)}`;

const binary = (text) => wasmTextToBinary(text.replaceAll("NAME", name));
const asUrl = (text) => `data:application/wasm;base64,${new Uint8Array(binary(text)).toBase64()}`;

async function assertTame(action, part = "message") {
  let text = "nothing was thrown";
  try {
    await action();
  } catch (error) {
    text = error[part];
  }
  assertEq(text.length < 8000, true, `${text.length} characters`);
  assertEq(text.includes("mark\\") && /^[\n -~]*$/.test(text), true, text);
}

await assertTame(() => import(asUrl(`(import "NAME" "f" (func))`)));
await assertTame(() => import(asUrl(`(import "./NAME" "f" (func))`)));
await assertTame(() => import(asUrl(`(import "data:text/javascript," "NAME" (func))`)));
await assertTame(() => import(asUrl(`(func (export "wasm:NAME"))`)));
await assertTame(() => wasmEval(binary(`(import "NAME" "NAME" (func))`), {}));
await assertTame(() => binary(`(func (call $"NAME"))`));
await assertTame(() => wasmEval(binary(`(module $"NAME" (func $"NAME" (export "f") unreachable))`)).exports.f(), "stack");
await assertTame(() => new WASI({ version: "preview1", preopens: { "/": "mark\x1b[2J" } }));
await assertTame(() => read("mark\x1b[2J"));
