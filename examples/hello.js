// Compiles a module from text, gives it an import, and calls it.   ./porcini examples/hello.js [N]
const bytes = wasmTextToBinary(`
  (module
    (import "host" "say" (func $say (param $start i32) (param $length i32)))
    (memory (export "memory") 1)
    (data (i32.const 0) "Hello from WebAssembly")

    (func (export "greet")
      (call $say (i32.const 0) (i32.const 22)))

    (func $fib (export "fib") (param $n i32) (result i64)
      (if (result i64) (i32.lt_s (local.get $n) (i32.const 2))
        (then (i64.extend_i32_s (local.get $n)))
        (else (i64.add
          (call $fib (i32.sub (local.get $n) (i32.const 1)))
          (call $fib (i32.sub (local.get $n) (i32.const 2))))))))`);

const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), {
  host: {
    say: (start, length) => print(new TextDecoder().decode(new Uint8Array(exports.memory.buffer, start, length))),
  },
});

const n = Number(scriptArgs[0] ?? 30);
exports.greet();
print(`fib(${n}) = ${exports.fib(n)}`);
