// How an algorithm's parameters are read: https://w3c.github.io/webcrypto/#algorithm-normalization
'use strict';

const { isObject, toUnsigned } = require('../webidl/conversions');
const { toBytes } = require('../webidl/buffers');
const { keys, fail } = require('./key');

/** @typedef {(value: unknown, label: string) => unknown} Member converts one parameter */

/**
 * One operation of an algorithm. `run` gets the parameters first, with the algorithm's name among them.
 * @typedef {{ members: Record<string, Member>, run: (parameters: Record<string, any>, ...rest: any[]) => any }} Operation
 * @typedef {Record<string, Operation>} Algorithm
 */

/** The bits of each hash's block. */
const HASHES = new Map([['SHA-1', 512], ['SHA-256', 512], ['SHA-384', 1024], ['SHA-512', 1024]]);

/** @param {Operation['members']} members @param {Operation['run']} run @returns {Operation} */
const operation = (members, run) => ({ members, run });

/** @param {Member} convert @returns {Member} */
const required = (convert) => (value, label) => {
  if (value === undefined) throw new TypeError(`${label} is required`);
  return convert(value, label);
};

/** @param {Member} convert @returns {Member} */
const maybe = (convert) => (value, label) => (value === undefined ? undefined : convert(value, label));

/** Finds an algorithm's own spelling of its name. @param {unknown} algorithm @param {string[]} names @param {string} purpose */
function nameAmong(algorithm, names, purpose) {
  const given = isObject(algorithm) ? algorithm.name : `${algorithm}`;
  if (given === undefined) throw new TypeError('An algorithm must have a name');
  const text = `${given}`;
  // Outside ASCII there are letters whose capital is within it, and the reverse.
  const found = names.find((name) => name.toUpperCase() === text.toUpperCase() && name.toLowerCase() === text.toLowerCase());
  return found ?? fail('NotSupportedError', `'${text}' is not an algorithm for ${purpose}. These are: ${names.join(', ')}`);
}

/** @param {unknown} value */
const toHash = (value) => ({ name: nameAmong(value, [...HASHES.keys()], 'digest') });

/** @param {number} bits @returns {Member} */
const unsigned = (bits) => (value, label) => toUnsigned(value, label, 2 ** bits - 1);

const MEMBERS = {
  hash: required(toHash),
  bytes: required(toBytes),
  optionalBytes: maybe(toBytes),
  text: required((value) => `${value}`),
  key: required((value, label) => keys.of(value, label).key),
  /** @param {number} bits */
  number: (bits) => required(unsigned(bits)),
  /** @param {number} bits */
  optionalNumber: (bits) => maybe(unsigned(bits)),
};

module.exports = { HASHES, MEMBERS, operation, nameAmong, toHash };
