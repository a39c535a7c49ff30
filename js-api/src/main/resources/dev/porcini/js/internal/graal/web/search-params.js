(function (native, require) {
  'use strict';
  const { interfaces, requireArguments, isObject, pairIterable, toPairs, withPair, byName } = require('idl');
  const percentDecode = native('url.percentDecode');

  const text = (value) => `${value}`.toWellFormed();
  const decode = (part) => percentDecode(part.replaceAll('+', ' '));
  const encode = (part) => encodeURIComponent(part)
    .replace(/[!'()~]/g, (c) => `%${c.charCodeAt(0).toString(16).toUpperCase()}`)
    .replaceAll('%20', '+');
  const serialize = (pairs) => pairs.map(([name, value]) => `${encode(name)}=${encode(value)}`).join('&');
  const matching = (name, value) => (pair) => pair[0] === text(name) && (value === undefined || pair[1] === text(value));

  function parse(query) {
    return query.slice(query.startsWith('?') ? 1 : 0).split('&').filter(Boolean).map((item) => {
      const equals = `${item}=`.indexOf('=');
      return [decode(item.slice(0, equals)), decode(item.slice(equals + 1))];
    });
  }

  const internals = {};

  class URLSearchParams {
    #pairs;
    #onChange;

    constructor(init = '') {
      this.#pairs = isObject(init) ? toPairs(init, 'URLSearchParams').map((pair) => pair.map(text)) : parse(text(init));
    }

    #update(pairs) {
      this.#pairs = pairs;
      this.#onChange?.(serialize(pairs));
    }

    get size() { return this.#pairs.length; }
    append(name, value) {
      requireArguments('append', arguments.length, 2);
      this.#pairs.push([text(name), text(value)]);
      this.#update(this.#pairs);
    }
    delete(name, value = undefined) { this.#update(this.#pairs.filter((pair) => !matching(name, value)(pair))); }
    get(name) { return this.#pairs.find(matching(name))?.[1] ?? null; }
    getAll(name) { return this.#pairs.filter(matching(name)).map((pair) => pair[1]); }
    has(name, value = undefined) { return this.#pairs.some(matching(name, value)); }
    set(name, value) {
      requireArguments('set', arguments.length, 2);
      this.#update(withPair(this.#pairs, text(name), text(value)));
    }
    sort() { this.#update(this.#pairs.toSorted(byName)); }
    toString() { return serialize(this.#pairs); }

    static {
      pairIterable(this, (params) => params.#pairs);
      internals.reset = (params, query) => { params.#pairs = parse(query); };
      internals.linkedTo = (query, onChange) => {
        const params = new URLSearchParams(query);
        params.#onChange = onChange;
        return params;
      };
    }
  }

  return { ...interfaces(URLSearchParams), ...internals };
})
