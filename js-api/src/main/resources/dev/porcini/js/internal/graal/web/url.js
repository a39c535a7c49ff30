(function (native, require) {
  'use strict';
  const { interfaces, requireArguments } = require('idl');
  const parse = native('url.parse');
  const get = native('url.get');
  const set = native('url.set');
  const location = native('url.location');

  const tryParse = (url, base) => parse(`${url}`.toWellFormed(), base === undefined ? base : `${base}`.toWellFormed());

  function mustParse(url, base) {
    const parsed = tryParse(url, base);
    if (parsed === undefined) throw new TypeError(`Invalid URL: '${url}'${base === undefined ? '' : ` with base '${base}'`}`);
    return parsed;
  }

  class URL {
    #url;
    #searchParams;

    constructor(url, base = undefined) {
      requireArguments('URL', arguments.length, 1);
      this.#url = mustParse(url, base);
    }

    static canParse(url, base = undefined) { return tryParse(url, base) !== undefined; }
    static parse(url, base = undefined) { return URL.canParse(url, base) ? new URL(url, base) : null; }
    static createObjectURL(blob) {
      const bytes = require('blob').bytesOf(blob);
      if (bytes === undefined) throw new TypeError('createObjectURL: the argument must be a Blob');
      return native('url.objectUrl')(blob.type, bytes);
    }
    static revokeObjectURL(url) { native('url.objectUrl')(`${url}`); }

    get origin() { return get(this.#url, 'origin'); }
    get searchParams() {
      return this.#searchParams ??= require('search-params').linkedTo(this.search, (query) => {
        this.#url = set(this.#url, 'search', query);
      });
    }
    toString() { return get(this.#url, 'href'); }
    toJSON() { return get(this.#url, 'href'); }

    static {
      for (const name of ['href', 'protocol', 'username', 'password', 'host', 'hostname', 'port', 'pathname', 'search', 'hash']) {
        Object.defineProperty(this.prototype, name, {
          configurable: true,
          get() { return get(this.#url, name); },
          set(value) {
            this.#url = name === 'href' ? mustParse(value) : set(this.#url, name, `${value}`.toWellFormed());
            if (this.#searchParams && (name === 'href' || name === 'search')) {
              require('search-params').reset(this.#searchParams, get(this.#url, 'search'));
            }
          },
        });
      }
    }
  }

  return { ...interfaces(URL), absolute: (url) => get(mustParse(url, location()), 'href') };
})
