// |jit-test| include: wasm-binary.js
// Each helper must pass what is right, and fail what is wrong.
const fails = (action) => assertErrorMessage(action, Error, /^Assertion failed/);
const thrower = () => { throw new RangeError('text'); };

fails(() => assertErrorMessage(() => {}, Error, ''));
fails(() => assertErrorMessage(thrower, TypeError, 'text'));
fails(() => assertErrorMessage(thrower, RangeError, 'tex'));
fails(() => assertErrorMessage(thrower, RangeError, /other/));
for (const [a, b] of [[[1], [2]], [[], {}], [{ a: undefined }, {}], [new Map([[1, 2]]), new Map([[1, 3]])], [[,], []], [null, {}]]) {
  fails(() => assertDeepEq(a, b));
}

const seven = '(module (func $f (export "run") (param i32) (result i32) (i32.add (local.get 0) (i32.const 7))))';
wasmValidateText(seven);
wasmFullPass(seven, 8, {}, 1);
fails(() => wasmFullPass(seven, 9, {}, 1));
wasmFailValidateText('(func (result i32))', /type mismatch/);
fails(() => wasmFailValidateText(seven, /./));

const nan = '(module (func $f (result f32) f32.const nan:0x1))';
wasmAssert(nan, [{ type: 'f32', func: '$f', expected: 'nan:0x1' }]);
fails(() => wasmAssert(nan, [{ type: 'f32', func: '$f', expected: NaN }]));
wasmAssert(seven, [{ type: 'i32', func: '$f', args: ['i32.const 1'], expected: 8 }]);

const built = moduleWithSections([
  sigSection([{ args: [], ret: I32Code }, { args: [I32Code] }]),
  importSection([{ module: 'm', item: 'é', funcTypeIndex: 1 }]),
  declSection([0]),
  tableSection(1),
  memorySection(1, 2),
  tagSection([{ type: 1 }]),
  globalSection([{ valType: I32Code, initExpr: [I32ConstCode, ...varS32(-200), EndCode] }]),
  exportSection([{ name: 'run', funcIndex: 1 }, { name: 'memory', memoryIndex: 0 }, { name: 'table', tableIndex: 0 }]),
  elemSection([{ offset: 0, elems: [1] }]),
  dataCountSection(1),
  bodySection([funcBody({ locals: [I64Code], body: [GlobalGetCode, 0] })]),
  dataSection([{ offset: 64, elems: [5] }]),
  nameSection([moduleNameSubsection('built'), funcNameSubsection([{ name: 'answer', index: 1 }])]),
]);
const { run, memory, table } = wasmEval(built, { m: { é() {} } }).exports;
assertEqArray([run(), new Uint8Array(memory.buffer)[64], table.get(0)], [-200, 5, run]);
assertEq(wasmBinaryToText(built).includes('$answer'), true);

const badNames = moduleWithSections([nameSection([[nameTypeModule, 3, ...string('a'), 0]])]);
assertNoWarning(() => new WebAssembly.Module(built));
assertWarning(() => new WebAssembly.Module(badNames), /in the 'name' custom section/);
fails(() => assertWarning(() => new WebAssembly.Module(built), /./));
fails(() => assertNoWarning(() => new WebAssembly.Module(badNames)));
