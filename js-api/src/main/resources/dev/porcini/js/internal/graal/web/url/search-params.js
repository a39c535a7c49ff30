// https://url.spec.whatwg.org/#interface-urlsearchparams
'use strict';

const { slots, defineInterfaces } = require('../webidl/interfaces');
const { requireArguments, isObject, optional, toUSVString } = require('../webidl/conversions');
const { definePairIterable, toPairs, withPair, valuesNamed, sortedByName } = require('../webidl/pairs');

const decode = native('url.formDecode');
const encode = native('url.formEncode');

/** @typedef {[string, string][]} Pairs */
/** @typedef {{ pairs: Pairs, onChange?: (query: string) => void }} Params */

/** @type {import('../webidl/interfaces').Slots<Params>} */
const params = slots('URLSearchParams');

/** @param {string} form @returns {Pairs} */
function parseForm(form) {
  return form.split('&').filter(Boolean).map((item) => {
    const equals = `${item}=`.indexOf('=');
    return [decode(item.slice(0, equals)), decode(item.slice(equals + 1))];
  });
}

/** @param {string} query */
const parseQuery = (query) => parseForm(query.startsWith('?') ? query.slice(1) : query);

/** @param {Pairs} pairs */
const serialize = (pairs) => pairs.map((pair) => `${encode(pair[0])}=${encode(pair[1])}`).join('&');

/** @param {unknown} object @param {(pairs: Pairs) => Pairs} change */
function update(object, change) {
  const state = params.of(object);
  state.pairs = change(state.pairs);
  state.onChange?.(serialize(state.pairs));
}

/** @param {string} operation @param {IArguments} args a name, and perhaps a value @returns {(pair: [string, string]) => boolean} */
function matching(operation, args) {
  requireArguments(operation, args.length, 1);
  const name = toUSVString(args[0]);
  const value = optional(args[1], toUSVString);
  return (pair) => pair[0] === name && (value === undefined || pair[1] === value);
}

class URLSearchParams {
  /** @param {unknown} init */
  constructor(init = '') {
    params.attach(this, { pairs: isObject(init) ? toPairs(init, toUSVString, 'URLSearchParams: the init') : parseQuery(toUSVString(init)) });
  }

  get size() { return params.of(this).pairs.length; }

  /** @param {unknown} name @param {unknown} value */
  append(name, value) {
    requireArguments('append', arguments.length, 2);
    /** @type {[string, string]} */
    const pair = [toUSVString(name), toUSVString(value)];
    update(this, (pairs) => (pairs.push(pair), pairs));
  }

  /** @param {unknown} _name */
  delete(_name) {
    const matches = matching('delete', arguments);
    update(this, (pairs) => pairs.filter((pair) => !matches(pair)));
  }

  /** @param {unknown} name */
  get(name) {
    requireArguments('get', arguments.length, 1);
    return valuesNamed(params.of(this).pairs, toUSVString(name))[0] ?? null;
  }

  /** @param {unknown} name */
  getAll(name) {
    requireArguments('getAll', arguments.length, 1);
    return valuesNamed(params.of(this).pairs, toUSVString(name));
  }

  /** @param {unknown} _name */
  has(_name) { return params.of(this).pairs.some(matching('has', arguments)); }

  /** @param {unknown} name @param {unknown} value */
  set(name, value) {
    requireArguments('set', arguments.length, 2);
    const [key, text] = [toUSVString(name), toUSVString(value)];
    update(this, (pairs) => withPair(pairs, key, text));
  }

  sort() { update(this, sortedByName); }
  toString() { return serialize(params.of(this).pairs); }
}

definePairIterable(URLSearchParams, (object) => params.of(object).pairs);
defineInterfaces(URLSearchParams);

module.exports = {
  URLSearchParams,
  parseForm,
  /** @param {unknown} object */
  formOf: (object) => serialize(params.of(object).pairs),
  /** @param {string} query @param {(query: string) => void} onChange @returns {object} */
  linkedTo: (query, onChange) => params.create(URLSearchParams, { pairs: parseQuery(query), onChange }),
  /** @param {object} object @param {string} query */
  reset(object, query) { params.of(object).pairs = parseQuery(query); },
};
