// The engine's warnings go to whatever console.warn is, so these functions put a recorder in its place.
(function () {
  'use strict';

  /** @type {typeof console.warn | undefined} */
  let original;
  /** @type {{ name: string, message: string } | null} */
  let last = null;

  /** @param {string} name */
  function requireEnabled(name) {
    if (!original) throw new Error(`${name}: enableLastWarning has not been called`);
  }

  return {
    enableLastWarning() {
      original ??= console.warn;
      last = null;
      console.warn = (...parts) => { last = { name: 'Warning', message: parts.map(String).join(' ') }; };
    },
    disableLastWarning() {
      if (original) console.warn = original;
      original = undefined;
    },
    getLastWarning() {
      requireEnabled('getLastWarning');
      return last;
    },
    clearLastWarning() {
      requireEnabled('clearLastWarning');
      last = null;
    },
  };
});
