// https://w3c.github.io/webcrypto/#subtlecrypto-interface. The work is done at once, on the caller's thread.
'use strict';

const { illegalConstructor, defineInterfaces } = require('../webidl/interfaces');
const { requireArguments, isObject, toEnum, toSequence } = require('../webidl/conversions');
const { copyOf, toBytes } = require('../webidl/buffers');
const { USAGES, keys, exposeKey, fail } = require('./key');
const { nameAmong, toHash } = require('./parameters');

/** @typedef {import('./key').Key} Key */

/** @type {Record<string, import('./parameters').Algorithm> | undefined} */
let algorithms;

/** Hashing, which is all that most programs want, does not wait for these scripts. */
const allAlgorithms = () => algorithms ??= { ...require('./symmetric'), ...require('./rsa'), ...require('./curves') };

/**
 * Reads an algorithm's parameters for the first of some operations that it has.
 * @param {unknown} algorithm @param {string[]} operations
 */
function normalize(algorithm, ...operations) {
  /** @type {NonNullable<typeof algorithms>} */
  const all = allAlgorithms();
  /** @param {string} each */
  const operationOf = (each) => operations.find((operation) => Object.hasOwn(all[each], operation));
  const name = nameAmong(algorithm, Object.keys(all).filter(operationOf), operations[0]);
  const { members, run } = all[name][`${operationOf(name)}`];
  /** @type {Record<string, any>} */
  const parameters = { name };
  for (const [member, convert] of Object.entries(members)) parameters[member] = convert(isObject(algorithm) ? algorithm[member] : undefined, `The ${member} of ${name}`);
  return { name, run: (/** @type {unknown[]} */ ...rest) => run(parameters, ...rest) };
}

/** @param {unknown} object @param {{ name: string }} algorithm @param {string} usage */
function usable(object, { name }, usage) {
  const { key } = keys.of(object, 'The key');
  if (key.algorithm.name !== name) fail('InvalidAccessError', `The key is for ${key.algorithm.name}, not for ${name}`);
  if (!key.usages.includes(usage)) fail('InvalidAccessError', `The key does not have the usage '${usage}'`);
  return key;
}

/** @param {string} usage @param {unknown} algorithm @param {unknown} key @param {unknown[]} inputs */
function perform(usage, algorithm, key, ...inputs) {
  const operation = normalize(algorithm, usage);
  return operation.run(usable(key, operation, usage), ...inputs.map((input) => toBytes(input, `${usage}: the data`)));
}

/** @param {unknown} extractable @param {unknown} usages @returns {import('./key').Wish} */
const toWish = (extractable, usages) =>
  ({ extractable: Boolean(extractable), usages: toSequence(usages, (usage) => toEnum(usage, USAGES, 'A usage'), 'The usages') });

/** @param {unknown} format */
const toFormat = (format) => toEnum(format, ['raw', 'spki', 'pkcs8', 'jwk'], 'The format');

/** @param {Key} key */
function expose(key) {
  if (key.type !== 'public' && key.usages.length === 0) fail('SyntaxError', `A ${key.type} key must have a usage`);
  return exposeKey(key);
}

/** @param {string} format @param {unknown} object @returns {any} */
function exported(format, object) {
  const { key } = keys.of(object, 'The key');
  const operation = normalize(key.algorithm.name, 'exportKey');
  if (!key.extractable) fail('InvalidAccessError', 'The key is not extractable');
  return operation.run(key, format);
}

/** @param {Uint8Array} bytes */
function parseJwk(bytes) {
  try {
    return require('./jwk').toJwk(JSON.parse(native('encoding.decodeUtf8')(bytes)));
  } catch {
    return fail('DataError', 'The unwrapped key is not a JSON Web Key');
  }
}

class SubtleCrypto {
  constructor() { throw illegalConstructor(); }

  /** @param {unknown} algorithm @param {unknown} key @param {unknown} data */
  async encrypt(algorithm, key, data) { return perform('encrypt', algorithm, key, data).buffer; }
  /** @param {unknown} algorithm @param {unknown} key @param {unknown} data */
  async decrypt(algorithm, key, data) { return perform('decrypt', algorithm, key, data).buffer; }
  /** @param {unknown} algorithm @param {unknown} key @param {unknown} data */
  async sign(algorithm, key, data) { return perform('sign', algorithm, key, data).buffer; }
  /** @param {unknown} algorithm @param {unknown} key @param {unknown} signature @param {unknown} data */
  async verify(algorithm, key, signature, data) { return perform('verify', algorithm, key, signature, data); }
  /** @param {unknown} algorithm @param {unknown} data */
  async digest(algorithm, data) { return native('crypto.digest')(toHash(algorithm).name, toBytes(data, 'digest: the data')).buffer; }

