// A `Peer` that runs the wasm-opt of Binaryen's npm package. It takes the arguments, one a line, and then the input, and
// answers with the output, which is empty after a failure.
//
// That program is an Emscripten script, which takes most of a second to start as a process. Here its Wasm is compiled
// once, and each request gets a new instance, so that none depends on those before.
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const script = process.argv[1];
const source = fs.readFileSync(script, "utf8").replace(/^#!.*/, "");
const program = new Function("Module", "require", "process", "__dirname", "WebAssembly", source);
let compiled;

const keepingTheModule = Object.create(WebAssembly, {
  instantiate: {
    async value(bytes, imports) {
      const result = await WebAssembly.instantiate(bytes, imports);
      compiled = result.module;
      return result;
    },
  },
});

// The program warns about nearly every module, so what it prints is shown only after a failure.
let printed = "";
const quietFs = Object.create(fs, {
  writeSync: {
    value(descriptor, bytes, offset, length, position) {
      if (descriptor > 2) return fs.writeSync(descriptor, bytes, offset, length, position);
      printed += Buffer.from(bytes.subarray(offset, offset + length));
      return length;
    },
  },
});
const requireQuietly = (name) => (name === "node:fs" ? quietFs : require(name));

function wasmOpt(args) {
  return new Promise((resolve) => {
    const ownProcess = Object.create(process, {
      argv: { value: [process.argv[0], script, ...args] },
      exitCode: { value: 0, writable: true },
    });
    const settings = {
      instantiateWasm: compiled && ((imports, receive) => receive(new WebAssembly.Instance(compiled, imports))),
      postRun: () => resolve(ownProcess.exitCode),
    };
    program(settings, requireQuietly, ownProcess, path.dirname(script), keepingTheModule);
  });
}

function read(length) {
  const bytes = Buffer.alloc(length);
  for (let filled = 0; filled < length; ) {
    const count = fs.readSync(0, bytes, filled, length - filled);
    if (count === 0) process.exit();
    filled += count;
  }
  return bytes;
}

const receive = () => read(read(4).readUInt32BE());

function send(bytes) {
  const message = Buffer.concat([Buffer.alloc(4), bytes]);
  message.writeUInt32BE(bytes.length);
  for (let sent = 0; sent < message.length; ) sent += fs.writeSync(1, message, sent);
}

async function convert(args, input) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "porcini-fuzz-"));
  try {
    const [from, to] = [path.join(folder, "input"), path.join(folder, "output")];
    fs.writeFileSync(from, input);
    printed = "";
    if ((await wasmOpt([from, ...args, "-o", to])) === 0) return fs.readFileSync(to);
    console.error(printed);
    return Buffer.alloc(0);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

async function serve() {
  for (;;) send(await convert(receive().toString().split("\n"), receive()));
}

serve();
