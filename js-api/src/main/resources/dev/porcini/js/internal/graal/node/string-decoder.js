'use strict';

const { Buffer } = require('./buffer');
/** @type {typeof globalThis.TextDecoder} */
const TextDecoder = native('host.webGlobal')('TextDecoder');

/** Decodes pieces of a text, and holds back the bytes of a character that the next piece completes. */
class StringDecoder {
  #decoder;
  #held = Buffer.alloc(0);

  constructor(encoding = 'utf8') {
    this.#held.toString(encoding);
    this.encoding = `${encoding ?? 'utf8'}`.toLowerCase().replace('-', '').replace('ucs2', 'utf16le');
    if (this.encoding.startsWith('utf')) {
      this.#decoder = new TextDecoder(this.encoding === 'utf8' ? 'utf-8' : 'utf-16le', { ignoreBOM: true });
    }
  }

  /** @param {string | Uint8Array} piece */
  write(piece) {
    if (typeof piece === 'string') return piece;
    if (this.#decoder) return this.#decoder.decode(piece, { stream: true });
    const bytes = Buffer.concat([this.#held, piece]);
    const whole = bytes.length - (this.encoding.startsWith('base64') ? bytes.length % 3 : 0);
    this.#held = Buffer.from(bytes.subarray(whole));
    return bytes.toString(this.encoding, 0, whole);
  }

  /** @param {string | Uint8Array} piece */
  end(piece = '') {
    const text = this.write(piece) + (this.#decoder?.decode() ?? this.#held.toString(this.encoding));
    this.#held = Buffer.alloc(0);
    return text;
  }
}

module.exports = { StringDecoder };
