// The methods of a Buffer that read and write numbers, such as readUInt32LE.
'use strict';

const { coded, checkInteger } = require('./errors');

/** @typedef {(this: Uint8Array, ...values: any[]) => unknown} Method */
/** @type {Record<string, Method>} */
const methods = {};

/** @type {(name: string, method: Method) => void} */
function define(name, method) {
  methods[name] = methods[name.replace('UInt', 'Uint')] = method;
}

/** @type {(bytes: Uint8Array, offset: number, size: number) => DataView & Record<string, any>} */
function viewAt(bytes, offset, size) {
  if (bytes.length < size) throw coded(RangeError, 'ERR_BUFFER_OUT_OF_BOUNDS', 'Attempt to access memory outside buffer bounds');
  return new DataView(bytes.buffer, bytes.byteOffset + checkInteger(offset, 'offset', 0, bytes.length - size), size);
}

/** @type {(value: number | bigint, size: number, signed: boolean) => void} */
function checkFits(value, size, signed) {
  const limit = 1n << BigInt(size * 8 - Number(signed));
  const min = signed ? -limit : 0n;
  if (value < min || value >= limit) {
    const message = `The value of "value" is out of range. It must be from ${min} to ${limit - 1n}. Received ${value}`;
    throw coded(RangeError, 'ERR_OUT_OF_RANGE', message);
  }
}

/** @type {(name: string, type: string, size: number) => void} */
function defineFixed(name, type, size) {
  const [getter, setter] = [`get${type}`, `set${type}`];
  for (const order of size === 1 ? [''] : ['LE', 'BE']) {
    define(`read${name}${order}`, function (offset = 0) { return viewAt(this, offset, size)[getter](0, order === 'LE'); });
    define(`write${name}${order}`, function (value, offset = 0) {
      if (!type.startsWith('Float')) checkFits(value, size, !type.includes('Uint'));
      viewAt(this, offset, size)[setter](0, value, order === 'LE');
      return offset + size;
    });
  }
}

/** @type {(name: string, signed: boolean, littleEndian: boolean) => void} */
function defineSized(name, signed, littleEndian) {
  define(`read${name}`, function (offset, size) {
    const view = viewAt(this, offset, checkInteger(size, 'byteLength', 1, 6));
    let value = 0;
    for (let i = 0; i < size; i++) value = value * 256 + view.getUint8(littleEndian ? size - 1 - i : i);
    return signed && value >= 256 ** size / 2 ? value - 256 ** size : value;
  });
  define(`write${name}`, function (value, offset, size) {
    const view = viewAt(this, offset, checkInteger(size, 'byteLength', 1, 6));
    checkFits(value, size, signed);
    for (let i = 0; i < size; i++) view.setUint8(littleEndian ? i : size - 1 - i, Math.floor(value / 256 ** i));
    return offset + size;
  });
}

for (const [name, type] of [['Int', 'Int'], ['UInt', 'Uint']]) {
  for (const size of [1, 2, 4]) defineFixed(name + size * 8, type + size * 8, size);
  defineFixed(`Big${name}64`, `Big${type}64`, 8);
  for (const order of ['LE', 'BE']) defineSized(name + order, name === 'Int', order === 'LE');
}
defineFixed('Float', 'Float32', 4);
defineFixed('Double', 'Float64', 8);

for (const size of [2, 4, 8]) {
  define(`swap${size * 8}`, function () {
    if (this.length % size !== 0) {
      throw coded(RangeError, 'ERR_INVALID_BUFFER_SIZE', `Buffer size must be a multiple of ${size * 8}-bits`);
    }
    for (let at = 0; at < this.length; at += size) this.subarray(at, at + size).reverse();
    return this;
  });
}

module.exports = methods;
