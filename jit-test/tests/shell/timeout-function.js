// |jit-test| --wasm-compiler=baseline; exitstatus: 6
let calls = 0;
timeout(0.5, () => quit(1));
timeout(-1);
timeout(0.02, () => ++calls === 1);
while (calls === 0) sleep(0.001);
timeout(0.01, () => {
  assertEq(calls, 1);
  return false;
});
for (;;);
