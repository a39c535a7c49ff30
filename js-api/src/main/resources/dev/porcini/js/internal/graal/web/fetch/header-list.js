// https://fetch.spec.whatwg.org/#concept-header-list. Most fetches need no more of headers than this.
// No header is forbidden, since there are no cookies or origins to protect. What is sent is the embedder's to decide.
'use strict';

const { toByteString } = require('../webidl/conversions');
const { isToken, isHeaderValue, trim, headerOf } = require('./http');

/** @param {unknown} value */
const toText = (value) => toByteString(value, 'A header');

/** @param {unknown} value */
function toName(value) {
  const name = toText(value);
  if (!isToken(name)) throw new TypeError(`'${name}' is not a valid header name`);
  return name.toLowerCase();
}

/** @param {unknown} value */
function toValue(value) {
  const text = trim(toText(value));
  if (!isHeaderValue(text)) throw new TypeError(`${JSON.stringify(text)} is not a valid header value`);
  return text;
}

/** The names are in lower case. The list is replaced and never changed, so that copies can share it. */
class HeaderList {
  /** @type {[string, string][] | undefined} */
  #combined;
  /** @type {object | undefined} */
  #object;

  /** @param {[string, string][]} pairs */
  constructor(pairs = [], immutable = false) {
    this.pairs = pairs;
    this.immutable = immutable;
  }

  /** @param {unknown} init @returns {HeaderList} */
  static from(init) {
    return new HeaderList(require('../webidl/pairs').toPairs(init, toText, 'The headers').map(([name, value]) => [toName(name), toValue(value)]));
  }

  /** @returns {object} */
  get object() { return this.#object ??= require('./headers').exposeHeaders(this); }

  /** Sorted, with one pair for each name but Set-Cookie. */
  get combined() {
    if (!this.#combined) {
      this.#combined = [];
      for (const [name, value] of this.pairs.length > 1 ? require('../webidl/pairs').sortedByName(this.pairs) : this.pairs) {
        const last = this.#combined.at(-1);
        if (name !== 'set-cookie' && last?.[0] === name) last[1] += `, ${value}`;
        else this.#combined.push([name, value]);
      }
    }
    return this.#combined;
  }

  /** @param {string} name */
  get(name) { return headerOf(this.pairs, name); }
  copy() { return new HeaderList(this.pairs, this.immutable); }

  /** @param {[string, string][]} pairs */
  replace(pairs) {
    if (this.immutable) throw new TypeError('These headers are immutable');
    this.pairs = pairs;
    this.#combined = undefined;
  }

  /** Gives the type of a body, unless there is one. @param {string | undefined} type */
  defaultType(type) {
    if (type && this.get('content-type') === null) this.replace([...this.pairs, ['content-type', type]]);
  }
}

module.exports = { HeaderList, toName, toValue };
