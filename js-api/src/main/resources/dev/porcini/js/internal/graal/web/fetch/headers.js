// https://fetch.spec.whatwg.org/#headers-class
// No header is forbidden, since there are no cookies or origins to protect. What is sent is the embedder's to decide.
'use strict';

const { slots, defineInterfaces } = require('../webidl/interfaces');
const { requireArguments, toByteString } = require('../webidl/conversions');
const { definePairIterable, toPairs, withPair, withoutName, valuesNamed, sortedByName } = require('../webidl/pairs');
const { isToken, isHeaderValue, trim, headerOf } = require('./http');

/** @type {import('../webidl/interfaces').Slots<HeaderList>} */
const lists = slots('Headers');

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
    return new HeaderList(toPairs(init, toText, 'The headers').map(([name, value]) => [toName(name), toValue(value)]));
  }

  /** @returns {object} */
  get object() { return this.#object ??= lists.create(Headers, this); }

  /** Sorted, with one pair for each name but Set-Cookie. */
  get combined() {
    if (!this.#combined) {
      this.#combined = [];
      for (const [name, value] of sortedByName(this.pairs)) {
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

class Headers {
  /** @param {unknown} init */
  constructor(init = undefined) { lists.attach(this, init === undefined ? new HeaderList() : HeaderList.from(init)); }

  /** @param {unknown} name @param {unknown} value */
  append(name, value) {
    requireArguments('append', arguments.length, 2);
    lists.of(this).replace([...lists.of(this).pairs, [toName(name), toValue(value)]]);
  }

  /** @param {unknown} name */
  delete(name) {
    requireArguments('delete', arguments.length, 1);
    lists.of(this).replace(withoutName(lists.of(this).pairs, toName(name)));
  }

  /** @param {unknown} name */
  get(name) {
    requireArguments('get', arguments.length, 1);
    return lists.of(this).get(toName(name));
  }

  getSetCookie() { return valuesNamed(lists.of(this).pairs, 'set-cookie'); }

  /** @param {unknown} name */
  has(name) {
    requireArguments('has', arguments.length, 1);
    return lists.of(this).get(toName(name)) !== null;
  }

  /** @param {unknown} name @param {unknown} value */
  set(name, value) {
    requireArguments('set', arguments.length, 2);
    lists.of(this).replace(withPair(lists.of(this).pairs, toName(name), toValue(value)));
  }
}

definePairIterable(Headers, (headers) => lists.of(headers).combined);
defineInterfaces(Headers);

module.exports = { Headers, HeaderList };
