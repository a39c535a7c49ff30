// Recursion goes at least as deep as in V8, and each kind of overflow leaves the engine working.

let depth = 0;
const { through, alone, count } = wasmEvalText(
  `(import "host" "back" (func $back))
   (global $count (export "count") (mut i32) (i32.const 0))
   (func (export "through") (call $back))
   (func $alone (export "alone") (global.set $count (i32.add (global.get $count) (i32.const 1))) (call $alone))`,
  {
    host: {
      back() {
        depth++;
        through();
      },
    },
  },
).exports;

function inJavaScript() {
  depth++;
  return inJavaScript() + 1;
}

// The figures are what Node 26 reaches with its default stack.
for (const [recurse, reached, least] of [
  [through, () => depth, 4400],
  [inJavaScript, () => depth, 12600],
  [alone, () => count.value, 21000],
]) {
  depth = 0;
  assertErrorMessage(recurse, RangeError, /call stack/);
  assertEq(reached() >= least, true, `only ${reached()} calls deep`);
  assertThrowsInstanceOf(() => null.property, TypeError);
}
