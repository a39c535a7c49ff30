// https://w3c.github.io/webcrypto/#crypto-interface
'use strict';

const { slots, illegalConstructor, defineInterfaces } = require('../webidl/interfaces');

const random = native('crypto.random');
const kindOf = native('value.kindOf');

const MOST_RANDOM_BYTES = 65536;

/** @type {import('../webidl/interfaces').Slots<{ subtle?: object }>} */
const cryptos = slots('Crypto');

/** @param {string} name @param {string} message */
const domError = (name, message) => require('../webidl/dom-exception').domError(name, message);

class Crypto {
  constructor() { throw illegalConstructor(); }

  get subtle() { return cryptos.of(this).subtle ??= require('./subtle').createSubtle(); }

  /** @param {unknown} array */
  getRandomValues(array) {
    if (!ArrayBuffer.isView(array)) throw new TypeError('getRandomValues: the argument must be a typed array');
    if (!kindOf(array).toLowerCase().includes('int')) throw domError('TypeMismatchError', 'getRandomValues: the array must hold integers');
    const { buffer, byteOffset, byteLength } = array;
    if (byteLength > MOST_RANDOM_BYTES) throw domError('QuotaExceededError', `getRandomValues: ${byteLength} bytes is more than ${MOST_RANDOM_BYTES}`);
    if (byteLength > 0) new Uint8Array(buffer, byteOffset, byteLength).set(random(byteLength));
    return array;
  }

  randomUUID() {
    const bytes = random(16);
    bytes[6] = (bytes[6] & 0x0f) | 0x40;
    bytes[8] = (bytes[8] & 0x3f) | 0x80;
    return Array.from(bytes, (byte, i) => ([4, 6, 8, 10].includes(i) ? '-' : '') + byte.toString(16).padStart(2, '0')).join('');
  }
}

defineInterfaces(Crypto);

module.exports = { Crypto, crypto: cryptos.create(Crypto, {}) };
