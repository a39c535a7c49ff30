// https://xhr.spec.whatwg.org/#interface-xmlhttprequest, as a worker has it: it may block, and it parses no documents.
'use strict';

const { illegalConstructor, defineInterfaces, defineConstants } = require('../webidl/interfaces');
const { requireArguments, toByteString } = require('../webidl/conversions');
const { Event, EventTarget, asEventTarget, dispatch } = require('../dom/events');
const { defineHandlers } = require('../html/event-handlers');
const { isToken, isHeaderValue, trim, normalizeMethod, isForbiddenMethod, headerOf } = require('../fetch/http');
const { targetOf, send, sendAndWait } = require('../fetch/transport');
const { fireProgress } = require('./progress-event');

/** @typedef {import('../fetch/transport').Incoming} Incoming */

const [UNSENT, OPENED, HEADERS_RECEIVED, LOADING, DONE] = [0, 1, 2, 3, 4];
const RESPONSE_TYPES = ['', 'arraybuffer', 'blob', 'json', 'text'];
/** @type {Incoming} */
const NO_RESPONSE = { url: '', status: 0, statusText: '', headers: [], body: null };

const now = native('task.now');
const mime = () => require('../mime-type');

/** @param {string} name @param {string} message @returns {never} */
function fail(name, message) {
  throw require('../webidl/dom-exception').domError(name, `XMLHttpRequest: ${message}`);
}

/** One call of `send`, until it ends. @typedef {{ since: number, uploading: boolean, abandon?: () => void, timer?: Handle }} Transfer */

class XMLHttpRequestEventTarget extends EventTarget {
  constructor() {
    super();
    if (!(this instanceof XMLHttpRequest)) throw illegalConstructor();
  }
}

class XMLHttpRequestUpload extends XMLHttpRequestEventTarget {}

class XMLHttpRequest extends XMLHttpRequestEventTarget {
  #state = UNSENT;
  #upload = asEventTarget(Object.create(XMLHttpRequestUpload.prototype));
  #timeout = 0;
  #withCredentials = false;
  #responseType = '';
  #isSynchronous = false;
  /** @type {import('../fetch/transport').Outgoing | undefined} */
  #request;
  /** @type {Transfer | undefined} */
  #transfer;
  #response = NO_RESPONSE;
  /** What `response` has made of the body. @type {unknown} */
  #result;
  /** @type {import('../mime-type').MimeType | undefined} */
  #overriddenType;

