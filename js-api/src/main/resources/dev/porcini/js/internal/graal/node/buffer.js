'use strict';

const { coded, wrongType, checkType, checkInteger } = require('./errors');
const webGlobal = native('host.webGlobal');
const encode = native('bytes.encode');
const decode = native('bytes.decode');
const compareBytes = native('bytes.compare');
const MAX_LENGTH = 2 ** 31 - 1;

const ENCODINGS = new Map(Object.entries({
  utf8: 'utf8', 'utf-8': 'utf8', utf16le: 'utf16le', 'utf-16le': 'utf16le', ucs2: 'utf16le', 'ucs-2': 'utf16le',
  latin1: 'latin1', binary: 'latin1', ascii: 'ascii', base64: 'base64', base64url: 'base64url', hex: 'hex',
}));

/** @param {unknown} label */
function encodingOf(label) {
  const encoding = ENCODINGS.get(`${label || 'utf8'}`.toLowerCase());
  if (encoding === undefined) throw coded(TypeError, 'ERR_UNKNOWN_ENCODING', `Unknown encoding: ${label}`);
  return encoding;
}

/** @type {(text: string, label?: unknown) => Uint8Array<ArrayBuffer>} */
function bytesOf(text, label) {
  const encoding = encodingOf(label);
  return encode(encoding === 'utf8' ? text.toWellFormed() : text, encoding);
}

/** @type {(value: unknown, name: string) => Uint8Array} */
function checkBytes(value, name) {
  if (value instanceof Uint8Array) return value;
  throw wrongType(name, 'an instance of Buffer or Uint8Array', value);
}

/** @type {(value: unknown) => value is ArrayBuffer} */
const isArrayBuffer = (value) => value instanceof ArrayBuffer || value instanceof SharedArrayBuffer;
/** @type {(value: unknown, max: number) => number} */
const clamp = (value, max) => Math.min(Math.max(Math.trunc(Number(value)) || 0, 0), max);
/** @type {(bytes: Uint8Array, start: number, end: number) => Uint8Array} */
const range = (bytes, start, end) => bytes.subarray(clamp(start, bytes.length), clamp(end, bytes.length));

/** @type {TextDecoder | undefined} */
let utf8;

/**
 * @param {Uint8Array} bytes
 * @param {string | number | Uint8Array} value
 * @param {number | string | undefined} from
 * @param {string | undefined} label
 * @param {1 | -1} step
 * @returns {number}
 */
function search(bytes, value, from, label, step) {
  if (typeof from === 'string') return search(bytes, value, undefined, from, step);
  const needle = typeof value === 'string' ? bytesOf(value, label)
    : typeof value === 'number' ? Uint8Array.of(value) : checkBytes(value, 'value');
  const last = bytes.length - needle.length;
  let at = Number.isNaN(Number(from)) ? (step > 0 ? 0 : last) : Math.trunc(Number(from));
  if (at < 0 && from !== undefined) at += bytes.length;
  if (needle.length === 0) return clamp(at, bytes.length);
  for (at = step > 0 ? Math.max(at, 0) : Math.min(at, last); at >= 0 && at <= last; at += step) {
    let matched = 0;
    while (matched < needle.length && bytes[at + matched] === needle[matched]) matched++;
    if (matched === needle.length) return at;
  }
  return -1;
}

/** @typedef {(value: string | number | Uint8Array, from?: number | string, encoding?: string) => number} Search */

/** The class behind `Buffer`, whose constructor is the typed array's own. */
class Bytes extends Uint8Array {
  toString(/** @type {unknown} */ label = 'utf8', start = 0, end = this.length) {
    const encoding = encodingOf(label);
    if (encoding !== 'utf8') return decode(range(this, start, end), encoding);
    utf8 ??= /** @type {TextDecoder} */ (new (webGlobal('TextDecoder'))('utf-8', { ignoreBOM: true }));
    return utf8.decode(range(this, start, end));
  }

