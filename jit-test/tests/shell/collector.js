// |jit-test| --wasm-compiler=baseline
const holder = wasmEvalText('(global (export "held") (mut externref) (ref.null extern))').exports.held;
(() => { holder.value = makeFinalizeObserver(); })();
gc();
assertEq(finalizeCount(), 0);

// Only the collections that go on after gczeal has returned can find this one.
gczeal(2, 1);
holder.value = null;
while (finalizeCount() === 0) sleep(0.01);
gczeal(0);
assertEq(finalizeCount(), 1);
resetFinalizeCount();
assertEq(finalizeCount(), 0);

assertEq(gcparam('gcBytes') > 0 && gcparam('gcBytes') < gcparam('maxBytes'), true);
assertEqArray([gcparam('maxBytes', 1), gcparam('maxBytes', gcparam('maxBytes')), gcparam('sliceTimeBudgetMS')], [false, true, undefined]);
