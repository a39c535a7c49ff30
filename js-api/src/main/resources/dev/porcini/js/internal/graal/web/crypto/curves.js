// The algorithms on elliptic curves: https://w3c.github.io/webcrypto/#ecdsa and those after it.
// Their keys are those of https://www.rfc-editor.org/rfc/rfc5915 and https://www.rfc-editor.org/rfc/rfc8410
'use strict';

const { concatenate } = require('../webidl/buffers');
const { TAG, encode, elementsOf, decode, decodeOnly, trimmed, integer, bitString, bytesOfBits, identifier } = require('./der');
const { fail, orFail, materialOf, firstBits } = require('./key');
const { MEMBERS, operation } = require('./parameters');
const { bytesOfMember } = require('./jwk');
const { SIGNING, keyPairs, signatures } = require('./key-pairs');

const AGREEING = { public: [], private: ['deriveKey', 'deriveBits'] };

/** Each curve's identifier, the bytes of a coordinate, and the name of its signatures in a JSON Web Key. @type {Map<string, [string, number, string]>} */
const NIST_CURVES = new Map([['P-256', ['1.2.840.10045.3.1.7', 32, 'ES256']], ['P-384', ['1.3.132.0.34', 48, 'ES384']], ['P-521', ['1.3.132.0.35', 66, 'ES512']]]);

/** @typedef {import('./key-pairs').KeyKind} KeyKind */

/** @param {Uint8Array} bytes @param {number} size */
const sized = (bytes, size) => (bytes.length === size ? bytes : fail('DataError', `A number of this curve has ${size} bytes, not ${bytes.length}`));

/** The public key that belongs to a private one, which a format may also state. @param {string} curve @param {Uint8Array} secret @param {Uint8Array} [stated] */
function publicKeyOf(curve, secret, stated) {
  const derived = orFail(native('crypto.publicKeyOf')(curve, secret), 'DataError');
  if (stated && !native('crypto.isEqual')(stated, derived)) fail('DataError', 'The public key does not belong to the private key');
  return derived;
}

/** @param {Record<string, any>} parameters @returns {KeyKind} */
function nistKind({ name, namedCurve }) {
  const [oid, size, alg] = NIST_CURVES.get(namedCurve) ?? fail('NotSupportedError', `'${namedCurve}' is not one of the curves ${[...NIST_CURVES.keys()].join(', ')}`);
  /** @param {Uint8Array} encoded */
  const checked = (encoded) => orFail(native('crypto.uncompressedPoint')(namedCurve, encoded), 'DataError');
  /** @param {Uint8Array} point */
  const coordinates = (point) => ({ x: point.slice(1, 1 + size), y: point.slice(1 + size) });
  /** @param {import('./key-pairs').Fields} fields */
  const writePublic = ({ x, y }) => concatenate([Uint8Array.of(4), sized(x, size), sized(y, size)]);
  /** @param {Uint8Array} d @param {Uint8Array} [point] */
  const pairOf = (d, point) => ({ ...coordinates(publicKeyOf(namedCurve, sized(d, size), point && checked(point))), d });
  return {
    family: 'EC',
    identifier: concatenate([identifier('1.2.840.10045.2.1'), identifier(oid)]),
    jwk: { kty: 'EC', crv: namedCurve, algs: name === 'ECDSA' ? [alg] : undefined },
    hasRawFormat: true,
    generate: () => native('crypto.generateOnCurve')(namedCurve),
    readPublic: (bytes) => coordinates(checked(bytes)),
    readPrivate(bytes) {
      const content = decodeOnly(bytes, TAG.SEQUENCE);
      const d = trimmed(decode(content, TAG.INTEGER, TAG.OCTETS)[1]);
      const [curve, point] = [TAG.FIRST, TAG.SECOND].map((tag) => elementsOf(content).find((element) => element.tag === tag)?.content);
      if (curve && !native('crypto.isEqual')(curve, identifier(oid))) fail('DataError', 'The key is for another curve');
      return pairOf(concatenate([new Uint8Array(Math.max(size - d.length, 0)), d]), point && bytesOfBits(decodeOnly(point, TAG.BITS)));
    },
    readJwk(jwk) {
      const point = writePublic({ x: bytesOfMember(jwk, 'x'), y: bytesOfMember(jwk, 'y') });
      return jwk.d === undefined ? coordinates(checked(point)) : pairOf(bytesOfMember(jwk, 'd'), point);
    },
    writePublic,
    writePrivate: (fields) =>
      encode(TAG.SEQUENCE, integer(Uint8Array.of(1)), encode(TAG.OCTETS, fields.d), encode(TAG.SECOND, bitString(writePublic(fields)))),
    describe: () => ({}),
  };
}

/** A curve whose keys are strings of bytes. @param {string} curve @param {string} oid @param {number} size @returns {() => KeyKind} */
const octetKind = (curve, oid, size) => () => {
  /** @param {Uint8Array} d @param {Uint8Array} [x] */
  const pairOf = (d, x) => ({ x: publicKeyOf(curve, sized(d, size), x), d });
  return {
    family: curve,
    identifier: identifier(oid),
    jwk: { kty: 'OKP', crv: curve, ...curve.startsWith('Ed') && { alg: curve, algs: [curve, 'EdDSA'] } },
    hasRawFormat: true,
    generate: () => native('crypto.generateOnCurve')(curve),
    readPublic: (bytes) => ({ x: sized(bytes, size).slice() }),
    readPrivate: (bytes) => pairOf(decodeOnly(bytes, TAG.OCTETS)),
    readJwk(jwk) {
      const x = sized(bytesOfMember(jwk, 'x'), size);
      return jwk.d === undefined ? { x } : pairOf(bytesOfMember(jwk, 'd'), x);
    },
    writePublic: ({ x }) => x,
    writePrivate: ({ d }) => encode(TAG.OCTETS, d),
    describe: () => ({}),
  };
};

const deriveBits = operation({ public: MEMBERS.key }, ({ name, public: peer }, key, length) => {
  const [own, theirs] = [materialOf(key, 'private'), materialOf(peer, 'public')];
  if (peer.algorithm.name !== name || peer.algorithm.namedCurve !== key.algorithm.namedCurve) {
    fail('InvalidAccessError', 'The public key is for another algorithm or another curve');
  }
  const secret = orFail(native('crypto.agree')(name, own, theirs));
  if (length > secret.length * 8) fail('OperationError', `The shared secret has only ${secret.length * 8} bits`);
  return firstBits(secret, length ?? secret.length * 8);
});

module.exports = {
  ECDSA: { ...keyPairs(nistKind, SIGNING, { namedCurve: MEMBERS.text }), ...signatures({ hash: MEMBERS.hash }, ({ hash }) => [hash.name, 0]) },
  ECDH: { ...keyPairs(nistKind, AGREEING, { namedCurve: MEMBERS.text }), deriveBits },
  Ed25519: { ...keyPairs(octetKind('Ed25519', '1.3.101.112', 32), SIGNING, {}), ...signatures({}, () => ['', 0]) },
  X25519: { ...keyPairs(octetKind('X25519', '1.3.101.110', 32), AGREEING, {}), deriveBits },
};
