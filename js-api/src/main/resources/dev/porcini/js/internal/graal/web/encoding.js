(function (native, require) {
  'use strict';
  const { interfaces, toDictionary } = require('idl');
  const encode = native('encoding.encode');
  const encodePrefix = native('encoding.encodePrefix');
  const newDecoder = native('encoding.decoder');
  const decode = native('encoding.decode');
  const EMPTY = new Uint8Array();

  class TextEncoder {
    get encoding() { return 'utf-8'; }
    encode(input = '') { return encode(`${input}`.toWellFormed()); }
    encodeInto(source, destination) {
      if (!(destination instanceof Uint8Array)) throw new TypeError('encodeInto: the destination must be a Uint8Array');
      const [read, bytes] = encodePrefix(`${source}`.toWellFormed(), destination.length);
      destination.set(bytes);
      return { read, written: bytes.length };
    }
  }

  class TextDecoder {
    #decoder;
    #encoding;
    #fatal;
    #ignoreBOM;
    constructor(label = 'utf-8', options = undefined) {
      const { fatal, ignoreBOM } = toDictionary(options, 'The options');
      this.#fatal = Boolean(fatal);
      this.#ignoreBOM = Boolean(ignoreBOM);
      [this.#decoder, this.#encoding] = newDecoder(`${label}`, fatal, ignoreBOM);
    }
    get encoding() { return this.#encoding; }
    get fatal() { return this.#fatal; }
    get ignoreBOM() { return this.#ignoreBOM; }
    decode(input = EMPTY, options = undefined) {
      return decode(this.#decoder, input, options !== undefined && toDictionary(options, 'The options').stream);
    }
  }

  return {
    ...interfaces(TextEncoder, TextDecoder),
    toBytes: (text) => encode(text.toWellFormed()),
    toText: (bytes) => new TextDecoder().decode(bytes),
  };
})
