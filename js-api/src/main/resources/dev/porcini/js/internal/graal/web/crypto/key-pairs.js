// What the algorithms with a public and a private key share: their making, and the envelopes SPKI and PKCS #8.
// https://www.rfc-editor.org/rfc/rfc5280#section-4.1 and https://www.rfc-editor.org/rfc/rfc5208#section-5
'use strict';

const { TAG, encode, decode, decodeOnly, integer, bitString, bytesOfBits } = require('./der');
const { createKey, fail, orFail, checkUsages, materialOf, unsupportedFormat } = require('./key');
const { operation } = require('./parameters');
const { checkJwk, jwkOf } = require('./jwk');

/** @typedef {import('./key').Key} Key */

/** A key's numbers, under the names that a JSON Web Key has for them. Only a private key has `d`. @typedef {Record<string, Uint8Array>} Fields */

/**
 * One kind of key, with its size or curve decided. Reading checks what it reads.
 * @typedef {object} KeyKind
 * @property {string} family the JDK's name for it
 * @property {Uint8Array} identifier the content of its AlgorithmIdentifier
 * @property {{ kty: string, crv?: string, algs?: string[], alg?: string }} jwk `algs` may be read, and `alg` is written
 * @property {boolean} hasRawFormat
 * @property {(parameters: Record<string, any>) => Uint8Array | string} generate gives PKCS #8
 * @property {(bytes: Uint8Array) => Fields} readPublic
 * @property {(bytes: Uint8Array) => Fields} readPrivate
 * @property {(jwk: import('./jwk').Jwk) => Fields} readJwk
 * @property {(fields: Fields) => Uint8Array} writePublic
 * @property {(fields: Fields) => Uint8Array} writePrivate
 * @property {(fields: Fields) => object} describe gives what a key's `algorithm` says beyond the parameters
 */

/** @param {KeyKind} kind @param {Fields} fields @param {boolean} isPrivate */
function envelop(kind, fields, isPrivate) {
  const algorithm = encode(TAG.SEQUENCE, kind.identifier);
  return isPrivate
    ? encode(TAG.SEQUENCE, integer(Uint8Array.of(0)), algorithm, encode(TAG.OCTETS, kind.writePrivate(fields)))
    : encode(TAG.SEQUENCE, algorithm, bitString(kind.writePublic(fields)));
}

/** @param {KeyKind} kind @param {Uint8Array} bytes @param {boolean} isPrivate */
function unwrap(kind, bytes, isPrivate) {
  const tags = isPrivate ? [TAG.INTEGER, TAG.SEQUENCE, TAG.OCTETS] : [TAG.SEQUENCE, TAG.BITS];
  const [identifier, content] = decode(decodeOnly(bytes, TAG.SEQUENCE), ...tags).slice(-2);
  if (!native('crypto.isEqual')(identifier, kind.identifier)) fail('DataError', 'The key is for another algorithm or another curve');
  return isPrivate ? kind.readPrivate(content) : kind.readPublic(bytesOfBits(content));
}

/**
 * The operations on the keys of an algorithm.
 * @param {(parameters: Record<string, any>) => KeyKind} kindOf
 * @param {{ public: string[], private: string[] }} usages
 * @param {import('./parameters').Operation['members']} members those of an import
 * @param {import('./parameters').Operation['members']} moreToGenerate
 * @returns {import('./parameters').Algorithm}
 */
function keyPairs(kindOf, usages, members, moreToGenerate = {}) {
  /** @param {'public' | 'private'} type @param {Record<string, any>} parameters @param {Fields} fields @param {import('./key').Wish} wish */
  function keyOf(type, parameters, fields, wish) {
    const kind = kindOf(parameters);
    const bytes = envelop(kind, fields, type === 'private');
    orFail(native('crypto.checkKey')(kind.family, type === 'private', bytes), 'DataError');
    const own = wish.usages.filter((usage) => usages[type].includes(usage));
    return createKey(type, { ...parameters, ...kind.describe(fields) }, bytes, { ...wish, usages: own });
  }

  return {
    generateKey: operation({ ...members, ...moreToGenerate }, (parameters, wish) => {
      checkUsages(wish, [...usages.public, ...usages.private], `A key for ${parameters.name}`);
      const kind = kindOf(parameters);
      const fields = unwrap(kind, orFail(kind.generate(parameters)), true);
      return { publicKey: keyOf('public', parameters, fields, { ...wish, extractable: true }), privateKey: keyOf('private', parameters, fields, wish) };
    }),

    importKey: operation(members, (parameters, format, data, wish) => {
      const kind = kindOf(parameters);
      if (format === 'raw' && !kind.hasRawFormat) unsupportedFormat(format, parameters.name);
      const type = format === 'pkcs8' || (format === 'jwk' && data.d !== undefined) ? 'private' : 'public';
      checkUsages(wish, usages[type], `A ${type} key for ${parameters.name}`);
      if (format !== 'jwk') return keyOf(type, parameters, format === 'raw' ? kind.readPublic(data) : unwrap(kind, data, type === 'private'), wish);
      checkJwk(data, wish, { ...kind.jwk, use: usages.private.includes('sign') ? 'sig' : 'enc' });
      return keyOf(type, parameters, kind.readJwk(data), wish);
    }),

    exportKey: operation({}, ({ name }, /** @type {Key} */ key, format) => {
      const kind = kindOf(key.algorithm);
      const reveal = native('crypto.reveal');
      if (format === 'jwk') {
        const { kty, crv, alg } = kind.jwk;
        return jwkOf(key, { kty, crv, alg, ...unwrap(kind, reveal(key.material), key.type === 'private') });
      }
      if (format === 'raw' && !kind.hasRawFormat) unsupportedFormat(format, name);
      const bytes = reveal(materialOf(key, format === 'pkcs8' ? 'private' : 'public'));
      return format === 'raw' ? kind.writePublic(unwrap(kind, bytes, false)) : bytes;
    }),
  };
}

const SIGNING = { public: ['verify'], private: ['sign'] };

/**
 * @param {import('./parameters').Operation['members']} members
 * @param {(parameters: Record<string, any>, algorithm: Key['algorithm']) => [hash: string, saltLength: number]} settingsOf
 * @returns {import('./parameters').Algorithm}
 */
function signatures(members, settingsOf) {
  return {
    sign: operation(members, (parameters, /** @type {Key} */ key, data) =>
      orFail(native('crypto.sign')(parameters.name, ...settingsOf(parameters, key.algorithm), materialOf(key, 'private'), data))),
    verify: operation(members, (parameters, /** @type {Key} */ key, signature, data) =>
      orFail(native('crypto.verify')(parameters.name, ...settingsOf(parameters, key.algorithm), materialOf(key, 'public'), data, signature))),
  };
}

module.exports = { SIGNING, keyPairs, signatures };
