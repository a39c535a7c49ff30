// https://fetch.spec.whatwg.org/#response-class
'use strict';

const { slots, defineInterfaces, defineAttributes, interfaceOf } = require('../webidl/interfaces');
const { requireArguments, toDictionary, optional, toByteString } = require('../webidl/conversions');
const { NULL_BODY_STATUSES, isPhrase } = require('./http');
const { HeaderList } = require('./header-list');
const { extractBody, consumeBody, includeBody } = require('./body');

const REDIRECT_STATUSES = [301, 302, 303, 307, 308];

/** @typedef {import('./body').Message & { type: string, url: string, redirected: boolean, status: number, statusText: string }} ResponseState */

/** @type {import('../webidl/interfaces').Slots<ResponseState>} */
const responses = slots('Response');

/** @param {Partial<ResponseState>} fields @returns {ResponseState} */
const stateWith = (fields) =>
  ({ type: 'default', url: '', redirected: false, status: 200, statusText: '', headers: new HeaderList(), body: null, ...fields });

/** @param {Partial<ResponseState>} fields @returns {object} */
const createResponse = (fields) => responses.create(Response, stateWith(fields));

/** @param {unknown} content @param {unknown} options @param {string} [type] */
function initialize(content, options, type) {
  const init = toDictionary(options, 'The init');
  const headers = optional(init.headers, HeaderList.from) ?? new HeaderList();
  const status = optional(init.status, (value) => value & 0xffff) ?? 200;
  const statusText = optional(init.statusText, (value) => toByteString(value, 'The status text')) ?? '';
  if (status < 200 || status > 599) throw new RangeError(`The status ${status} is not between 200 and 599`);
  if (!isPhrase(statusText)) throw new TypeError('The status text cannot have a line break or another control character');
  if (content !== null && NULL_BODY_STATUSES.includes(status)) throw new TypeError(`A ${status} response cannot have a body`);
  headers.defaultType(type);
  return stateWith({ status, statusText, headers, body: content === null ? null : extractBody(content, headers) });
}

/** @param {ResponseState} response */
const isOk = ({ status }) => status >= 200 && status <= 299;

class Response {
  /** @param {unknown} body @param {unknown} init */
  constructor(body = null, init = undefined) { responses.attach(this, initialize(body, init)); }

  static error() { return createResponse({ type: 'error', status: 0, headers: new HeaderList([], true) }); }

  /** @param {unknown} url */
  static redirect(url, status = 302) {
    requireArguments('Response.redirect', arguments.length, 1);
    const location = require('../url/url').absolute(url);
    if (!REDIRECT_STATUSES.includes(status & 0xffff)) throw new RangeError(`${status} is not a redirect status`);
    return createResponse({ status: status & 0xffff, headers: new HeaderList([['location', location]], true) });
  }

  /** @param {unknown} data @param {unknown} init */
  static json(data, init = undefined) {
    const text = JSON.stringify(data);
    if (text === undefined) throw new TypeError('The value has no JSON form');
    return createResponse(initialize(text, init, 'application/json'));
  }

  get ok() { return isOk(responses.of(this)); }

  clone() {
    const response = responses.of(this);
    return createResponse({ ...response, body: response.body && response.body.clone(), headers: response.headers.copy() });
  }
}

defineAttributes(Response, responses, ['type', 'url', 'redirected', 'status', 'statusText']);
includeBody(Response, responses);
defineInterfaces(Response);

// WebAssembly.compileStreaming reads a response's true state, whatever a script has done to its members.
native('fetch.unwrapResponsesWith')((object) => {
  if (!responses.has(object)) return interfaceOf(object) === 'Response' ? null : undefined;
  const response = responses.of(object);
  const { url, status, headers } = response;
  return { url, status, ok: isOk(response), headers: { get: () => headers.get('content-type') }, arrayBuffer: () => consumeBody(response) };
});

module.exports = { Response, createResponse };
