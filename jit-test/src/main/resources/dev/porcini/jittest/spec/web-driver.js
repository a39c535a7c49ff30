// Runs before testharness.js, and does what the wrapper that the tests' own server puts round a file would do.
// Its value is a function that starts the wait for the harness's verdict.
(() => {
  const scope = /** @type {any} */ (globalThis);
  const { Promise, setTimeout } = globalThis;

  // With this the harness would look for a page to report to.
  delete scope.WorkerGlobalScope;
  scope.GLOBAL = { isWindow: () => false, isWorker: () => true, isShadowRealm: () => false };
  // The runner has found these calls in the file's text, and loads the scripts first.
  scope.importScripts = () => {};

  return (/** @type {boolean} */ isLoaded, /** @type {number} */ patience) => new Promise((resolve) => {
    scope.add_completion_callback(() => resolve(undefined));
    setTimeout(scope.timeout, patience);
    if (isLoaded) scope.done();
    if (scope.suiteResults) resolve(undefined);
  });
})();
