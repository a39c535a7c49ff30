// A script that tests for require does without it, and its declarations are global.
const counter = typeof require === 'function' && require('./resources/counter.cjs');
function declared() {}

assertEq(counter, false);
assertEq(globalThis.declared, declared);
