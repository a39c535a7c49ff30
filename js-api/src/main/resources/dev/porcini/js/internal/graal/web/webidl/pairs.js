// Lists of names and values, which Headers, URLSearchParams and FormData are.
// https://webidl.spec.whatwg.org/#js-iterable
'use strict';

const { slots, include } = require('./interfaces');
const { isObject, toCallback, toSequence } = require('./conversions');

const ITERATOR_PROTOTYPE = Object.getPrototypeOf(Object.getPrototypeOf([].values()));

/**
 * Adds the members of `iterable<key, value>`. `pairsOf` is asked at every step, so iteration sees changes.
 * @param {Function} type @param {(target: unknown) => [string, unknown][]} pairsOf
 */
function definePairIterable(type, pairsOf) {
  /** @typedef {(pair: [string, unknown]) => unknown} Pick */
  /** @type {import('./interfaces').Slots<{ target: unknown, pick: Pick, index: number }>} */
  const iterators = slots(`${type.name} Iterator`);
  const prototype = Object.setPrototypeOf({
    next() {
      const iterator = iterators.of(this);
      const pair = pairsOf(iterator.target)[iterator.index];
      if (pair === undefined) return { value: undefined, done: true };
      iterator.index++;
      return { value: iterator.pick(pair), done: false };
    },
  }, ITERATOR_PROTOTYPE);
  Object.defineProperty(prototype, Symbol.toStringTag, { value: `${type.name} Iterator`, configurable: true });

  /** @param {unknown} target @param {Pick} pick */
  function iterate(target, pick) {
    pairsOf(target);
    return iterators.create({ prototype }, { target, pick, index: 0 });
  }

  include(type, {
    entries() { return iterate(this, (pair) => [pair[0], pair[1]]); },
    keys() { return iterate(this, (pair) => pair[0]); },
    values() { return iterate(this, (pair) => pair[1]); },
    /** @param {unknown} callback @param {unknown} thisArg */
    forEach(callback, thisArg = undefined) {
      const visit = toCallback(callback, 'forEach: the callback');
      for (let i = 0, pair; (pair = pairsOf(this)[i]) !== undefined; i++) Reflect.apply(visit, thisArg, [pair[1], pair[0], this]);
    },
  });
  Object.defineProperty(type.prototype, Symbol.iterator, { value: type.prototype.entries, writable: true, configurable: true });
}

/**
 * The pairs of a sequence of sequences, or of a record.
 * @param {unknown} init @param {(value: unknown) => string} convert @param {string} label
 * @returns {[string, string][]}
 */
function toPairs(init, convert, label) {
  if (!isObject(init)) throw new TypeError(`${label} must be a sequence or a record`);
  const method = init[Symbol.iterator];
  if (method !== undefined && method !== null) {
    return toSequence(init, (item) => toSequence(item, convert, `${label}: each item`), label, method).map((pair) => {
      if (pair.length !== 2) throw new TypeError(`${label}: each item must be a name and a value`);
      return [pair[0], pair[1]];
    });
  }
  const record = new Map();
  for (const key of Reflect.ownKeys(init)) {
    if (Reflect.getOwnPropertyDescriptor(init, key)?.enumerable) record.set(convert(key), convert(init[key]));
  }
  return [...record];
}

/**
 * Replaces the first pair of a name and drops the others, or else appends one.
 * @template T
 * @param {[string, T][]} pairs @param {string} name @param {T} value
 */
function withPair(pairs, name, value) {
  const first = pairs.findIndex((pair) => pair[0] === name);
  const others = withoutName(pairs, name);
  others.splice(first < 0 ? others.length : first, 0, [name, value]);
  return others;
}

/** @template T @param {[string, T][]} pairs @param {string} name */
const withoutName = (pairs, name) => pairs.filter((pair) => pair[0] !== name);

/** @template T @param {[string, T][]} pairs @param {string} name */
const valuesNamed = (pairs, name) => pairs.filter((pair) => pair[0] === name).map((pair) => pair[1]);

/** @template T @param {[string, T][]} pairs */
const sortedByName = (pairs) => pairs.slice().sort((a, b) => (a[0] < b[0] ? -1 : Number(a[0] > b[0])));

module.exports = { definePairIterable, toPairs, withPair, withoutName, valuesNamed, sortedByName };
