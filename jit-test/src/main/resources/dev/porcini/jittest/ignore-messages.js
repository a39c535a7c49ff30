// For --ignore-messages: the assertions that take (subject, Type, message) get a pattern that matches every message. They
// become accessors, so that this also holds for a library that the test loads later.
(function () {
  'use strict';

  for (const name of ['assertErrorMessage', 'assertRejects']) {
    const existing = Object.getOwnPropertyDescriptor(globalThis, name);
    if (existing?.set) continue;

    /** @type {unknown} */
    let current;
    const set = (/** @type {unknown} */ assertion) => {
      current = typeof assertion !== 'function' ? assertion
        : (/** @type {unknown} */ subject, /** @type {unknown} */ type, /** @type {unknown} */ _message, /** @type {unknown[]} */ ...rest) =>
          assertion(subject, type, /(?:)/, ...rest);
    };
    set(existing?.value);
    // A library's own declaration cannot become an accessor.
    if (!Reflect.defineProperty(globalThis, name, { get: () => current, set, configurable: true })) Reflect.set(globalThis, name, current);
  }
})();
