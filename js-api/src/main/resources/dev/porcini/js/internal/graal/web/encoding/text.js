// https://encoding.spec.whatwg.org/#api
'use strict';

const { defineInterfaces } = require('../webidl/interfaces');
const { toDictionary } = require('../webidl/conversions');

const encode = native('encoding.encode');
const encodeInto = native('encoding.encodeInto');
const newDecoder = native('encoding.decoder');
const decode = native('encoding.decode');

const EMPTY = new Uint8Array();

class TextEncoder {
  #encoding = 'utf-8';

  get encoding() { return this.#encoding; }

  /** @param {unknown} input */
  encode(input = '') { return encode(`${input}`); }

  /** @param {unknown} source @param {unknown} destination */
  encodeInto(source, destination) {
    const counts = encodeInto(`${source}`, destination);
    return { read: counts[0], written: counts[1] };
  }
}

/** What TextDecoder and TextDecoderStream share. @param {unknown} label @param {unknown} options */
function openDecoder(label, options) {
  const name = `${label}`;
  const settings = toDictionary(options, 'The options');
  const fatal = Boolean(settings.fatal);
  const ignoreBOM = Boolean(settings.ignoreBOM);
  const opened = newDecoder(name, fatal, ignoreBOM);
  return { handle: opened[0], encoding: opened[1], fatal, ignoreBOM };
}

class TextDecoder {
  #decoder;

  /** @param {unknown} label @param {unknown} options */
  constructor(label = 'utf-8', options = undefined) { this.#decoder = openDecoder(label, options); }

  get encoding() { return this.#decoder.encoding; }
  get fatal() { return this.#decoder.fatal; }
  get ignoreBOM() { return this.#decoder.ignoreBOM; }

  /** @param {unknown} input @param {unknown} options */
  decode(input = EMPTY, options = undefined) {
    return decode(this.#decoder.handle, input, options !== undefined && Boolean(toDictionary(options, 'The options').stream));
  }
}

defineInterfaces(TextEncoder, TextDecoder);

module.exports = { TextEncoder, TextDecoder, openDecoder };
