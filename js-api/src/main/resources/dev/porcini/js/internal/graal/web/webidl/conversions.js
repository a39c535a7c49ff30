// From JavaScript's values to those of Web IDL: https://webidl.spec.whatwg.org/#js-type-mapping
// A label says which argument or member is wrong.
'use strict';

const NO_MEMBERS = Object.freeze(Object.create(null));
const wellFormed = native('value.wellFormed');

/** @param {string} name @param {number} given @param {number} needed */
function requireArguments(name, given, needed) {
  if (given < needed) throw new TypeError(`${name}: ${needed} argument${needed > 1 ? 's' : ''} required, but ${given} given`);
}

/** @param {unknown} value @returns {value is Record<PropertyKey, any>} */
const isObject = (value) => (typeof value === 'object' && value !== null) || typeof value === 'function';

/** @param {unknown} value @param {string} label @returns {Record<string, any>} */
function toDictionary(value, label) {
  if (value === undefined || value === null) return NO_MEMBERS;
  if (!isObject(value)) throw new TypeError(`${label} must be an object`);
  return value;
}

/**
 * Converts a dictionary's member or an optional argument, unless it is missing.
 * @template T
 * @param {unknown} value @param {(value: any) => T} convert
 */
const optional = (value, convert) => (value === undefined ? undefined : convert(value));

/** @param {unknown} value */
const toDOMString = (value) => `${value}`;

/** @param {unknown} value */
const toUSVString = (value) => wellFormed(`${value}`);

/** @param {unknown} value @param {string} label */
function toByteString(value, label) {
  const text = `${value}`;
  for (let i = 0; i < text.length; i++) {
    if (text.charCodeAt(i) > 0xff) throw new TypeError(`${label} has a character outside Latin-1, at index ${i}`);
  }
  return text;
}

/**
 * @template {string} T
 * @param {unknown} value @param {readonly T[]} choices @param {string} label
 */
function toEnum(value, choices, label) {
  const text = /** @type {T} */ (`${value}`);
  if (!choices.includes(text)) throw new TypeError(`${label} is '${text}', not one of '${choices.join("', '")}'`);
  return text;
}

/** @param {unknown} value @param {string} label @returns {(...args: any[]) => any} */
function toCallback(value, label) {
  if (typeof value !== 'function') throw new TypeError(`${label} must be a function`);
  return /** @type {any} */ (value);
}

/** An unsigned integer with [EnforceRange]. @param {any} value @param {string} label */
function toUnsigned(value, label, maximum = Number.MAX_SAFE_INTEGER) {
  const integer = Math.trunc(+value) + 0;
  if (!(integer >= 0 && integer <= maximum)) throw new TypeError(`${label} must be a number from 0 to ${maximum}`);
  return integer;
}

/**
 * @template T
 * @param {unknown} value @param {(item: any) => T} convert @param {string} label
 * @param {unknown} method the value's iterator method, where a union has read it already
 */
function toSequence(value, convert, label, method = isObject(value) ? value[Symbol.iterator] : undefined) {
  if (typeof method !== 'function') throw new TypeError(`${label} must be an array or another iterable object`);
  const iterator = Reflect.apply(method, value, []);
  const { next } = iterator;
  const items = [];
  // Unlike for-of, a conversion that fails does not close the iterator.
  for (;;) {
    const step = Reflect.apply(next, iterator, []);
    if (!isObject(step)) throw new TypeError(`${label} has an iterator whose result is not an object`);
    if (step.done) return items;
    items.push(convert(step.value));
  }
}

module.exports = {
  requireArguments, isObject, toDictionary, optional, toDOMString, toUSVString, toByteString, toEnum, toCallback,
  toUnsigned, toSequence,
};
