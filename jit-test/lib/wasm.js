// Helpers for tests with modules in text. The harness loads this before every test.
(function () {
  'use strict';

  function wasmEvalBinary(bytes, imports = undefined, compileOptions = undefined) {
    const module = new WebAssembly.Module(bytes, compileOptions);
    assertEq(WebAssembly.validate(bytes, compileOptions), true, 'validate refuses a module that compiles');
    return new WebAssembly.Instance(module, imports);
  }

  function wasmValidateBinary(bytes) {
    new WebAssembly.Module(bytes);
    assertEq(WebAssembly.validate(bytes), true, 'validate refuses a module that compiles');
  }

  function wasmFailValidateBinary(bytes, pattern) {
    assertEq(WebAssembly.validate(bytes), false, 'validate accepts the module');
    assertErrorMessage(() => new WebAssembly.Module(bytes), WebAssembly.CompileError, pattern);
  }

  const wasmEvalText = (text, imports, compileOptions) => wasmEvalBinary(wasmTextToBinary(text), imports, compileOptions);

  /** The export `run` must give the expected value, and again after the module has been printed and parsed. */
  function wasmFullPass(text, expected, imports = undefined, ...args) {
    const bytes = wasmTextToBinary(text);
    assertEq(wasmEvalBinary(bytes, imports).exports.run(...args), expected);
    assertEq(wasmEvalText(wasmBinaryToText(bytes), imports).exports.run(...args), expected, 'after printing and parsing');
  }

  const BITS = { f32: 'i32.reinterpret_f32', f64: 'i64.reinterpret_f64' };

  function checkerOf({ type, func, args = [], expected }, index) {
    const bits = BITS[type] ?? '';
    const literal = Object.is(expected, -0) ? '-0' : `${expected}`.replace('Infinity', 'inf').replace('NaN', 'nan');
    return `(func (export "assert_${index}") (result i32)
      ${args.join(' ')} call ${func} ${bits} ${type}.const ${literal} ${bits} i${type.slice(1)}.eq)`;
  }

  /**
   * Compares results inside the module, bit for bit, so that no conversion to JavaScript can hide a difference. An
   * assertion is `{ type: 'f32', func: '$f', args: ['i32.const 1'], expected: 'nan:0x1' }`.
   */
  function wasmAssert(text, assertions, imports = undefined, exportBox = undefined) {
    const end = text.lastIndexOf(')');
    const { exports } = wasmEvalText(`${text.slice(0, end)}\n${assertions.map(checkerOf).join('\n')})`, imports);
    if (exportBox) exportBox.exports = exports;
    assertions.forEach(({ func, args = [], expected }, index) => {
      assertEq(exports[`assert_${index}`](), 1, `${func}(${args.join(', ')}) is not ${expected}`);
    });
  }

  Object.assign(globalThis, {
    wasmEvalBinary,
    wasmValidateBinary,
    wasmFailValidateBinary,
    wasmEvalText,
    wasmValidateText: (text) => wasmValidateBinary(wasmTextToBinary(text)),
    wasmFailValidateText: (text, pattern) => wasmFailValidateBinary(wasmTextToBinary(text), pattern),
    wasmFullPass,
    wasmAssert,
  });
})();
