// |jit-test| --wasm-compiler=baseline; exitstatus: 6
const { spin } = wasmEvalText('(func (export "spin") (loop (br 0)))').exports;
timeout(0.05);
try {
  spin();
} finally {
  quit(1);
}
