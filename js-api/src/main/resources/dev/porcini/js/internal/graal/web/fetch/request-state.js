// https://fetch.spec.whatwg.org/#dom-request, apart from the class, which a fetch of a URL does not need.
'use strict';

const { slots } = require('../webidl/interfaces');
const { toDictionary, toByteString, toUSVString, toEnum } = require('../webidl/conversions');
const { isToken, normalizeMethod, isForbiddenMethod } = require('./http');
const { HeaderList } = require('./header-list');
const { extractBody } = require('./body');
const { targetOf } = require('./transport');

/** @typedef {import('../dom/abort').Signal} Signal */

/** Most of these steer a browser's network stack. Here a request only keeps them. */
const DEFAULTS = {
  method: 'GET', destination: '', referrer: 'about:client', referrerPolicy: '', mode: 'cors', credentials: 'same-origin',
  cache: 'default', redirect: 'follow', integrity: '', keepalive: false, isReloadNavigation: false,
  isHistoryNavigation: false, duplex: 'half',
};

/** @typedef {typeof DEFAULTS & import('./body').Message & { target: import('./transport').Target, followed: Signal | null, signal?: Signal }} RequestState */

/** @type {import('../webidl/interfaces').Slots<RequestState>} */
const requests = slots('Request');

/** @param {string[]} choices @returns {(value: unknown, label: string) => string} */
const oneOf = (...choices) => (value, label) => toEnum(value, choices, label);

/** The members of RequestInit, in the order in which they are read. @type {Record<string, (value: unknown, label: string) => unknown>} */
const MEMBERS = {
  body: (body) => body,
  cache: oneOf('default', 'no-store', 'reload', 'no-cache', 'force-cache', 'only-if-cached'),
  credentials: oneOf('omit', 'same-origin', 'include'),
  duplex: oneOf('half'),
  headers: HeaderList.from,
  integrity: (integrity) => `${integrity}`,
  keepalive: Boolean,
  method(value, label) {
    const method = toByteString(value, label);
    if (!isToken(method) || isForbiddenMethod(method)) throw new TypeError(`'${method}' is not a method that a request can have`);
    return normalizeMethod(method);
  },
  mode: oneOf('same-origin', 'no-cors', 'cors'),
  priority: oneOf('high', 'low', 'auto'),
  redirect: oneOf('follow', 'error', 'manual'),
  referrer: (referrer) => toUSVString(referrer) && require('../url/url').absolute(referrer),
  referrerPolicy: oneOf('', 'no-referrer', 'no-referrer-when-downgrade', 'same-origin', 'origin', 'strict-origin',
    'origin-when-cross-origin', 'strict-origin-when-cross-origin', 'unsafe-url'),
  signal: (signal, label) => (signal === null ? null : require('../dom/abort').signals.of(signal, label)),
  window(window, label) {
    if (window !== null) throw new TypeError(`${label} can only be null`);
  },
};

/** @param {unknown} options */
function toRequestInit(options) {
  const members = toDictionary(options, 'The init');
  /** @type {Record<string, any>} */
  const init = Object.create(null);
  for (const name of options ? Object.keys(MEMBERS) : []) {
    const value = members[name];
    if (value !== undefined) init[name] = MEMBERS[name](value, `The request's ${name}`);
  }
  return init;
}

/** @param {RequestState} request @param {boolean} hasBody */
function check({ target, mode, method, cache }, hasBody) {
  if (target.hasCredentials) throw new TypeError("A request's URL cannot have a user name or a password");
  if (cache === 'only-if-cached' && mode !== 'same-origin') throw new TypeError("The cache mode 'only-if-cached' needs the mode 'same-origin'");
  if (mode === 'no-cors' && !['GET', 'HEAD', 'POST'].includes(method)) throw new TypeError(`A ${method} request cannot have the mode 'no-cors'`);
  if (hasBody && (method === 'GET' || method === 'HEAD')) throw new TypeError(`A ${method} request cannot have a body`);
}

/** The input keeps its body unless all else is valid. @param {unknown} input @param {unknown} options @returns {RequestState} */
function createRequest(input, options) {
  const from = requests.has(input) ? requests.of(input) : { ...DEFAULTS, target: targetOf(input), headers: new HeaderList(), body: null, followed: null };
  const init = toRequestInit(options);
  const { body = null, signal = from.followed, ...settings } = init;
  const referrer = Object.keys(init).length > 0 && { referrer: DEFAULTS.referrer, referrerPolicy: '' };
  /** @type {RequestState} */
  const request = { ...from, ...referrer, headers: from.headers.copy(), ...settings, followed: signal, signal: undefined };
  check(request, body !== null || from.body !== null);
  if (body === null) {
    request.body = from.body && from.body.take();
  } else {
    request.body = extractBody(body, request.headers);
    if (request.body.isStreamed && (!init.duplex || request.keepalive || request.mode === 'no-cors')) {
      throw new TypeError("A request whose body is a stream needs duplex: 'half', and can be neither keepalive nor no-cors");
    }
  }
  return request;
}

module.exports = { DEFAULTS, requests, createRequest };
