'use strict';

const { checkType, coded, standIns } = require('./errors');
const webGlobal = native('host.webGlobal');
const kindOf = native('value.kindOf');
const PROMISIFIED = Symbol.for('nodejs.util.promisify.custom');

/** @typedef {(...values: any[]) => any} AnyFunction */

/** @type {(value: unknown) => value is Record<PropertyKey, any>} */
const isObject = (value) => (typeof value === 'object' && value !== null) || typeof value === 'function';

/** @type {(...kinds: string[]) => (value: unknown) => boolean} */
const isKind = (...kinds) => (value) => isObject(value) && kinds.includes(kindOf(value));

const TYPED_ARRAYS = ['Int8', 'Uint8', 'Uint8Clamped', 'Int16', 'Uint16', 'Int32', 'Uint32', 'BigInt64', 'BigUint64',
  'Float16', 'Float32', 'Float64'].map((type) => `${type}Array`);
const CLASSES = ['ArrayBuffer', 'SharedArrayBuffer', 'DataView', 'Date', 'Map', 'Set', 'WeakMap', 'WeakSet', 'Promise',
  'Proxy', 'RegExp'];

/** @type {Record<string, (value: unknown) => boolean>} */
const types = {
  ...Object.fromEntries([...CLASSES, ...TYPED_ARRAYS].map((kind) => [`is${kind}`, isKind(kind)])),
  isTypedArray: isKind(...TYPED_ARRAYS),
  isAnyArrayBuffer: isKind('ArrayBuffer', 'SharedArrayBuffer'),
  isArrayBufferView: (value) => ArrayBuffer.isView(value),
  isBoxedPrimitive: isKind('BigInt', 'Boolean', 'Number', 'String', 'Symbol'),
  isModuleNamespaceObject: isKind('Module'),
  isNativeError: isKind('Error'),
};

/** @param {AnyFunction} original */
function promisify(original) {
  const custom = Reflect.get(checkType(original, 'function', 'original'), PROMISIFIED);
  if (custom !== undefined) return checkType(custom, 'function', 'util.promisify.custom');
  /** @this {unknown} @param {unknown[]} values */
  function promisified(...values) {
    return new Promise((resolve, reject) => {
      original.call(this, ...values, (/** @type {unknown} */ error, /** @type {unknown} */ value) => (error ? reject(error) : resolve(value)));
    });
  }
  Object.defineProperty(promisified, 'name', { value: original.name });
  return Object.defineProperty(promisified, PROMISIFIED, { value: promisified });
}
promisify.custom = PROMISIFIED;

/** @param {AnyFunction} original */
function callbackify(original) {
  checkType(original, 'function', 'original');
  return /** @this {unknown} @param {any[]} values */ function (...values) {
    const callback = checkType(values.pop(), 'function', 'last argument').bind(this);
    const process = require('./process');
    const falsy = (/** @type {unknown} */ reason) =>
      Object.assign(coded(Error, 'ERR_FALSY_VALUE_REJECTION', 'Promise was rejected with falsy value'), { reason });
    Promise.resolve(original.apply(this, values))
      .then((value) => process.nextTick(callback, null, value), (reason) => process.nextTick(callback, reason || falsy(reason)));
  };
}

/** @type {(original: AnyFunction, message: string) => AnyFunction} */
function deprecate(original, message) {
  let warned = false;
  /** @this {unknown} @param {unknown[]} values */
  function deprecated(...values) {
    if (!warned) require('./process').emitWarning(message, 'DeprecationWarning');
    warned = true;
    return new.target ? Reflect.construct(original, values, new.target) : original.apply(this, values);
  }
  if (original.prototype) deprecated.prototype = original.prototype;
  return deprecated;
}

/** @type {(type: Function, parent: Function) => void} */
function inherits(type, parent) {
  Object.defineProperty(checkType(type, 'function', 'ctor'), 'super_', { value: parent, writable: true, configurable: true });
  Object.setPrototypeOf(type.prototype, checkType(parent, 'function', 'superCtor').prototype);
}

/** @param {string} section */
function debuglog(section) {
  const process = require('./process');
  const enabled = `${process.env.NODE_DEBUG ?? ''}`.toUpperCase().split(',').includes(section.toUpperCase());
  return Object.assign((/** @type {unknown[]} */ ...values) => {
    if (enabled) process.stderr.write(`${section.toUpperCase()} ${process.pid}: ${format(...values)}\n`);
  }, { enabled });
}

/** @type {(value: unknown, options?: object) => string} */
const inspect = (value, options) => require('../web/console/inspect').inspect(value, options);
/** @type {(...values: unknown[]) => string} */
const format = (...values) => require('../web/console/format').format(...values);

module.exports = {
  types,
  promisify,
  callbackify,
  deprecate,
  inherits,
  debuglog,
  format,
  inspect: Object.assign(inspect, { custom: Symbol.for('nodejs.util.inspect.custom'), defaultOptions: {} }),
  /** @type {(first: unknown, second: unknown) => boolean} */
  isDeepStrictEqual: (first, second) => require('./deep-equality').isDeepEqual(first, second, true),
  // No stream is a terminal here, and Node styles text only for one.
  styleText: (/** @type {unknown} */ _style, /** @type {string} */ text) => checkType(text, 'string', 'text'),
  get TextEncoder() { return webGlobal('TextEncoder'); },
  get TextDecoder() { return webGlobal('TextDecoder'); },
  ...standIns('util', 'getSystemErrorName parseArgs parseEnv stripVTControlCharacters'),
};
