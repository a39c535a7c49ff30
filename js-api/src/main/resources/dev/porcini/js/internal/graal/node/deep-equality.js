// The comparison behind `assert.deepEqual`, its strict form, and `util.isDeepStrictEqual`.
'use strict';

const { types } = require('./util');
const { viewOf } = require('./bytes');

/** @type {(value: unknown) => value is Record<PropertyKey, any>} */
const isObject = (value) => typeof value === 'object' && value !== null;
/** @type {(value: unknown) => string} */
const tagOf = (value) => Object.prototype.toString.call(value);
/** @type {(first: unknown, second: unknown) => boolean} */
// eslint-disable-next-line eqeqeq -- Node defines the loose assertions by this operator.
const isLooselyEqual = (first, second) => first == second || Object.is(first, second);

/** @param {any} object @returns {unknown[]} what it holds beside its enumerable properties and its entries */
function stateOf(object) {
  if (Array.isArray(object)) return [object.length];
  if (types.isDate(object) || types.isBoxedPrimitive(object)) return [object.valueOf()];
  if (types.isRegExp(object)) return [object.source, object.flags, object.lastIndex];
  if (types.isNativeError(object)) return [object.name, object.message, object.cause, object.errors];
  if (types.isAnyArrayBuffer(object) || types.isDataView(object)) return [viewOf(object, 'object')];
  if (types.isMap(object) || types.isSet(object)) return [object.size];
  return tagOf(object) === '[object URL]' ? [object.href] : [];
}

/** @type {(first: unknown, second: unknown, strict: boolean) => boolean} */
function isDeepEqual(first, second, strict) {
  /** The pairs that are being compared, which a cycle leads back to. @type {unknown[][]} */
  const open = [];

  /** @param {object} object */
  const keysOf = (object) => (strict ? Reflect.ownKeys(object) : Object.keys(object))
    .filter((key) => Object.prototype.propertyIsEnumerable.call(object, key));

  /** Entries have no order, and each matches only one other. @type {(a: any, b: any) => boolean} */
  function haveEqualEntries(a, b) {
    const unmatched = [...b];
    return [...a].every((entry) => {
      const index = unmatched.findIndex((other) => equal(entry, other));
      return index >= 0 && unmatched.splice(index, 1);
    });
  }

  /** @type {(a: any, b: any) => boolean} */
  function haveEqualContents(a, b) {
    if (types.isWeakMap(a) || types.isWeakSet(a) || types.isPromise(a)) return false;
    if (types.isTypedArray(a)) return a.length === b.length && a.every((/** @type {unknown} */ x, /** @type {number} */ i) => equal(x, b[i]));
    const [keys, otherKeys, otherState] = [keysOf(a), new Set(keysOf(b)), stateOf(b)];
    return keys.length === otherKeys.size
      && stateOf(a).every((value, index) => equal(value, otherState[index]))
      && keys.every((key) => otherKeys.has(key) && equal(a[key], b[key]))
      && (!(types.isMap(a) || types.isSet(a)) || haveEqualEntries(a, b));
  }

  /** @type {(a: unknown, b: unknown) => boolean} */
  function equal(a, b) {
    if (!isObject(a) || !isObject(b)) return strict ? Object.is(a, b) : !isObject(a) && !isObject(b) && isLooselyEqual(a, b);
    if (a === b || open.some((pair) => pair[0] === a && pair[1] === b)) return true;
    if (tagOf(a) !== tagOf(b) || (strict && Object.getPrototypeOf(a) !== Object.getPrototypeOf(b))) return false;
    open.push([a, b]);
    const result = haveEqualContents(a, b);
    open.pop();
    return result;
  }

  return equal(first, second);
}

module.exports = { isDeepEqual, isLooselyEqual };
