// Errors with Node's codes, and stand-ins for what this platform leaves out.
'use strict';

/** @type {(Type: new (message: string) => Error, code: string, message: string) => Error} */
const coded = (Type, code, message) => Object.assign(new Type(message), { code });

/** @type {(name: string, expected: string, value: unknown) => Error} */
function wrongType(name, expected, value) {
  const received = value == null ? `${value}` : `type ${typeof value}`;
  return coded(TypeError, 'ERR_INVALID_ARG_TYPE', `The "${name}" argument must be ${expected}. Received ${received}`);
}

/** @type {<T>(value: T, type: string, name: string) => T} */
function checkType(value, type, name) {
  if (typeof value !== type) throw wrongType(name, `of type ${type}`, value);
  return value;
}

/** @type {(value: number, name: string, min: number, max: number) => number} */
function checkInteger(value, name, min, max) {
  checkType(value, 'number', name);
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  const message = `The value of "${name}" is out of range. It must be an integer from ${min} to ${max}. Received ${value}`;
  throw coded(RangeError, 'ERR_OUT_OF_RANGE', message);
}

/** @type {(what: string) => Error} */
function unavailable(what) {
  const message = `${what} is not available: Porcini's Node platform has only what WebAssembly glue needs`;
  return coded(Error, 'ERR_FEATURE_UNAVAILABLE_ON_PLATFORM', message);
}

/** @type {(builtin: string, name: string) => () => never} */
function standIn(builtin, name) {
  // Not an arrow, so that a class can extend it as its package loads, and fail only when it is made.
  const missing = function () { throw unavailable(`${name} of node:${builtin}`); };
  return Object.defineProperty(missing, 'name', { value: name });
}

/** @type {(builtin: string, names: string) => Record<string, () => never>} */
const standIns = (builtin, names) => Object.fromEntries(names.split(' ').map((name) => [name, standIn(builtin, name)]));

module.exports = { coded, wrongType, checkType, checkInteger, unavailable, standIn, standIns };
