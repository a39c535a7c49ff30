// https://encoding.spec.whatwg.org/#interface-textdecoderstream
'use strict';

const { defineInterfaces } = require('../webidl/interfaces');
const { createTransform } = require('../streams/transform');
const { openDecoder } = require('./text');

const encode = native('encoding.encode');
const decode = native('encoding.decode');

/** @param {string | Uint8Array} chunk */
const unlessEmpty = (chunk) => (chunk.length > 0 ? [chunk] : []);

class TextDecoderStream {
  #decoder;
  #stream;

  /** @param {unknown} label @param {unknown} options */
  constructor(label = 'utf-8', options = undefined) {
    const { handle } = this.#decoder = openDecoder(label, options);
    this.#stream = createTransform((chunk) => unlessEmpty(decode(handle, chunk, true)), () => unlessEmpty(decode(handle, new Uint8Array(), false)));
  }

  get encoding() { return this.#decoder.encoding; }
  get fatal() { return this.#decoder.fatal; }
  get ignoreBOM() { return this.#decoder.ignoreBOM; }
  get readable() { return this.#stream.readable; }
  get writable() { return this.#stream.writable; }
}

class TextEncoderStream {
  #encoding = 'utf-8';
  /** The first half of a surrogate pair, if a chunk ended with one. */
  #held = '';
  #stream = createTransform((chunk) => {
    const text = `${this.#held}${chunk}`;
    const end = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800 ? text.length - 1 : text.length;
    this.#held = text.slice(end);
    return unlessEmpty(encode(text.slice(0, end)));
  }, () => unlessEmpty(encode(this.#held)));

  get encoding() { return this.#encoding; }
  get readable() { return this.#stream.readable; }
  get writable() { return this.#stream.writable; }
}

defineInterfaces(TextDecoderStream, TextEncoderStream);

module.exports = { TextDecoderStream, TextEncoderStream };
