const globalOf = (type, Kind, ...values) => wasmGlobalFromArrayBuffer(type, Kind.from(values).buffer);

const { exports } = wasmEvalText(`(module
  (type $pair (struct (field i8) (field i64) (field externref)))
  (type $floats (array f32))
  (func (export "swap") (param f32 v128) (result v128 f32) local.get 1 local.get 0)
  (func (export "trap") unreachable)
  (func (export "pair") (param externref) (result anyref) (struct.new $pair (i32.const 255) (i64.const 2) (local.get 0)))
  (func (export "floats") (result anyref) (array.new_fixed $floats 2 (f32.const 0.5) (f32.const 1.5))))`);

const signalling = globalOf('f32', Uint32Array, 0x7fa00000);
const vector = globalOf('v128', Uint32Array, 1, 0xffc00000, 0x7fe00000, 0xff);
const [swappedVector, swappedFloat] = wasmLosslessInvoke(exports.swap, signalling, vector);
assertEq(wasmGlobalsEqual(swappedFloat, signalling), true);
assertEq(wasmGlobalsEqual(swappedVector, vector), true);
assertEq(wasmGlobalsEqual(swappedFloat, globalOf('f32', Uint32Array, 0x7fe00000)), false);
assertThrowsInstanceOf(() => wasmGlobalsEqual(vector, signalling), TypeError);
assertThrowsInstanceOf(() => wasmLosslessInvoke(exports.swap, vector, signalling), TypeError);
assertThrowsInstanceOf(() => wasmLosslessInvoke(exports.swap), TypeError);
assertThrowsInstanceOf(() => wasmLosslessInvoke(exports.trap), WebAssembly.RuntimeError);
assertThrowsInstanceOf(() => globalOf('i64', Uint32Array, 1), TypeError);

const kinds = (global) => ['canonical_nan', 'arithmetic_nan'].map((kind) => wasmGlobalIsNaN(global, kind));
assertEqArray(kinds(signalling), [false, false]);
assertEqArray(kinds(wasmGlobalExtractLane(vector, 'f32x4', 1)), [true, true]);
assertEqArray(kinds(wasmGlobalExtractLane(vector, 'f32x4', 2)), [false, true]);
assertEq(wasmGlobalExtractLane(vector, 'i64x2', 1).value, 0xff7fe00000n);
assertThrowsInstanceOf(() => wasmGlobalExtractLane(vector, 'i64x2', 2), TypeError);

assertEq(wasmGlobalToString(globalOf('i32', Int32Array, -2)), 'i32:fffffffe');
assertEq(wasmGlobalToString(globalOf('f64', Float64Array, 1.5)), 'f64:1.500000');
assertEq(wasmGlobalToString(vector), 'v128:1,0,0,0,0,0,c0,ff,0,0,e0,7f,ff,0,0,0');

const pair = exports.pair(exports);
assertEqArray([0, 1, 2].map((field) => wasmGcReadField(pair, field)), [-1, 2n, exports]);
assertThrowsInstanceOf(() => wasmGcReadField(pair, 3), TypeError);
assertEq(wasmGcReadField(exports.floats(), 1), 1.5);
assertEq(wasmGcArrayLength(exports.floats()), 2);
assertThrowsInstanceOf(() => wasmGcArrayLength(pair), TypeError);
