// The shape of the namespace and of its interfaces, as Web IDL prescribes it.

const flags = (object, key) => {
  const { writable, enumerable, configurable } = Object.getOwnPropertyDescriptor(object, key);
  return [writable && "w", enumerable && "e", configurable && "c"].filter(Boolean).join("");
};

assertEq(flags(globalThis, "WebAssembly"), "wc");
assertEq(String(WebAssembly), "[object WebAssembly]");
assertEq(flags(globalThis, "WebAssembly"), "wc");
assertEq(
  Object.keys(WebAssembly).sort().join(" "),
  "JSTag compile compileStreaming instantiate instantiateStreaming namespaceInstance promising validate",
);

for (const name of ["compile", "compileStreaming", "instantiate", "instantiateStreaming", "promising", "validate"]) {
  assertEq(flags(WebAssembly, name), "wec");
  assertEq(WebAssembly[name].name, name);
  assertEq(WebAssembly[name].length, 1);
  assertEq("prototype" in WebAssembly[name], false);
  assertErrorMessage(() => new WebAssembly[name](), TypeError, /constructor/);
}

const empty = wasmTextToBinary("(module)");
const tag = new WebAssembly.Tag({ parameters: [] });
const interfaces = {
  Module: [[empty], ""],
  Instance: [[new WebAssembly.Module(empty)], "exports"],
  Memory: [[{ initial: 0 }], "buffer grow toFixedLengthBuffer toResizableBuffer type"],
  Table: [[{ initial: 0, element: "anyfunc" }], "length grow get set type"],
  Global: [[{ value: "i32" }], "value valueOf type"],
  Tag: [[{ parameters: [] }], "type"],
  Exception: [[tag, []], "stack getArg is"],
  Suspending: [[() => {}], ""],
  Function: [[{ parameters: [], results: [] }, () => {}], "type"],
};

for (const [name, [args, members]] of Object.entries(interfaces)) {
  const constructor = WebAssembly[name];
  assertEq(flags(WebAssembly, name), "wc");
  assertEq(flags(constructor, "prototype"), "");
  assertEq(constructor.name, name);
  assertEq(constructor.length, args.length);
  assertEq(constructor.prototype.constructor, constructor);
  assertEq(Object.keys(constructor.prototype).join(" "), members);
  assertErrorMessage(() => constructor(...args), TypeError, /must be invoked with 'new'/);
  assertErrorMessage(() => new constructor(), TypeError, /required, but 0 given/);

  const object = new constructor(...args);
  assertEq(Object.getPrototypeOf(object), constructor.prototype);
  assertEq(Object.prototype.toString.call(object), `[object WebAssembly.${name}]`);
  object.own = 1;
  assertEq(Object.keys(object).join(), "own");

  class Derived extends constructor {
    field = name;
  }
  const derived = new Derived(...args);
  assertEq(Object.getPrototypeOf(derived), Derived.prototype);
  assertEq(derived.field, name);

  for (const member of Object.keys(constructor.prototype)) {
    const { get, value } = Object.getOwnPropertyDescriptor(constructor.prototype, member);
    for (const receiver of [undefined, {}, constructor.prototype, Object.create(object), new Proxy(object, {})]) {
      assertErrorMessage(() => (get ?? value).call(receiver, 0, 0), TypeError, /the receiver must be a WebAssembly/);
    }
  }
}

for (const name of ["CompileError", "LinkError", "RuntimeError", "SuspendError"]) {
  const constructor = WebAssembly[name];
  assertEq(flags(WebAssembly, name), "wc");
  assertEq(constructor.length, 1);
  assertEq(Object.getPrototypeOf(constructor), Error);
  assertEq(Object.getPrototypeOf(constructor.prototype), Error.prototype);
  class Derived extends constructor {}
  for (const error of [constructor("why", { cause: 1 }), new constructor("why", { cause: 1 }), new Derived("why", { cause: 1 })]) {
    assertEq(error instanceof constructor, true);
    assertEq(String(error), `${name}: why`);
    assertEq(error.cause, 1);
    assertEq(error.stack.split("\n")[1].includes("namespace.js"), true);
  }
}