  get readyState() { return this.#state; }
  get upload() { return this.#upload; }

  /** @param {unknown} method @param {unknown} url @param {unknown[]} rest whether it is asynchronous, a user name and a password */
  open(method, url, ...rest) {
    requireArguments('open', arguments.length, 2);
    const verb = toByteString(method, 'open: the method');
    const text = `${url}`;
    if (!isToken(verb)) fail('SyntaxError', `'${verb}' is not a valid method`);
    if (isForbiddenMethod(verb)) fail('SecurityError', `the method ${verb} is not allowed`);
    let target;
    try {
      target = targetOf(text);
    } catch {
      fail('SyntaxError', `'${text}' is not a valid URL`);
    }
    if ((rest[1] ?? rest[2] ?? null) !== null) {
      const parsed = new (require('../url/url').URL)(target.href);
      target.href = Object.assign(parsed, rest[1] === null ? {} : { username: rest[1] ?? '' }, { password: rest[2] ?? '' }).href;
    }
    this.#endTransfer();
    this.#request = { target, method: normalizeMethod(verb), headers: [], body: undefined };
    this.#isSynchronous = rest.length > 0 && !rest[0];
    this.#response = NO_RESPONSE;
    this.#result = undefined;
    if (this.#state !== OPENED) this.#enter(OPENED);
  }

  /** @param {unknown} name @param {unknown} value */
  setRequestHeader(name, value) {
    requireArguments('setRequestHeader', arguments.length, 2);
    const key = toByteString(name, 'setRequestHeader: the name');
    const text = trim(toByteString(value, 'setRequestHeader: the value'));
    const { headers } = this.#unsentRequest();
    if (!isToken(key) || !isHeaderValue(text)) fail('SyntaxError', `${JSON.stringify(`${key}: ${text}`)} is not a valid header`);
    const existing = headers.find((pair) => pair[0] === key.toLowerCase());
    if (existing) existing[1] += `, ${text}`;
    else headers.push([key.toLowerCase(), text]);
  }

  get timeout() { return this.#timeout; }
  set timeout(milliseconds) {
    this.#timeout = milliseconds >>> 0;
    if (this.#transfer?.abandon) this.#watch(this.#transfer);
  }

  get withCredentials() { return this.#withCredentials; }
  set withCredentials(value) {
    if (this.#state !== UNSENT) this.#unsentRequest();
    this.#withCredentials = Boolean(value);
  }

  /** @param {unknown} body */
  send(body = null) {
    const request = this.#unsentRequest();
    if (body !== null && request.method !== 'GET' && request.method !== 'HEAD') attachBody(request, body);
    /** @type {Transfer} */
    const transfer = this.#transfer = { since: now(), uploading: request.body !== undefined && !this.#isSynchronous };
    if (this.#isSynchronous) {
      this.#complete(sendAndWait(request, this.#timeout));
      return;
    }
    // At each event a listener may abort the request, or open another.
    fireProgress(this, 'loadstart');
    if (transfer.uploading) fireProgress(this.#upload, 'loadstart', 0, request.body?.length);
    if (this.#transfer !== transfer) return;
    transfer.abandon = send(request, (outcome) => (typeof outcome === 'string' ? this.#failWith('error') : this.#receive(transfer, outcome)));
    this.#watch(transfer);
  }

  abort() {
    if (this.#transfer) this.#failWith('abort');
    if (this.#state === DONE) {
      this.#state = UNSENT;
      this.#response = NO_RESPONSE;
      this.#result = undefined;
    }
  }

  get responseURL() { return this.#response.url; }
  get status() { return this.#response.status; }
  get statusText() { return this.#response.statusText; }

  /** @param {unknown} name */
  getResponseHeader(name) {
    requireArguments('getResponseHeader', arguments.length, 1);
    return headerOf(this.#response.headers, toByteString(name, 'getResponseHeader: the name').toLowerCase());
  }

  getAllResponseHeaders() {
    const { headers } = this.#response;
    const names = [...new Set(headers.map((pair) => pair[0].toUpperCase()))].sort().map((name) => name.toLowerCase());
    return names.map((name) => `${name}: ${headerOf(headers, name)}\r\n`).join('');
  }

  /** @param {unknown} type */
  overrideMimeType(type) {
    requireArguments('overrideMimeType', arguments.length, 1);
    const text = `${type}`;
    if (this.#state >= LOADING) fail('InvalidStateError', 'the type cannot be overridden once the body has begun to arrive');
    this.#overriddenType = mime().parseMimeType(text) ?? mime().parseMimeType('application/octet-stream');
  }

  get responseType() { return this.#responseType; }
  set responseType(value) {
    const type = `${value}`;
    if (!RESPONSE_TYPES.includes(type)) return;
    if (this.#state >= LOADING) fail('InvalidStateError', 'responseType cannot be set once the body has begun to arrive');
    this.#responseType = type;
  }

  get response() {
    if (this.#isForText) return this.#text();
    if (this.#state !== DONE || this.#response === NO_RESPONSE) return null;
    if (this.#result === undefined) this.#result = this.#convert(this.#response.body ?? new Uint8Array());
    return this.#result;
  }

  get responseText() {
    if (!this.#isForText) fail('InvalidStateError', `there is no responseText when the responseType is '${this.#responseType}'`);
    return this.#text();
  }

  get #isForText() { return this.#responseType === '' || this.#responseType === 'text'; }
  get #receivedType() { return mime().extractMimeType(headerOf(this.#response.headers, 'content-type')); }

  #text() {
    const { body } = this.#response;
    if (this.#state < LOADING || body === null) return '';
    const charset = this.#overriddenType?.parameters.get('charset') ?? this.#receivedType?.parameters.get('charset');
    return this.#result ??= native('encoding.sniffAndDecode')(body, charset);
  }

  /** @param {Uint8Array} bytes */
  #convert(bytes) {
    if (this.#responseType === 'arraybuffer') return bytes.buffer;
    if (this.#responseType === 'blob') return require('../file/blob').createBlob(bytes, `${this.#overriddenType ?? this.#receivedType ?? 'text/xml'}`);
    try {
      return JSON.parse(native('encoding.decodeUtf8')(bytes));
    } catch {
      return null;
    }
  }

  #unsentRequest() {
    if (!this.#request || this.#state !== OPENED || this.#transfer) fail('InvalidStateError', 'the request must be open, and not yet sent');
    return this.#request;
  }

  /** @param {number} state */
  #enter(state) {
    this.#state = state;
    dispatch(this, new Event('readystatechange'));
  }

  /** The time counts from `send`, even if it is set later. @param {Transfer} transfer */
  #watch(transfer) {
    if (transfer.timer) native('task.cancel')(transfer.timer);
    const left = transfer.since + this.#timeout - now();
    transfer.timer = this.#timeout > 0 ? native('task.schedule')(() => this.#failWith('timeout'), left, true) : undefined;
  }

  #endTransfer() {
    this.#transfer?.abandon?.();
    if (this.#transfer?.timer) native('task.cancel')(this.#transfer.timer);
    this.#transfer = undefined;
  }

  /** @param {Transfer} transfer @param {Incoming} response */
  #receive(transfer, response) {
    const sent = this.#request?.body?.length;
    const size = response.body?.length ?? 0;
    const steps = [
      () => {
        const types = transfer.uploading ? ['progress', 'load', 'loadend'] : [];
        transfer.uploading = false;
        for (const type of types) fireProgress(this.#upload, type, sent, sent);
      },
      () => {
        this.#response = response;
        this.#enter(HEADERS_RECEIVED);
      },
      () => size > 0 && this.#enter(LOADING),
      () => fireProgress(this, 'progress', size, declaredLength(response)),
      () => this.#complete(response),
    ];
    for (const step of steps) if (this.#transfer === transfer) step();
  }

  /** @param {Incoming | string | undefined} outcome */
  #complete(outcome) {
    this.#endTransfer();
    this.#state = DONE;
    if (outcome === undefined) fail('TimeoutError', `there was no answer within ${this.#timeout} ms`);
    if (typeof outcome === 'string') fail('NetworkError', outcome);
    this.#response = outcome;
    const size = outcome.body?.length;
    this.#enter(DONE);
    for (const type of ['load', 'loadend']) fireProgress(this, type, size, declaredLength(outcome));
  }

  /** @param {'error' | 'abort' | 'timeout'} type */
  #failWith(type) {
    const transfer = this.#transfer;
    const targets = transfer?.uploading ? [this.#upload, this] : [this];
    if (transfer) transfer.uploading = false;
    this.#endTransfer();
    this.#response = NO_RESPONSE;
    this.#result = undefined;
    this.#enter(DONE);
    for (const target of targets) for (const name of [type, 'loadend']) fireProgress(target, name);
  }
}

/** @param {Incoming} response */
function declaredLength({ headers }) {
  const length = Number(headerOf(headers, 'content-length'));
  return Number.isSafeInteger(length) && length > 0 ? length : 0;
}

/** Text is always sent as UTF-8, so a declared charset is put right. @param {import('../fetch/transport').Outgoing} request @param {unknown} content */
function attachBody(request, content) {
  const { bytes, type, isText } = require('../fetch/body').extractBytes(content);
  request.body = bytes;
  const header = request.headers.find((pair) => pair[0] === 'content-type');
  if (!header) {
    if (type) request.headers.push(['content-type', type]);
    return;
  }
  const declared = isText ? mime().parseMimeType(header[1]) : undefined;
  if (declared && (declared.parameters.get('charset') ?? 'utf-8').toLowerCase() !== 'utf-8') {
    declared.parameters.set('charset', 'UTF-8');
    header[1] = `${declared}`;
  }
}

defineHandlers(XMLHttpRequestEventTarget, 'loadstart', 'progress', 'abort', 'error', 'load', 'timeout', 'loadend');
defineHandlers(XMLHttpRequest, 'readystatechange');
defineConstants(XMLHttpRequest, { UNSENT, OPENED, HEADERS_RECEIVED, LOADING, DONE });
defineInterfaces(XMLHttpRequestEventTarget, XMLHttpRequestUpload, XMLHttpRequest);

module.exports = { XMLHttpRequestEventTarget, XMLHttpRequestUpload, XMLHttpRequest };
