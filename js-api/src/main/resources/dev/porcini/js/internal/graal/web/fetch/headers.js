// https://fetch.spec.whatwg.org/#headers-class
'use strict';

const { slots, defineInterfaces } = require('../webidl/interfaces');
const { requireArguments } = require('../webidl/conversions');
const { definePairIterable, withPair, withoutName, valuesNamed } = require('../webidl/pairs');
const { HeaderList, toName, toValue } = require('./header-list');

/** @typedef {import('./header-list').HeaderList} List */

/** @type {import('../webidl/interfaces').Slots<List>} */
const lists = slots('Headers');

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

/** @param {List} list @returns {object} */
const exposeHeaders = (list) => lists.create(Headers, list);

module.exports = { Headers, exposeHeaders };
