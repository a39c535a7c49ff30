// https://compression.spec.whatwg.org/
'use strict';

const { defineInterfaces } = require('./webidl/interfaces');
const { toEnum } = require('./webidl/conversions');
const { createTransform } = require('./streams/transform');
const { toBytes } = require('./webidl/buffers');

const open = native('compression.open');
const write = native('compression.write');
const end = native('compression.end');
const read = native('compression.read');

/** @param {unknown} format @param {boolean} compresses */
function codecStream(format, compresses) {
  const codec = open(toEnum(format, ['deflate', 'deflate-raw', 'gzip'], 'The format'), compresses);
  function* output() {
    for (let chunk; (chunk = read(codec)) !== undefined;) yield chunk;
  }
  return createTransform((chunk) => {
    write(codec, toBytes(chunk, 'A chunk'));
    return output();
  }, () => {
    end(codec);
    return output();
  });
}

class CompressionStream {
  #stream;
  /** @param {unknown} format */
  constructor(format) { this.#stream = codecStream(format, true); }
  get readable() { return this.#stream.readable; }
  get writable() { return this.#stream.writable; }
}

class DecompressionStream {
  #stream;
  /** @param {unknown} format */
  constructor(format) { this.#stream = codecStream(format, false); }
  get readable() { return this.#stream.readable; }
  get writable() { return this.#stream.writable; }
}

defineInterfaces(CompressionStream, DecompressionStream);

module.exports = { CompressionStream, DecompressionStream };
