// training.mjs loads this both as a classic script and as CommonJS, as packages offer their glue.
/// <reference types="node" />
(function (root, factory) {
  if (typeof module === 'object' && module.exports) Object.assign(module.exports, factory(require('./training.cjs')));
  else Object.assign(root, factory({}));
})(globalThis, (/** @type {object} */ earlier) => ({ ...earlier, trained: true }));
