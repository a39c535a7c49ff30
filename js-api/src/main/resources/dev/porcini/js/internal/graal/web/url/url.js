// https://url.spec.whatwg.org/#url-class. The parser is Java's side.
'use strict';

const { defineInterfaces, include } = require('../webidl/interfaces');
const { requireArguments, optional, toUSVString } = require('../webidl/conversions');

const parse = native('url.parse');
const get = native('url.get');
const set = native('url.set');
const location = native('url.location');

/** @param {string} url @param {string} [base] */
function mustParse(url, base) {
  const parsed = parse(url, base);
  if (parsed === undefined) throw new TypeError(`Invalid URL: '${url}'${base === undefined ? '' : ` with base '${base}'`}`);
  return parsed;
}

class URL {
  #url;
  /** @type {object | undefined} */
  #searchParams;

  /** @param {unknown} url @param {unknown} base */
  constructor(url, base = undefined) {
    requireArguments('URL', arguments.length, 1);
    this.#url = mustParse(toUSVString(url), optional(base, toUSVString));
  }

  /** @param {unknown} url @param {unknown} base */
  static canParse(url, base = undefined) {
    requireArguments('URL.canParse', arguments.length, 1);
    return parse(toUSVString(url), optional(base, toUSVString)) !== undefined;
  }

  /** @param {unknown} url @param {unknown} base */
  static parse(url, base = undefined) {
    requireArguments('URL.parse', arguments.length, 1);
    const parsed = parse(toUSVString(url), optional(base, toUSVString));
    return parsed === undefined ? null : new URL(get(parsed, 'href'));
  }

  /** @param {unknown} blob */
  static createObjectURL(blob) {
    const { type, bytes } = require('../file/blob').blobs.of(blob, 'createObjectURL: the argument');
    return native('url.createObjectUrl')(type, bytes);
  }

  /** @param {unknown} url */
  static revokeObjectURL(url) {
    requireArguments('URL.revokeObjectURL', arguments.length, 1);
    native('url.revokeObjectUrl')(`${url}`);
  }

  get href() { return get(this.#url, 'href'); }
  set href(value) { this.#change(mustParse(toUSVString(value))); }
  get origin() { return get(this.#url, 'origin'); }

  static {
    for (const name of ['protocol', 'username', 'password', 'host', 'hostname', 'port', 'pathname', 'search', 'hash']) {
      include(this, {
        /** @this {URL} */
        get [name]() { return get(this.#url, name); },
        /** @this {URL} @param {unknown} value */
        set [name](value) {
          const text = toUSVString(value);
          this.#change(set(this.#url, name, text));
        },
      });
    }
  }

  get searchParams() {
    return this.#searchParams ??= require('./search-params').linkedTo(get(this.#url, 'search'), (query) => {
      this.#url = set(this.#url, 'search', query);
    });
  }

  toString() { return get(this.#url, 'href'); }
  toJSON() { return get(this.#url, 'href'); }

  /** @param {Handle} url */
  #change(url) {
    this.#url = url;
    if (this.#searchParams) require('./search-params').reset(this.#searchParams, get(url, 'search'));
  }
}

defineInterfaces(URL);

/** Parses a script's URL against the location. @param {unknown} url */
const resolve = (url) => mustParse(toUSVString(url), location());

/** @param {unknown} url */
const absolute = (url) => get(resolve(url), 'href');

module.exports = { URL, resolve, absolute };