  /**
   * @param {string} text
   * @param {any[]} rest the offset, the length and the encoding, of which the first two may be left out
   */
  write(text, ...rest) {
    const label = rest.find((value) => typeof value === 'string');
    const [offset = 0, length = Infinity] = rest.map((value) => (typeof value === 'string' ? undefined : value));
    const bytes = bytesOf(checkType(text, 'string', 'string'), label);
    let count = Math.min(bytes.length, length, this.length - checkInteger(offset, 'offset', 0, this.length));
    // Only whole characters are written.
    if (encodingOf(label) === 'utf16le') count -= count % 2;
    while (encodingOf(label) === 'utf8' && (bytes[count] & 0xc0) === 0x80) count--;
    this.set(bytes.subarray(0, count), offset);
    return count;
  }

  /**
   * @param {any} value
   * @param {any[]} rest the offset, the end and the encoding, of which the first two may be left out
   */
  fill(value, ...rest) {
    const label = rest.find((each) => typeof each === 'string');
    const [start = 0, end = this.length] = rest.map((each) => (typeof each === 'string' ? undefined : each));
    checkInteger(start, 'offset', 0, MAX_LENGTH);
    checkInteger(end, 'end', 0, this.length);
    if (value === '' || (typeof value !== 'string' && !(value instanceof Uint8Array))) return super.fill(value, start, end);
    const pattern = typeof value === 'string' ? bytesOf(value, label) : value;
    if (pattern.length === 0) throw coded(TypeError, 'ERR_INVALID_ARG_VALUE', "The argument 'value' has no bytes");
    for (let at = start; at < end; at++) this[at] = pattern[(at - start) % pattern.length];
    return this;
  }

  copy(/** @type {Uint8Array} */ target, targetStart = 0, start = 0, end = this.length) {
    const room = checkBytes(target, 'target').length - checkInteger(targetStart, 'targetStart', 0, Infinity);
    const bytes = range(this, checkInteger(start, 'sourceStart', 0, this.length), Math.min(end, start + room));
    if (bytes.length > 0) target.set(bytes, targetStart);
    return bytes.length;
  }

  compare(/** @type {Uint8Array} */ target, targetStart = 0, targetEnd = Infinity, start = 0, end = Infinity) {
    return compareBytes(range(this, start, end), range(checkBytes(target, 'target'), targetStart, targetEnd));
  }

  equals(/** @type {Uint8Array} */ other) { return compareBytes(this, checkBytes(other, 'otherBuffer')) === 0; }
  slice(start = 0, end = this.length) { return this.subarray(start, end); }
  /** @type {Search} */
  indexOf(value, from, encoding) { return search(this, value, from, encoding, 1); }
  /** @type {Search} */
  lastIndexOf(value, from, encoding) { return search(this, value, from, encoding, -1); }
  includes(/** @type {Parameters<Search>} */ ...query) { return this.indexOf(...query) >= 0; }
  toJSON() { return { type: 'Buffer', data: [...this] }; }

  [Symbol.for('nodejs.util.inspect.custom')]() {
    const shown = this.toString('hex', 0, 50).replace(/..(?!$)/g, '$& ');
    return `<Buffer ${shown}${this.length > 50 ? ` ... ${this.length - 50} more bytes` : ''}>`;
  }
}
Object.assign(Bytes.prototype, require('./buffer-numbers'));

// Node does not document these, but glue calls them on its memory to save making a Buffer.
for (const label of ['ascii', 'base64', 'base64url', 'hex', 'latin1', 'ucs2', 'utf8']) {
  const { toString, write } = Bytes.prototype;
  Object.assign(Bytes.prototype, {
    [`${label}Slice`](/** @type {number} */ start, /** @type {number} */ end) { return toString.call(this, label, start, end); },
    [`${label}Write`](/** @type {string} */ text, /** @type {number[]} */ ...place) { return write.call(this, text, ...place, label); },
  });
}

