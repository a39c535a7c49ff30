(function (native, require) {
  'use strict';
  const { INTERNAL, requireInternal, interfaces } = require('idl');
  const random = native('crypto.random');
  const error = (name, message) => require('dom-exception').error(name, message);

  const MOST_RANDOM_BYTES = 65536;
  const DIGESTS = ['SHA-1', 'SHA-256', 'SHA-384', 'SHA-512'];

  class SubtleCrypto {
    constructor(token = undefined) { requireInternal(token); }
    async digest(algorithm, data) {
      const name = `${algorithm?.name ?? algorithm}`.toUpperCase();
      if (!DIGESTS.includes(name)) throw error('NotSupportedError', `digest: '${name}' is not one of ${DIGESTS.join(', ')}`);
      return native('crypto.digest')(name, data).buffer;
    }
  }

  class Crypto {
    #subtle = new SubtleCrypto(INTERNAL);
    constructor(token = undefined) { requireInternal(token); }
    get subtle() { return this.#subtle; }

    getRandomValues(array) {
      if (!ArrayBuffer.isView(array)) throw new TypeError('getRandomValues: the argument must be a typed array');
      if (!array[Symbol.toStringTag].toLowerCase().includes('int')) {
        throw error('TypeMismatchError', 'getRandomValues: the array must hold integers');
      }
      if (array.byteLength > MOST_RANDOM_BYTES) {
        throw error('QuotaExceededError', `getRandomValues: ${array.byteLength} bytes is more than ${MOST_RANDOM_BYTES}`);
      }
      new Uint8Array(array.buffer, array.byteOffset, array.byteLength).set(random(array.byteLength));
      return array;
    }

    randomUUID() {
      const bytes = random(16);
      bytes[6] = (bytes[6] & 0x0f) | 0x40;
      bytes[8] = (bytes[8] & 0x3f) | 0x80;
      return Array.from(bytes, (byte, i) => ([4, 6, 8, 10].includes(i) ? '-' : '') + byte.toString(16).padStart(2, '0')).join('');
    }
  }

  return { ...interfaces(Crypto, SubtleCrypto), crypto: new Crypto(INTERNAL) };
})
