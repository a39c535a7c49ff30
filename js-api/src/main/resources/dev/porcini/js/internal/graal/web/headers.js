(function (native, require) {
  'use strict';
  const { interfaces, isObject, pairIterable, toPairs, withPair, byName } = require('idl');

  const TOKEN_PUNCTUATION = "!#$%&'*+-.^_`|~";
  const isTokenCharacter = (c) => (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || TOKEN_PUNCTUATION.includes(c);
  const isToken = (text) => text !== '' && [...text.toLowerCase()].every(isTokenCharacter);

  function toName(name) {
    if (!isToken(`${name}`)) throw new TypeError(`'${name}' is not a valid header name`);
    return `${name}`.toLowerCase();
  }

  function toValue(value) {
    const text = `${value}`.trim();
    if ([...text].some((c) => c > '\xff' || '\0\r\n'.includes(c))) throw new TypeError(`'${text}' is not a valid header value`);
    return text;
  }

  const internals = { isToken };

  class Headers {
    #pairs = [];
    #immutable = false;

    constructor(init = undefined) {
      if (init === undefined) return;
      if (!isObject(init)) throw new TypeError('Headers: the init must be a sequence or a record');
      this.#pairs = toPairs(init, 'Headers').map(([name, value]) => [toName(name), toValue(value)]);
    }

    #update(pairs) {
      if (this.#immutable) throw new TypeError('These headers are immutable');
      this.#pairs = pairs;
    }

    #values(name) { return this.#pairs.filter((pair) => pair[0] === name).map((pair) => pair[1]); }

    append(name, value) { this.#update([...this.#pairs, [toName(name), toValue(value)]]); }
    delete(name) {
      const key = toName(name);
      this.#update(this.#pairs.filter((pair) => pair[0] !== key));
    }
    get(name) {
      const values = this.#values(toName(name));
      return values.length === 0 ? null : values.join(', ');
    }
    getSetCookie() { return this.#values('set-cookie'); }
    has(name) { return this.#values(toName(name)).length > 0; }
    set(name, value) { this.#update(withPair(this.#pairs, toName(name), toValue(value))); }

    static {
      pairIterable(this, (headers) => {
        const combined = [];
        for (const [name, value] of headers.#pairs.toSorted(byName)) {
          if (name !== 'set-cookie' && combined.at(-1)?.[0] === name) combined.at(-1)[1] += `, ${value}`;
          else combined.push([name, value]);
        }
        return combined;
      });
      internals.copy = (headers) => internals.of([...headers.#pairs], headers.#immutable);
      /** Headers from the host, which need no checks. */
      internals.of = (pairs, immutable = true) => {
        const headers = new Headers();
        headers.#pairs = pairs.map(([name, value]) => [name.toLowerCase(), value]);
        headers.#immutable = immutable;
        return headers;
      };
    }
  }

  return { ...interfaces(Headers), ...internals };
})
