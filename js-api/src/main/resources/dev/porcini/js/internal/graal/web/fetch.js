(function (native, require) {
  'use strict';
  const { interfaces, isObject, requireArguments, toDictionary } = require('idl');
  const { Body, includeBody } = require('body');
  const headerList = require('headers');
  const { Headers } = headerList;
  const start = native('fetch.start');

  const STANDARD_METHODS = ['DELETE', 'GET', 'HEAD', 'OPTIONS', 'POST', 'PUT'];
  const NULL_BODY_STATUSES = [101, 103, 204, 205, 304];
  const REDIRECT_STATUSES = [301, 302, 303, 307, 308];
  // These steer a browser's network stack. Here a request only keeps them.
  const REQUEST_SETTINGS = {
    mode: 'cors', credentials: 'same-origin', cache: 'default', redirect: 'follow', referrer: 'about:client',
    referrerPolicy: '', integrity: '', keepalive: false,
  };

  function toMethod(value) {
    const method = `${value}`;
    if (!headerList.isToken(method)) throw new TypeError(`'${method}' is not a valid HTTP method`);
    return STANDARD_METHODS.includes(method.toUpperCase()) ? method.toUpperCase() : method;
  }

  let fieldsOf;

  class Request {
    #fields;

    constructor(input, options = undefined) {
      requireArguments('Request', arguments.length, 1);
      const init = toDictionary(options, 'The init');
      const from = isObject(input) && #fields in input ? input.#fields : { ...REQUEST_SETTINGS, url: require('url').absolute(input), method: 'GET' };
      const fields = this.#fields = { ...from, headers: new Headers(init.headers ?? from.headers) };
      for (const name in REQUEST_SETTINGS) fields[name] = init[name] ?? from[name];
      if (init.method !== undefined) fields.method = toMethod(init.method);
      if (init.signal !== undefined) fields.signal = init.signal;
      fields.body = (init.body ?? null) === null && from.body ? from.body.take() : Body.from(init.body, fields.headers);
      if (!fields.body.isNull && (fields.method === 'GET' || fields.method === 'HEAD')) {
        throw new TypeError(`A ${fields.method} request cannot have a body`);
      }
    }

    get signal() { return this.#fields.signal ??= new (require('abort').AbortController)().signal; }

    clone() {
      const copy = new Request(this.url);
      copy.#fields = { ...this.#fields, body: this.#fields.body.clone(), headers: new Headers(this.headers) };
      return copy;
    }

    static {
      fieldsOf = (request) => request.#fields;
      includeBody(this, (request) => request.#fields.body);
      for (const name of ['url', 'method', 'headers', ...Object.keys(REQUEST_SETTINGS)]) {
        Object.defineProperty(this.prototype, name, { get() { return this.#fields[name]; }, configurable: true });
      }
    }
  }

  let responseWith;

  class Response {
    #fields;

    constructor(content = null, options = undefined) {
      const init = toDictionary(options, 'The init');
      const status = init.status === undefined ? 200 : init.status & 0xffff;
      if (status < 200 || status > 599) throw new RangeError(`The status ${status} is not between 200 and 599`);
      if (content !== null && NULL_BODY_STATUSES.includes(status)) throw new TypeError(`A ${status} response cannot have a body`);
      const headers = new Headers(init.headers);
      this.#fields = { type: 'default', url: '', status, statusText: `${init.statusText ?? ''}`, headers, body: Body.from(content, headers) };
    }

    static error() { return responseWith({ type: 'error', status: 0, headers: headerList.of([]) }); }

    static redirect(url, status = 302) {
      if (!REDIRECT_STATUSES.includes(status)) throw new RangeError(`${status} is not a redirect status`);
      return responseWith({ status, headers: headerList.of([['location', require('url').absolute(url)]]) });
    }

    static json(data, init = undefined) {
      const text = JSON.stringify(data);
      if (text === undefined) throw new TypeError('The value has no JSON form');
      return new Response(new (require('blob').Blob)([text], { type: 'application/json' }), init);
    }

    get type() { return this.#fields.type; }
    get url() { return this.#fields.url; }
    get redirected() { return false; }
    get status() { return this.#fields.status; }
    get ok() { return this.#fields.status >= 200 && this.#fields.status <= 299; }
    get statusText() { return this.#fields.statusText; }
    get headers() { return this.#fields.headers; }
    clone() { return responseWith({ ...this.#fields, body: this.#fields.body.clone(), headers: headerList.copy(this.headers) }); }

    static {
      includeBody(this, (response) => response.#fields.body);
      responseWith = (fields) => {
        const response = new Response();
        Object.assign(response.#fields, fields);
        return response;
      };
    }
  }

  async function fetch(input, init = undefined) {
    const { url, method, headers, body, signal } = fieldsOf(new Request(...arguments));
    const sent = body.isNull ? new Uint8Array() : await body.consume();
    signal?.throwIfAborted();
    const { promise, resolve, reject } = Promise.withResolvers();
    const onAnswer = (status, pairs, bytes) => resolve(responseWith({
      type: 'basic',
      url: url.split('#')[0],
      status,
      statusText: status === 200 ? 'OK' : '',
      headers: headerList.of(pairs),
      body: new Body(method === 'HEAD' || NULL_BODY_STATUSES.includes(status) ? undefined : bytes),
    }));
    const onFailure = (cause) => reject(new TypeError(`Cannot fetch '${url.length > 300 ? `${url.slice(0, 300)}...` : url}': ${cause}`));
    const request = start(url, method, [...headers], sent, onAnswer, onFailure);
    const onAbort = () => {
      native('fetch.abandon')(request);
      reject(signal.reason);
    };
    signal?.addEventListener('abort', onAbort);
    try {
      return await promise;
    } finally {
      signal?.removeEventListener('abort', onAbort);
    }
  }

  return { ...interfaces(Request, Response), fetch };
})
