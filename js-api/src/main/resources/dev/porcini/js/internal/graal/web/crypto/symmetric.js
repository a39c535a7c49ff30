// The algorithms with secret keys: AES, HMAC, HKDF and PBKDF2. https://w3c.github.io/webcrypto/#aes-ctr
'use strict';

const { createKey, fail, orFail, checkUsages, unsupportedFormat, firstBits } = require('./key');
const { HASHES, MEMBERS, operation } = require('./parameters');
const { checkJwk, bytesOfMember, jwkOf } = require('./jwk');

const { hash, bytes, optionalBytes, number, optionalNumber } = MEMBERS;
const NOTHING = new Uint8Array();
const AES_LENGTHS = [128, 192, 256];
const GCM_TAG_LENGTHS = [32, 64, 96, 104, 112, 120, 128];
/** Far more than any key or derivation needs, and little enough that no call takes the heap. */
const MOST_BITS = 2 ** 27;

/** @typedef {import('./key').Key} Key */
/** @typedef {import('./parameters').Algorithm} Algorithm */

/** @param {string} name @param {string} format @param {any} data @returns {Uint8Array} */
function secretOf(name, format, data) {
  if (format === 'jwk') return bytesOfMember(data, 'k');
  return format === 'raw' ? data : unsupportedFormat(format, name);
}

/** @param {(algorithm: Key['algorithm']) => string} algOf */
const exportSecret = (algOf) => operation({}, ({ name }, /** @type {Key} */ key, format) => {
  const secret = native('crypto.reveal')(key.material);
  if (format === 'jwk') return jwkOf(key, { kty: 'oct', k: secret, alg: algOf(key.algorithm) });
  return format === 'raw' ? secret : unsupportedFormat(format, name);
});

/** @param {number} length */
const aesLength = (length, error = 'OperationError') => (AES_LENGTHS.includes(length) ? length : fail(error, `An AES key has 128, 192 or 256 bits, not ${length}`));

/**
 * @param {string} mode @param {import('./parameters').Operation['members']} members
 * @param {(parameters: Record<string, any>) => [iv: Uint8Array, bits: number, additionalData: Uint8Array]} settingsOf
 * @returns {Algorithm}
 */
function aes(mode, members, settingsOf) {
  const usages = mode === 'KW' ? ['wrapKey', 'unwrapKey'] : ['encrypt', 'decrypt', 'wrapKey', 'unwrapKey'];
  /** @param {Key['algorithm']} algorithm */
  const algOf = ({ length }) => `A${length}${mode}`;
  /** @param {boolean} encrypts */
  const cipher = (encrypts) => operation(members, (parameters, /** @type {Key} */ key, data) =>
    orFail(native('crypto.aes')(mode, encrypts, key.material, data, ...settingsOf(parameters))));
  return {
    [usages[0]]: cipher(true),
    [usages[1]]: cipher(false),
    keyLength: operation({ length: number(16) }, ({ length }) => aesLength(length)),
    generateKey: operation({ length: number(16) }, ({ name, length }, wish) => {
      checkUsages(wish, usages, `A key for ${name}`);
      return createKey('secret', { name, length }, native('crypto.random')(aesLength(length) / 8), wish);
    }),
    importKey: operation({}, ({ name }, format, data, wish) => {
      checkUsages(wish, usages, `A key for ${name}`);
      const secret = secretOf(name, format, data);
      const algorithm = { name, length: aesLength(secret.length * 8, 'DataError') };
      if (format === 'jwk') checkJwk(data, wish, { kty: 'oct', use: 'enc', algs: [algOf(algorithm)] });
      return createKey('secret', algorithm, secret, wish);
    }),
    exportKey: exportSecret(algOf),
  };
}

/** @param {Uint8Array} block @param {string} label */
const oneBlock = (block, label) => (block.length === 16 ? block : fail('OperationError', `The ${label} must have 16 bytes, not ${block.length}`));

const HMAC_MEMBERS = { hash, length: optionalNumber(32) };
const HMAC_USAGES = ['sign', 'verify'];

/** @param {Key['algorithm']} algorithm */
const hmacAlg = (algorithm) => `HS${algorithm.hash.name.slice('SHA-'.length)}`;

/** @param {Key} key @param {Uint8Array} data */
const hmac = (key, data) => orFail(native('crypto.hmac')(key.algorithm.hash.name, key.material, data));

