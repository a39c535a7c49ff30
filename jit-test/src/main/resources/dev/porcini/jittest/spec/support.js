// Runs after testharness.js: collects its results, and supplies what older tests still expect of it.

setup({ explicit_done: true });

add_completion_callback((tests, harness) => {
  const failures = tests.filter((test) => test.status !== test.PASS).map((test) => `${test.name}: ${test.message}`);
  const passed = tests.length - failures.length;
  if (harness.status !== harness.OK) failures.push(`harness: ${harness.message}`);
  globalThis.suiteResults = { passed, failures };
});

{
  // The expected error is given as its class or as an example of it.
  const check = (expected, thrown, description) =>
    assert_true(thrown instanceof (typeof expected === "function" ? expected : expected.constructor), String(description));

  globalThis.assert_throws ??= (expected, run, description) => {
    try {
      run();
    } catch (thrown) {
      return check(expected, thrown, description);
    }
    assert_unreached(`nothing was thrown: ${description}`);
  };

  globalThis.promise_rejects ??= (test, expected, promise, description) =>
    promise.then(test.unreached_func(`the promise was fulfilled: ${description}`), (thrown) => check(expected, thrown, description));

  globalThis.nulls ??= (count) => Array(count).fill(null);
}
