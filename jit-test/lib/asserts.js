// Assertions beyond assertEq. The harness loads this before every test. They are plain properties, so that a test may
// declare the same names.
(function () {
  'use strict';

  const matches = (text, pattern) => (pattern instanceof RegExp ? pattern.test(text) : text === pattern);

  function fail(reason, note) {
    throw new Error(`Assertion failed: ${reason}${note === undefined ? '' : `: ${note}`}`);
  }

  function thrownBy(action, note) {
    if (typeof action !== 'function') throw new TypeError('The first argument must be a function');
    try {
      action();
    } catch (error) {
      return error;
    }
    return fail('nothing was thrown', note);
  }

  function checkError(error, type, pattern, note) {
    if (!(error instanceof type)) fail(`expected a ${type.name}, got ${error?.stack ?? String(error)}`, note);
    if (pattern !== undefined && !matches(error.message, pattern)) fail(`expected the message ${pattern}, got "${error.message}"`);
    return error;
  }

  function warningsOf(action) {
    const warnings = [];
    const { warn } = console;
    console.warn = (...parts) => warnings.push(parts.join(' '));
    try {
      action();
    } finally {
      console.warn = warn;
    }
    return warnings;
  }

  function contentOf(object) {
    if (object instanceof Map || object instanceof Set) return [...object];
    if (object instanceof ArrayBuffer) return [...new Uint8Array(object)];
    return object instanceof Date || object instanceof RegExp || object instanceof Error ? String(object) : undefined;
  }

  function compare(actual, expected, path, note, seen) {
    if (Object.is(actual, expected) || (seen.has(actual) && seen.get(actual) === expected)) return;
    const where = [path && `at ${path}`, note].filter(Boolean).join(': ') || undefined;
    if (typeof actual !== 'object' || typeof expected !== 'object' || !actual || !expected) assertEq(actual, expected, where);
    seen.set(actual, expected);
    if (Object.getPrototypeOf(actual) !== Object.getPrototypeOf(expected)) fail('the prototypes differ', where);
    if (Array.isArray(expected)) assertEq(actual.length, expected.length, `the length ${where ?? ''}`);
    assertEq(Object.keys(actual).sort().join(), Object.keys(expected).sort().join(), `the keys ${where ?? ''}`);
    for (const key of Object.keys(expected)) compare(actual[key], expected[key], `${path}.${key}`, note, seen);
    compare(contentOf(actual), contentOf(expected), path, note, seen);
  }

  Object.assign(globalThis, {
    /** The message must equal a string, or match a regular expression. Returns the error. */
    assertErrorMessage: (action, type, pattern) => checkError(thrownBy(action), type, pattern),
    assertThrowsInstanceOf: (action, type, note) => checkError(thrownBy(action, note), type, undefined, note),
    assertThrowsValue: (action, value, note) => assertEq(thrownBy(action, note), value, note),

    /** As assertErrorMessage, for a promise. The result must be awaited. */
    assertRejects: (promise, type, pattern) =>
      promise.then(() => fail('the promise was fulfilled'), (error) => checkError(error, type, pattern)),

    assertDeepEq: (actual, expected, note) => compare(actual, expected, '', note, new Map()),
    assertEqArray(actual, expected, note) {
      compare(Array.from(actual), Array.from(expected), '', note, new Map());
    },

    /** Some warning must contain a string, or match a regular expression. */
    assertWarning(action, pattern = '') {
      const warnings = warningsOf(action);
      if (!warnings.some((text) => (pattern instanceof RegExp ? pattern.test(text) : text.includes(pattern)))) {
        fail(`expected a warning ${pattern}, got ${JSON.stringify(warnings)}`);
      }
    },
    assertNoWarning(action, note) {
      const warnings = warningsOf(action);
      if (warnings.length > 0) fail(`expected no warning, got ${JSON.stringify(warnings)}`, note);
    },
  });
})();
