const create = (options) => new WASI({ version: 'preview1', ...options });
const instantiate = (wasi, fields) => wasmEvalText(`(module
  (import "wasi_snapshot_preview1" "args_sizes_get" (func $args_sizes_get (param i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "environ_get" (func $environ_get (param i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "path_open"
    (func $path_open (param i32 i32 i32 i32 i32 i64 i64 i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "fd_read" (func $fd_read (param i32 i32 i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "proc_exit" (func $proc_exit (param i32)))
  (memory (export "memory") 1)
  ${fields})`, wasi.getImportObject());
const textAt = ({ exports }, start, length) => new TextDecoder().decode(new Uint8Array(exports.memory.buffer, start, length));

// A command exits with its number of arguments.
{
  const wasi = create({ args: ['name', 2, 'three'], env: { KEY: 'värde', UNSET: undefined, N: 1 } });
  const instance = instantiate(wasi, `(func (export "_start")
    (drop (call $environ_get (i32.const 16) (i32.const 100)))
    (drop (call $args_sizes_get (i32.const 0) (i32.const 4)))
    (call $proc_exit (i32.load (i32.const 0)))
    unreachable)`);
  assertEq(wasi.start(instance), 3);
  assertEq(textAt(instance, 100, 16), 'KEY=värde\0N=1\0\0');
  assertErrorMessage(() => wasi.start(instance), Error, /already started/);
}

// A library reads a granted folder, and nothing above it.
{
  const wasi = create({ preopens: { '/granted': decodeURIComponent(new URL('resources', import.meta.url).pathname) } });
  const instance = instantiate(wasi, `
    (data (i32.const 32) "../note.txt")
    (func (export "_initialize") (i64.store (i32.const 8) (i64.const 0x20_0000_0064)))
    (func (export "open") (param $path i32) (param $length i32) (result i32)
      (call $path_open (i32.const 3) (i32.const 0) (local.get $path) (local.get $length)
        (i32.const 0) (i64.const 2) (i64.const 0) (i32.const 0) (i32.const 0)))
    (func (export "read") (result i32)
      (drop (call $fd_read (i32.load (i32.const 0)) (i32.const 8) (i32.const 1) (i32.const 4)))
      (i32.load (i32.const 4)))
    (func (export "quit") (call $proc_exit (i32.const 7)))`);
  assertErrorMessage(() => wasi.start(instance), TypeError, /_start must be a function/);
  wasi.initialize(instance);
  const NOTCAPABLE = 76;
  assertEq(instance.exports.open(32, 11), NOTCAPABLE);
  assertEq(instance.exports.open(35, 8), 0);
  assertEq(textAt(instance, 100, instance.exports.read()), 'from a file\n');
  assertErrorMessage(instance.exports.quit, Error, /exited with status 7/);
}

// Scripts can call and replace the functions, and a trap is not an exit.
{
  const wasi = create();
  assertEq(Object.keys(wasi.wasiImport).length, 46);
  const memory = new WebAssembly.Memory({ initial: 0 });
  wasi.finalizeBindings({ exports: {} }, { memory });
  const FAULT = 21;
  assertEq(wasi.wasiImport.clock_time_get(0, 0n, 0), FAULT);
  memory.grow(1);
  assertEq(wasi.wasiImport.clock_time_get(0, 0n, 0), 0);
  assertEq(new BigUint64Array(memory.buffer)[0] > 1_700_000_000n * 10n ** 9n, true);

  const patched = create();
  const statuses = [];
  patched.wasiImport.proc_exit = (status) => statuses.push(status);
  const instance = instantiate(patched, '(func (export "_start") (call $proc_exit (i32.const 5)) unreachable)');
  assertErrorMessage(() => patched.start(instance), WebAssembly.RuntimeError, /unreachable/);
  assertEqArray(statuses, [5]);
}

assertErrorMessage(() => new WASI(), TypeError, /options.version must be 'preview1'/);
assertErrorMessage(() => create({ args: 'a' }), TypeError, /options.args must be an array/);
assertErrorMessage(() => create({ args: ['a\0'] }), TypeError, /U\+0000/);
assertErrorMessage(() => create({ env: { 'A=': 'b' } }), TypeError, /cannot name an environment variable/);
assertErrorMessage(() => create({ stdout: 5 }), TypeError, /options.stdout must be 1/);
assertErrorMessage(() => create({ preopens: { '/': 'no-such-place' } }), Error, /no-such-place: no such folder/);
assertErrorMessage(() => create().start({ exports: { _start() {} } }), TypeError, /must be a WebAssembly.Memory/);