/** @type {(value: any, encodingOrOffset?: any, length?: number) => Bytes} */
function from(value, encodingOrOffset, length) {
  if (typeof value === 'string') return new Bytes(bytesOf(value, typeof encodingOrOffset === 'string' && encodingOrOffset).buffer);
  if (isArrayBuffer(value)) return new Bytes(value, encodingOrOffset, length);
  if (typeof value === 'object' && value !== null) {
    const primitive = value.valueOf?.() ?? value;
    if (primitive !== value) return from(primitive, encodingOrOffset, length);
    if (value.length !== undefined) return new Bytes(value);
    if (value.type === 'Buffer' && Array.isArray(value.data)) return new Bytes(value.data);
    if (value[Symbol.toPrimitive]) return from(value[Symbol.toPrimitive]('string'), encodingOrOffset);
  }
  throw wrongType('value', 'a string, a Buffer, an ArrayBuffer or an array-like object', value);
}

/** @type {(size: number, fill?: unknown, encoding?: string) => Bytes} */
function alloc(size, fill, encoding) {
  const bytes = new Bytes(checkInteger(Math.trunc(checkType(size, 'number', 'size')), 'size', 0, MAX_LENGTH));
  return fill === undefined ? bytes : bytes.fill(fill, 0, bytes.length, encoding);
}

/** @type {(value: any, encodingOrOffset?: any, length?: number) => Bytes} */
const construct = function Buffer(value, encodingOrOffset, length) {
  return typeof value === 'number' ? alloc(value) : from(value, encodingOrOffset, length);
};

const Buffer = Object.assign(construct, {
  prototype: Bytes.prototype,
  poolSize: 8192,
  from,
  alloc,
  of: (/** @type {number[]} */ ...values) => new Bytes(values),
  allocUnsafe: (/** @type {number} */ size) => alloc(size),
  allocUnsafeSlow: (/** @type {number} */ size) => alloc(size),
  isBuffer: (/** @type {unknown} */ value) => value instanceof Bytes,
  isEncoding: (/** @type {unknown} */ label) => typeof label === 'string' && ENCODINGS.has(label.toLowerCase()),
  compare: (/** @type {unknown} */ a, /** @type {unknown} */ b) => compareBytes(checkBytes(a, 'buf1'), checkBytes(b, 'buf2')),

  byteLength(/** @type {unknown} */ value, label = 'utf8') {
    if (ArrayBuffer.isView(value) || isArrayBuffer(value)) return value.byteLength;
    if (typeof value !== 'string') throw wrongType('string', 'a string, a Buffer or an ArrayBuffer', value);
    return bytesOf(value, ENCODINGS.get(`${label}`.toLowerCase())).length;
  },

  /** @type {(list: Uint8Array[], length?: number) => Bytes} */
  concat(list, length) {
    if (!Array.isArray(list)) throw wrongType('list', 'an instance of Array', list);
    const total = list.reduce((sum, part, index) => sum + checkBytes(part, `list[${index}]`).length, 0);
    const joined = alloc(length ?? total);
    list.reduce((at, part) => at + Bytes.prototype.copy.call(part, joined, at), 0);
    return joined;
  },
});
Object.setPrototypeOf(Buffer, Uint8Array);
Object.defineProperty(Buffer, Symbol.species, { value: Bytes, configurable: true });
Object.defineProperty(Bytes.prototype, 'constructor', { value: Buffer });

module.exports = {
  Buffer,
  kMaxLength: MAX_LENGTH,
  constants: { MAX_LENGTH, MAX_STRING_LENGTH: 2 ** 29 - 24 },
  get Blob() { return webGlobal('Blob'); },
  get File() { return webGlobal('File'); },
  get atob() { return webGlobal('atob'); },
  get btoa() { return webGlobal('btoa'); },
};
