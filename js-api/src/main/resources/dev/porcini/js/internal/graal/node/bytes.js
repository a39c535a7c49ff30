// The arguments that stand for bytes.
'use strict';

const { wrongType } = require('./errors');
const { Buffer } = require('./buffer');

/** @type {(data: unknown, name: string) => Uint8Array} */
function viewOf(data, name) {
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  if (data instanceof ArrayBuffer || data instanceof SharedArrayBuffer) return new Uint8Array(data);
  throw wrongType(name, 'an ArrayBuffer or a view of one', data);
}

/** @type {(data: unknown, name: string, encoding?: string) => Uint8Array} */
const bytesOf = (data, name, encoding) => (typeof data === 'string' ? Buffer.from(data, encoding) : viewOf(data, name));

module.exports = { viewOf, bytesOf };
