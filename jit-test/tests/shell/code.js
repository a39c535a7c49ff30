const module = new WebAssembly.Module(wasmTextToBinary(`(module
  (func (export "imported") (import "m" "f"))
  (func (export "times") (param i32 i32) (result i32) (i32.mul (local.get 0) (local.get 1)))
  (func (export "minus") (param i64 i64) (result i64) (i64.sub (local.get 0) (local.get 1))))`));
const instance = new WebAssembly.Instance(module, { m: { f() {} } });
const { imported, times } = instance.exports;

const instructionsIn = (target) => ['IMUL', 'LSUB'].filter((name) => wasmDis(target, { asString: true }).includes(name));
assertEqArray(instructionsIn(times), ['IMUL']);
assertEqArray(instructionsIn(module), ['IMUL', 'LSUB']);
assertEqArray(instructionsIn(instance), ['IMUL', 'LSUB']);
assertThrowsInstanceOf(() => wasmDis(imported), TypeError);

assertEq(wasmFunctionTier(times), 'baseline');
for (let i = 0; i < 200; i++) times(i, 3);
assertEq(wasmFunctionTier(times), wasmCompileMode() === 'baseline' ? 'baseline' : 'optimized');
