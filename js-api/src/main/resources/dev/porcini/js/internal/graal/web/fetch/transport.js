// The one way out for fetch and XMLHttpRequest, so that both reach exactly the same.
// https://fetch.spec.whatwg.org/#scheme-fetch
'use strict';

const { NULL_BODY_STATUSES, headerOf } = require('./http');

const get = native('url.get');

/**
 * An object URL is looked up when it is parsed, so it can be revoked before the request is sent.
 * @typedef {{ href: string, hasCredentials: boolean, blob: Handle | undefined }} Target
 */
/** @typedef {{ target: Target, method: string, headers: [string, string][], body: Uint8Array | undefined }} Outgoing */
/** @typedef {{ url: string, status: number, statusText: string, headers: [string, string][], body: Uint8Array | null }} Incoming */

/** @param {unknown} text @returns {Target} */
function targetOf(text) {
  const url = require('../url/url').resolve(text);
  const href = get(url, 'href');
  const blob = href.startsWith('blob:') ? native('url.objectAt')(url) : undefined;
  return { href, blob, hasCredentials: get(url, 'username') + get(url, 'password') !== '' };
}

/** @param {Outgoing} request @param {string} cause */
function describeFailure({ target: { href } }, cause) {
  return `Cannot fetch '${href.length > 300 ? `${href.slice(0, 300)}...` : href}': ${cause}`;
}

/** The part of a blob that a Range header asks for, or undefined if it has none such. @param {Incoming} whole @param {string} range */
function partOf(whole, range) {
  const size = whole.body?.length ?? 0;
  const [, from = '', to = ''] = new RegExp('^bytes[ \\t]*=[ \\t]*(\\d*)[ \\t]*-[ \\t]*(\\d*)$').exec(range) ?? [];
  const first = from === '' ? Math.max(size - Number(to), 0) : Number(from);
  const last = from === '' || to === '' ? size - 1 : Math.min(Number(to), size - 1);
  if (from + to === '' || first > last) return undefined;
  /** @type {[string, string][]} */
  const headers = [
    ['content-length', `${last - first + 1}`],
    ['content-range', `bytes ${first}-${last}/${size}`],
    ['content-type', headerOf(whole.headers, 'content-type') ?? ''],
  ];
  return { ...whole, status: 206, statusText: 'Partial Content', headers, body: whole.body?.slice(first, last + 1) ?? null };
}

/** A string is why the request failed. @param {Outgoing} request @param {HostAnswer} answer @returns {Incoming | string} */
function interpret(request, answer) {
  if (typeof answer === 'string') return describeFailure(request, answer);
  const [status, headers, bytes] = answer;
  const { href, blob } = request.target;
  const body = request.method === 'HEAD' || NULL_BODY_STATUSES.includes(status) ? null : bytes;
  /** @type {Incoming} */
  const response = { url: href.split('#')[0], status, statusText: status === 200 ? 'OK' : '', headers, body };
  for (const pair of href.startsWith('data:') ? headers : []) {
    if (pair[0] === 'content-type') pair[1] = `${require('../mime-type').parseMimeType(pair[1]) ?? 'text/plain;charset=US-ASCII'}`;
  }
  const range = blob && headerOf(request.headers, 'range');
  if (typeof range !== 'string') return response;
  return partOf(response, range) ?? describeFailure(request, `it has no range '${range}'`);
}

/** @param {Outgoing} request */
const begin = ({ target, method, headers, body }) => native('fetch.begin')(target.href, target.blob, method, headers, body ?? new Uint8Array());

/** Returns a function that abandons the request. @param {Outgoing} request @param {(outcome: Incoming | string) => void} onOutcome */
function send(request, onOutcome) {
  let abandoned = false;
  const waiting = native('fetch.whenAnswered')(begin(request), (answer) => abandoned || onOutcome(interpret(request, answer)));
  return () => {
    abandoned = true;
    native('fetch.abandon')(waiting);
  };
}

/** Blocks the thread. Undefined means that the time ran out. @param {Outgoing} request @param {number} milliseconds 0 for no limit */
function sendAndWait(request, milliseconds) {
  const answer = native('fetch.await')(begin(request), milliseconds);
  return answer === undefined ? undefined : interpret(request, answer);
}

module.exports = { targetOf, describeFailure, send, sendAndWait };
