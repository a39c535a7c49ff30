// |jit-test| exitstatus: 9
const wasi = new WASI({ version: 'preview1', returnOnExit: false });
wasi.start(wasmEvalText(`(module
  (import "wasi_snapshot_preview1" "proc_exit" (func $proc_exit (param i32)))
  (memory (export "memory") 1)
  (func (export "_start") (call $proc_exit (i32.const 9))))`, wasi.getImportObject()));
