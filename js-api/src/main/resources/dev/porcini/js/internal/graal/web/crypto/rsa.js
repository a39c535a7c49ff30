// https://w3c.github.io/webcrypto/#rsassa-pkcs1, with the keys of https://www.rfc-editor.org/rfc/rfc8017#appendix-A.1
'use strict';

const { concatenate } = require('../webidl/buffers');
const { TAG, encode, decode, decodeOnly, trimmed, integer, identifier } = require('./der');
const { fail, orFail, materialOf } = require('./key');
const { MEMBERS, operation } = require('./parameters');
const { bytesOfMember } = require('./jwk');
const { SIGNING, keyPairs, signatures } = require('./key-pairs');

const PUBLIC_FIELDS = ['n', 'e'];
const PRIVATE_FIELDS = [...PUBLIC_FIELDS, 'd', 'p', 'q', 'dp', 'dq', 'qi'];

/** @typedef {import('./key-pairs').Fields} Fields */

/** @param {string[]} names @param {(name: string, index: number) => Uint8Array} read @returns {Fields} */
function fieldsOf(names, read) {
  return Object.fromEntries(names.map((name, i) => {
    const value = trimmed(read(name, i));
    return value[0] > 0 ? [name, value] : fail('DataError', `The RSA key's ${name} is zero`);
  }));
}

/** @param {Uint8Array} bytes @param {string[]} names @param {number} skipped */
function readIntegers(bytes, names, skipped) {
  const integers = decode(decodeOnly(bytes, TAG.SEQUENCE), ...Array(skipped + names.length).fill(TAG.INTEGER));
  return fieldsOf(names, (_, i) => integers[skipped + i]);
}

/** @param {string} alg @returns {import('./key-pairs').KeyKind} */
const kindWith = (alg) => ({
  family: 'RSA',
  identifier: concatenate([identifier('1.2.840.113549.1.1.1'), encode(TAG.NULL)]),
  jwk: { kty: 'RSA', alg, algs: [alg] },
  hasRawFormat: false,
  generate: ({ modulusLength, publicExponent }) => native('crypto.generateRsa')(modulusLength, publicExponent),
  readPublic: (bytes) => readIntegers(bytes, PUBLIC_FIELDS, 0),
  readPrivate: (bytes) => readIntegers(bytes, PRIVATE_FIELDS, 1),
  readJwk: (jwk) => fieldsOf(jwk.d === undefined ? PUBLIC_FIELDS : PRIVATE_FIELDS, (name) => bytesOfMember(jwk, name)),
  writePublic: (fields) => encode(TAG.SEQUENCE, ...PUBLIC_FIELDS.map((name) => integer(fields[name]))),
  writePrivate: (fields) => encode(TAG.SEQUENCE, integer(Uint8Array.of(0)), ...PRIVATE_FIELDS.map((name) => integer(fields[name]))),
  describe: ({ n, e }) => ({ modulusLength: n.length * 8 - (Math.clz32(n[0]) - 24), publicExponent: e }),
});

/** @param {(bits: string) => string} algOf @param {{ public: string[], private: string[] }} usages */
const rsaKeys = (algOf, usages) => keyPairs(({ hash }) => kindWith(algOf(hash.name.slice('SHA-'.length))), usages,
  { hash: MEMBERS.hash }, { modulusLength: MEMBERS.number(32), publicExponent: MEMBERS.bytes });

/** @param {'public' | 'private'} type */
const oaep = (type) => operation({ label: MEMBERS.optionalBytes }, ({ label = new Uint8Array() }, key, data) =>
  orFail(native('crypto.oaep')(type === 'public', key.algorithm.hash.name, materialOf(key, type), label, data)));

module.exports = {
  'RSASSA-PKCS1-v1_5': { ...rsaKeys((bits) => `RS${bits}`, SIGNING), ...signatures({}, (_, { hash }) => [hash.name, 0]) },
  'RSA-PSS': {
    ...rsaKeys((bits) => `PS${bits}`, SIGNING),
    ...signatures({ saltLength: MEMBERS.number(32) }, ({ saltLength }, { hash }) => [hash.name, saltLength]),
  },
  'RSA-OAEP': {
    ...rsaKeys((bits) => (bits === '1' ? 'RSA-OAEP' : `RSA-OAEP-${bits}`), { public: ['encrypt', 'wrapKey'], private: ['decrypt', 'unwrapKey'] }),
    encrypt: oaep('public'),
    decrypt: oaep('private'),
  },
};
