// |jit-test| --wasm-compiler=baseline
/* global wasmDebuggingEnabled, wasmMemoryControlEnabled, wasmStreamingEnabled */
assertEqArray([getBuildConfiguration('pointer-byte-size'), getBuildConfiguration().simulator], [8, false]);
assertEq(['x64', 'x86', 'arm64', 'arm'].filter((name) => getBuildConfiguration(name)).length <= 1, true);
assertErrorMessage(() => getBuildConfiguration('x46'), Error, /unknown option 'x46'/);
assertEq(getCoreCount(), navigator.hardwareConcurrency);

const options = getJitCompilerOptions();
assertEq(options['ion.enable'], Number(wasmCompilersPresent().includes('ion')));
assertEq(setJitCompilerOption('ion.warmup.trigger', 1), false);
assertEq(setJitCompilerOption('ion.warmup.trigger', options['ion.warmup.trigger']), true);
assertDeepEq(getJitCompilerOptions(), options);

assertEq(largeArrayBufferSupported(), false);
assertThrowsInstanceOf(() => new ArrayBuffer(2 ** 31), RangeError);
assertEqArray([wasmMemoryControlEnabled(), wasmDebuggingEnabled(), wasmStreamingEnabled()], [false, false, true]);

const hinted = (hint) => new WebAssembly.Module(wasmTextToBinary(`(func (param i32) local.get 0 ${hint} if end)`));
assertEqArray([hinted('(@metadata.code.branch_hint "\\01")'), hinted('')].map((module) => wasmParsedBranchHints(module)), [true, false]);

assertErrorMessage(getLastWarning, Error, /enableLastWarning has not been called/);
const { warn } = console;
enableLastWarning();
wasmEvalText('(@custom "name" "\\01")');
assertEq(getLastWarning().message.includes("'name' custom section"), true);
clearLastWarning();
assertEq(getLastWarning(), null);
disableLastWarning();
assertEq(console.warn, warn);
