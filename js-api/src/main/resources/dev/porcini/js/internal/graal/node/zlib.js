// The functions on whole buffers, with which glue unpacks its module or its data.
'use strict';

const { coded, checkType, checkInteger, standIns, unavailable } = require('./errors');
const { Buffer, kMaxLength } = require('./buffer');
const { bytesOf } = require('./bytes');
const { setImmediate } = require('./timers');

/** @typedef {{ level?: number, maxOutputLength?: number, dictionary?: unknown }} Options */
/** @typedef {(bytes: Uint8Array, options: Options) => Uint8Array<ArrayBuffer>} Codec */

const constants = { Z_NO_COMPRESSION: 0, Z_BEST_SPEED: 1, Z_BEST_COMPRESSION: 9, Z_DEFAULT_COMPRESSION: -1 };

/** @type {(format: ZlibFormat) => Codec} */
const compressor = (format) => (bytes, { level = constants.Z_DEFAULT_COMPRESSION }) =>
  native('zlib.compress')(format, bytes, checkInteger(level, 'options.level', -1, 9));

/** @type {(format: ZlibFormat) => Codec} */
const decompressor = (format) => (bytes, { maxOutputLength = kMaxLength }) => {
  const limit = Math.min(checkInteger(maxOutputLength, 'options.maxOutputLength', 1, Infinity), kMaxLength);
  const result = native('zlib.decompress')(format, bytes, limit);
  if (result) return result;
  throw coded(RangeError, 'ERR_BUFFER_TOO_LARGE', `The result has more than ${limit} bytes, or does not fit the heap`);
};

/** @type {Record<string, Codec>} */
const CODECS = {
  gzip: compressor('gzip'),
  deflate: compressor('zlib'),
  deflateRaw: compressor('raw'),
  gunzip: decompressor('gzip'),
  inflate: decompressor('zlib'),
  inflateRaw: decompressor('raw'),
  unzip: (bytes, options) => decompressor(bytes[0] === 0x1f && bytes[1] === 0x8b ? 'gzip' : 'zlib')(bytes, options),
};

/** @type {Record<string, unknown>} */
const zlib = {
  constants,
  ...standIns('zlib', 'brotliCompress brotliCompressSync brotliDecompress brotliDecompressSync crc32'),
  ...standIns('zlib', 'zstdCompress zstdCompressSync zstdDecompress zstdDecompressSync'),
  ...standIns('zlib', 'Deflate Gunzip Gzip Inflate createBrotliCompress createBrotliDecompress'),
  ...standIns('zlib', 'createDeflate createDeflateRaw createGunzip createGzip createInflate createInflateRaw createUnzip'),
};

for (const [name, codec] of Object.entries(CODECS)) {
  /** @type {(data: unknown, options?: Options) => unknown} */
  const run = (data, options) => {
    if (options?.dictionary !== undefined) throw unavailable('The option dictionary of node:zlib');
    return Buffer.from(codec(bytesOf(data, 'buffer'), options ?? {}).buffer);
  };
  zlib[`${name}Sync`] = run;
  zlib[name] = (/** @type {unknown} */ data, /** @type {any[]} */ ...rest) => {
    const callback = checkType(rest.pop(), 'function', 'callback');
    try {
      setImmediate(callback, null, run(data, rest[0]));
    } catch (error) {
      setImmediate(callback, error);
    }
  };
}

module.exports = zlib;
