(function (native, require) {
  'use strict';
  const { interfaces } = require('idl');

  const CODES = {
    IndexSizeError: 1, HierarchyRequestError: 3, WrongDocumentError: 4, InvalidCharacterError: 5,
    NoModificationAllowedError: 7, NotFoundError: 8, NotSupportedError: 9, InUseAttributeError: 10, InvalidStateError: 11,
    SyntaxError: 12, InvalidModificationError: 13, NamespaceError: 14, InvalidAccessError: 15, TypeMismatchError: 17,
    SecurityError: 18, NetworkError: 19, AbortError: 20, URLMismatchError: 21, QuotaExceededError: 22, TimeoutError: 23,
    InvalidNodeTypeError: 24, DataCloneError: 25,
  };

  class DOMException extends Error {
    #name;
    #message;
    constructor(message = '', name = 'Error') {
      super();
      this.#message = `${message}`;
      this.#name = `${name}`;
      // GraalJS heads a stack with the error's own properties, and these are inherited.
      const frames = String(this.stack).replace(/^.*/, '');
      Object.defineProperty(this, 'stack', { value: `${this}${frames}`, writable: true, configurable: true });
    }
    get name() { return #name in this ? this.#name : 'Error'; }
    get message() { return #message in this ? this.#message : ''; }
    get code() { return Object.hasOwn(CODES, this.#name) ? CODES[this.#name] : 0; }
  }

  for (const [name, value] of Object.entries(CODES)) {
    const words = name.replace('InUse', 'Inuse').replace('URL', 'Url').replace(/Error$/, 'Err').match(/[A-Z][a-z]*/g);
    for (const holder of [DOMException, DOMException.prototype]) {
      Object.defineProperty(holder, words.join('_').toUpperCase(), { value, enumerable: true });
    }
  }

  return { ...interfaces(DOMException), error: (name, message) => new DOMException(message, name) };
})
