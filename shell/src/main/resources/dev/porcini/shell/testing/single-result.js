// The one result of wasmLosslessInvoke is a global. It also reads as a list of that one global, as other counts do.
(function () {
  'use strict';

  const prototype = Object.create(WebAssembly.Global.prototype, {
    0: { get() { return this; } },
    length: { value: 1 },
  });
  for (const key of Reflect.ownKeys(Array.prototype)) {
    if (!(key in prototype)) Object.defineProperty(prototype, key, { value: Reflect.get(Array.prototype, key), writable: true, configurable: true });
  }

  return (/** @type {object} */ global) => Object.setPrototypeOf(global, prototype);
});