/** @param {Record<string, any>} parameters @returns {number} */
const hmacLength = (parameters) => parameters.length ?? HASHES.get(parameters.hash.name);

/** @type {Algorithm} */
const HMAC = {
  sign: operation({}, (_, key, data) => hmac(key, data)),
  verify: operation({}, (_, key, signature, data) => native('crypto.isEqual')(hmac(key, data), signature)),
  keyLength: operation(HMAC_MEMBERS, (parameters) => {
    if (parameters.length === 0) throw new TypeError('An HMAC key cannot have the length 0');
    return hmacLength(parameters);
  }),
  generateKey: operation(HMAC_MEMBERS, (parameters, wish) => {
    checkUsages(wish, HMAC_USAGES, 'A key for HMAC');
    const length = hmacLength(parameters);
    if (length === 0 || length > MOST_BITS) fail('OperationError', `An HMAC key must have from 1 to ${MOST_BITS} bits`);
    return createKey('secret', { ...parameters, length }, firstBits(native('crypto.random')(Math.ceil(length / 8)), length), wish);
  }),
  importKey: operation(HMAC_MEMBERS, (parameters, format, data, wish) => {
    checkUsages(wish, HMAC_USAGES, 'A key for HMAC');
    const secret = secretOf('HMAC', format, data);
    if (format === 'jwk') checkJwk(data, wish, { kty: 'oct', use: 'sig', algs: [hmacAlg(parameters)] });
    const length = parameters.length ?? secret.length * 8;
    if (length === 0 || Math.ceil(length / 8) !== secret.length) fail('DataError', `An HMAC key of ${length} bits cannot be made of ${secret.length} bytes`);
    return createKey('secret', { ...parameters, length }, firstBits(secret, length), wish);
  }),
  exportKey: exportSecret(hmacAlg),
};

/**
 * @param {import('./parameters').Operation['members']} members
 * @param {(parameters: Record<string, any>, secret: Handle, byteCount: number) => Uint8Array | string} derive
 * @returns {Algorithm}
 */
function derivation(members, derive) {
  return {
    keyLength: operation({}, () => null),
    importKey: operation({}, ({ name }, format, data, wish) => {
      if (format !== 'raw') unsupportedFormat(format, name);
      checkUsages(wish, ['deriveKey', 'deriveBits'], `A key for ${name}`);
      if (wish.extractable) fail('SyntaxError', `A key for ${name} cannot be extractable`);
      return createKey('secret', { name }, data, wish);
    }),
    deriveBits: operation(members, (parameters, /** @type {Key} */ key, length) => {
      if (length === null || length % 8 !== 0 || length > MOST_BITS) fail('OperationError', `The length must be a multiple of 8, up to ${MOST_BITS}`);
      return orFail(derive(parameters, key.material, length / 8));
    }),
  };
}

module.exports = {
  'AES-CTR': aes('CTR', { counter: bytes, length: number(8) }, ({ counter, length }) =>
    [oneBlock(counter, 'counter'), length >= 1 && length <= 128 ? length : fail('OperationError', "The counter's length must be from 1 to 128"), NOTHING]),
  'AES-CBC': aes('CBC', { iv: bytes }, ({ iv }) => [oneBlock(iv, 'iv'), 0, NOTHING]),
  'AES-GCM': aes('GCM', { additionalData: optionalBytes, iv: bytes, tagLength: optionalNumber(8) }, ({ iv, tagLength = 128, additionalData = NOTHING }) =>
    [iv, GCM_TAG_LENGTHS.includes(tagLength) ? tagLength : fail('OperationError', `The tagLength must be one of ${GCM_TAG_LENGTHS.join(', ')}`), additionalData]),
  'AES-KW': aes('KW', {}, () => [NOTHING, 0, NOTHING]),
  HMAC,
  HKDF: derivation({ hash, info: bytes, salt: bytes }, (parameters, secret, count) =>
    native('crypto.hkdf')(parameters.hash.name, secret, parameters.salt, parameters.info, count)),
  PBKDF2: derivation({ hash, iterations: number(32), salt: bytes }, (parameters, secret, count) =>
    (parameters.iterations === 0 ? 'The iterations cannot be 0' : native('crypto.pbkdf2')(parameters.hash.name, secret, parameters.salt, parameters.iterations, count))),
};
