// https://w3c.github.io/webcrypto/#cryptokey-interface, and what the algorithms share in making and using keys.
'use strict';

const { slots, illegalConstructor, defineInterfaces, defineAttributes } = require('../webidl/interfaces');

const USAGES = ['encrypt', 'decrypt', 'sign', 'verify', 'deriveKey', 'deriveBits', 'wrapKey', 'unwrapKey'];

/**
 * @typedef {object} Key
 * @property {'secret' | 'public' | 'private'} type
 * @property {boolean} extractable
 * @property {Record<string, any>} algorithm
 * @property {string[]} usages
 * @property {Handle} material the raw bytes, or those of SPKI or PKCS #8, which Java holds
 */

/** What a script asks of a key that is to be made. @typedef {{ extractable: boolean, usages: string[] }} Wish */

/** A script gets copies of `algorithm` and `usages`, which it may change to no effect. @type {import('../webidl/interfaces').Slots<{ key: Key } & Omit<Key, 'material'>>} */
const keys = slots('CryptoKey');

class CryptoKey {
  constructor() { throw illegalConstructor(); }
}

defineAttributes(CryptoKey, keys, ['type', 'extractable', 'algorithm', 'usages']);
defineInterfaces(CryptoKey);

/** @param {Key} key @returns {object} */
function exposeKey(key) {
  const { hash, publicExponent } = key.algorithm;
  const algorithm = { ...key.algorithm, ...hash && { hash: { ...hash } }, ...publicExponent && { publicExponent: publicExponent.slice() } };
  return keys.create(CryptoKey, { key, type: key.type, extractable: key.extractable, algorithm, usages: [...key.usages] });
}

/** @param {Key['type']} type @param {Key['algorithm']} algorithm @param {Uint8Array} bytes @param {Wish} wish @returns {Key} */
const createKey = (type, algorithm, bytes, { extractable, usages }) =>
  ({ type, extractable, algorithm, usages: USAGES.filter((usage) => usages.includes(usage)), material: native('crypto.conceal')(bytes) });

/** @param {string} name @param {string} message @returns {never} */
function fail(name, message) {
  throw require('../webidl/dom-exception').domError(name, message);
}

/** Java gives a string in place of a result, to say why there is none. @template T @param {T | string} result */
const orFail = (result, name = 'OperationError') => (typeof result === 'string' ? fail(name, result) : result);

/** @param {Wish} wish @param {string[]} allowed @param {string} what */
function checkUsages({ usages }, allowed, what) {
  const wrong = usages.find((usage) => !allowed.includes(usage));
  if (wrong !== undefined) fail('SyntaxError', `${what} cannot have the usage '${wrong}'`);
}

/** @param {Key} key @param {Key['type']} type */
function materialOf(key, type) {
  if (key.type !== type) fail('InvalidAccessError', `This needs a ${type} key, not a ${key.type} one`);
  return key.material;
}

/** @param {string} format @param {string} name @returns {never} */
const unsupportedFormat = (format, name) => fail('NotSupportedError', `A key for ${name} has no format '${format}'`);

/** The first bits of some bytes, with the rest of the last byte cleared. @param {Uint8Array} bytes @param {number} length */
function firstBits(bytes, length) {
  const bits = bytes.slice(0, Math.ceil(length / 8));
  if (length % 8 !== 0) bits[bits.length - 1] &= 0xff00 >> (length % 8);
  return bits;
}

/** @type {import('../html/platform-objects').Serializable<Key>} */
const cloning = { serialize: (object) => keys.of(object).key, deserialize: exposeKey };

module.exports = { CryptoKey, USAGES, keys, exposeKey, createKey, fail, orFail, checkUsages, materialOf, unsupportedFormat, firstBits, cloning };