  /** @param {unknown} algorithm @param {unknown} extractable @param {unknown} usages */
  async generateKey(algorithm, extractable, usages) {
    const wish = toWish(extractable, usages);
    const made = normalize(algorithm, 'generateKey').run(wish);
    return 'privateKey' in made ? { privateKey: expose(made.privateKey), publicKey: expose(made.publicKey) } : expose(made);
  }

  /** @param {unknown} algorithm @param {unknown} baseKey @param {unknown} derivedType @param {unknown} extractable @param {unknown} usages */
  async deriveKey(algorithm, baseKey, derivedType, extractable, usages) {
    const wish = toWish(extractable, usages);
    const [derivation, importing, length] = [normalize(algorithm, 'deriveBits'), normalize(derivedType, 'importKey'), normalize(derivedType, 'keyLength')];
    return expose(importing.run('raw', derivation.run(usable(baseKey, derivation, 'deriveKey'), length.run()), wish));
  }

  /** @param {unknown} algorithm @param {unknown} baseKey @param {number | null} length */
  async deriveBits(algorithm, baseKey, length = null) {
    const derivation = normalize(algorithm, 'deriveBits');
    return derivation.run(usable(baseKey, derivation, 'deriveBits'), length === null ? null : length >>> 0).buffer;
  }

  /** @param {unknown} format @param {unknown} keyData @param {unknown} algorithm @param {unknown} extractable @param {unknown} usages */
  async importKey(format, keyData, algorithm, extractable, usages) {
    requireArguments('importKey', arguments.length, 5);
    const [name, wish] = [toFormat(format), toWish(extractable, usages)];
    const operation = normalize(algorithm, 'importKey');
    if (name === 'jwk' && copyOf(keyData)) throw new TypeError("importKey: the format 'jwk' takes an object, not bytes");
    return expose(operation.run(name, name === 'jwk' ? require('./jwk').toJwk(keyData) : toBytes(keyData, 'importKey: the key data'), wish));
  }

  /** @param {unknown} format @param {unknown} key */
  async exportKey(format, key) {
    const name = toFormat(format);
    return name === 'jwk' ? exported(name, key) : exported(name, key).buffer;
  }

  /** @param {unknown} format @param {unknown} key @param {unknown} wrappingKey @param {unknown} algorithm */
  async wrapKey(format, key, wrappingKey, algorithm) {
    const name = toFormat(format);
    const wrapping = normalize(algorithm, 'wrapKey', 'encrypt');
    const wrapper = usable(wrappingKey, wrapping, 'wrapKey');
    if (name !== 'jwk') return wrapping.run(wrapper, exported(name, key)).buffer;
    const json = JSON.stringify(exported(name, key));
    // AES-KW takes only whole blocks of eight bytes, and JSON may end in spaces.
    return wrapping.run(wrapper, native('encoding.encode')(wrapping.name === 'AES-KW' ? json.padEnd(Math.ceil(json.length / 8) * 8) : json)).buffer;
  }

  /**
   * @param {unknown} format @param {unknown} wrappedKey @param {unknown} unwrappingKey @param {unknown} algorithm
   * @param {unknown} keyAlgorithm @param {unknown} extractable @param {unknown} usages
   */
  async unwrapKey(format, wrappedKey, unwrappingKey, algorithm, keyAlgorithm, extractable, usages) {
    const [name, wish] = [toFormat(format), toWish(extractable, usages)];
    const [unwrapping, importing] = [normalize(algorithm, 'unwrapKey', 'decrypt'), normalize(keyAlgorithm, 'importKey')];
    const bytes = unwrapping.run(usable(unwrappingKey, unwrapping, 'unwrapKey'), toBytes(wrappedKey, 'unwrapKey: the wrapped key'));
    return expose(importing.run(name, name === 'jwk' ? parseJwk(bytes) : bytes, wish));
  }
}

defineInterfaces(SubtleCrypto);

module.exports = { SubtleCrypto, createSubtle: () => Object.create(SubtleCrypto.prototype) };
