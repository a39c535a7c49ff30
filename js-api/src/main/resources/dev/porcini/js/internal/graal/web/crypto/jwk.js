// JSON Web Keys: https://www.rfc-editor.org/rfc/rfc7517
'use strict';

const { toDictionary, optional, toDOMString, toSequence } = require('../webidl/conversions');
const { fail } = require('./key');

const TEXT_MEMBERS = ['alg', 'crv', 'd', 'dp', 'dq', 'e', 'k', 'kty', 'n', 'p', 'q', 'qi', 'use', 'x', 'y'];

/** @typedef {Record<string, any>} Jwk */

/** @param {unknown} value @returns {Jwk} */
function toJwk(value) {
  const members = toDictionary(value, 'A JSON Web Key');
  return {
    ...Object.fromEntries(TEXT_MEMBERS.map((name) => [name, optional(members[name], toDOMString)])),
    ext: optional(members.ext, Boolean),
    key_ops: optional(members.key_ops, (list) => toSequence(list, toDOMString, "A JSON Web Key's key_ops")),
  };
}

/**
 * @param {Jwk} jwk @param {import('./key').Wish} wish
 * @param {{ kty: string, use: string, algs?: string[], crv?: string }} expected any `alg` will do if there are no `algs`
 */
function checkJwk(jwk, { extractable, usages }, { kty, use, algs, crv }) {
  /** @param {string} name @param {string} wanted */
  const refuse = (name, wanted) => fail('DataError', `The JSON Web Key's ${name} is ${JSON.stringify(jwk[name])}, but must be ${wanted}`);
  if (jwk.kty !== kty) refuse('kty', `"${kty}"`);
  if (crv !== undefined && jwk.crv !== crv) refuse('crv', `"${crv}"`);
  if (algs && jwk.alg !== undefined && !algs.includes(jwk.alg)) refuse('alg', `"${algs[0]}"`);
  if (usages.length > 0 && jwk.use !== undefined && jwk.use !== use) refuse('use', `"${use}"`);
  if (jwk.ext === false && extractable) refuse('ext', 'true for a key that is extractable');
  const allowed = jwk.key_ops && new Set(jwk.key_ops);
  if (allowed && (allowed.size < jwk.key_ops.length || !usages.every((usage) => allowed.has(usage)))) refuse('key_ops', 'a set that has all the usages');
}

/** @param {Jwk} jwk @param {string} name */
function bytesOfMember(jwk, name) {
  const text = jwk[name];
  const binary = typeof text === 'string' && /^[\w-]*$/.test(text) ? native('encoding.atob')(text.replaceAll('-', '+').replaceAll('_', '/')) : undefined;
  if (binary === undefined) fail('DataError', `The JSON Web Key's ${name} is missing, or is not Base64url`);
  return Uint8Array.from(binary, (c) => c.charCodeAt(0));
}

/** @param {Uint8Array} bytes */
const toBase64Url = (bytes) =>
  `${native('encoding.btoa')(native('encoding.decodeLatin1')(bytes))}`.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');

/** @param {import('./key').Key} key @param {Record<string, string | Uint8Array | undefined>} members @returns {Jwk} */
function jwkOf(key, members) {
  const present = Object.entries(members).flatMap(([name, value]) => (value === undefined ? [] : [[name, typeof value === 'string' ? value : toBase64Url(value)]]));
  return { ...Object.fromEntries(present), key_ops: [...key.usages], ext: key.extractable };
}

module.exports = { toJwk, checkJwk, bytesOfMember, jwkOf };
