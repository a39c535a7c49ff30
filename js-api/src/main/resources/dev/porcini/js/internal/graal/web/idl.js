// What the interfaces in the other scripts share.
(function () {
  'use strict';

  // Passed to a constructor that scripts may not call themselves.
  const INTERNAL = Symbol('internal');

  function requireInternal(token) {
    if (token !== INTERNAL) throw new TypeError('Illegal constructor');
  }

  function requireArguments(name, given, needed) {
    if (given < needed) throw new TypeError(`${name}: ${needed} argument${needed > 1 ? 's' : ''} required, but ${given} given`);
  }

  const isObject = (value) => (typeof value === 'object' && value !== null) || typeof value === 'function';

  function toDictionary(value, name) {
    if (value === undefined || value === null) return {};
    if (!isObject(value)) throw new TypeError(`${name} must be an object`);
    return value;
  }

  /** Gives classes the enumerable members and the tag that Web IDL's interfaces have, and returns them by name. */
  function interfaces(...classes) {
    const byName = {};
    for (const type of classes) {
      for (const key of Object.getOwnPropertyNames(type.prototype)) {
        if (key !== 'constructor') Object.defineProperty(type.prototype, key, { enumerable: true });
      }
      Object.defineProperty(type.prototype, Symbol.toStringTag, { value: type.name, configurable: true });
      byName[type.name] = type;
    }
    return byName;
  }

  /** Adds the members of `iterable<key, value>`. `pairsOf` is asked at every step, so iteration sees changes. */
  function pairIterable(type, pairsOf) {
    function* walk(target, pick) {
      for (let i = 0, pairs; i < (pairs = pairsOf(target)).length; i++) yield pick(pairs[i]);
    }
    const iterate = (target, pick) => (pairsOf(target), walk(target, pick));
    Object.assign(type.prototype, {
      entries() { return iterate(this, ([key, value]) => [key, value]); },
      keys() { return iterate(this, (pair) => pair[0]); },
      values() { return iterate(this, (pair) => pair[1]); },
      forEach(callback, thisArg = undefined) {
        if (typeof callback !== 'function') throw new TypeError('forEach: the callback must be a function');
        for (const [key, value] of iterate(this, (pair) => pair)) callback.call(thisArg, value, key, this);
      },
    });
    Object.defineProperty(type.prototype, Symbol.iterator, { value: type.prototype.entries, writable: true, configurable: true });
  }

  /** The name and value pairs of a sequence or a record. */
  function toPairs(init, name) {
    if (init[Symbol.iterator] === undefined) return Object.entries(init);
    return Array.from(init, (item) => {
      const pair = isObject(item) ? [...item] : [];
      if (pair.length !== 2) throw new TypeError(`${name}: each item must be a name and a value`);
      return pair;
    });
  }

  /** Replaces the first pair of a name and drops the others, or else appends one. */
  function withPair(pairs, name, value) {
    const first = pairs.findIndex((pair) => pair[0] === name);
    if (first < 0) return [...pairs, [name, value]];
    return pairs.with(first, [name, value]).filter((pair, i) => i === first || pair[0] !== name);
  }

  const byName = ([a], [b]) => (a < b ? -1 : a > b ? 1 : 0);

  return { INTERNAL, requireInternal, requireArguments, isObject, toDictionary, interfaces, pairIterable, toPairs, withPair, byName };
})
