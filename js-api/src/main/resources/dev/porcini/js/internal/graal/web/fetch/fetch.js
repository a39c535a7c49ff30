// https://fetch.spec.whatwg.org/#fetch-method
'use strict';

const { requireArguments } = require('../webidl/conversions');
const { HeaderList } = require('./header-list');
const { Body } = require('./body');
const { createRequest } = require('./request-state');
const { createResponse } = require('./response');
const { describeFailure, send } = require('./transport');

/** Only the strongest kind of hash counts: https://w3c.github.io/webappsec-subresource-integrity/ @param {Uint8Array | null} bytes @param {string} integrity */
function matchesIntegrity(bytes, integrity) {
  const hashes = integrity.split(new RegExp('\\s+')).map((item) => item.split('?')[0]);
  /** @param {string} base64 */
  const plain = (base64) => base64.replaceAll('-', '+').replaceAll('_', '/').replaceAll('=', '');
  for (const bits of [512, 384, 256]) {
    const expected = hashes.filter((hash) => hash.toLowerCase().startsWith(`sha${bits}-`)).map((hash) => plain(hash.slice(7)));
    if (expected.length === 0) continue;
    const digest = bytes && native('encoding.btoa')(native('encoding.decodeLatin1')(native('crypto.digest')(`SHA-${bits}`, bytes)));
    return expected.includes(plain(digest ?? ''));
  }
  return true;
}

/** @param {unknown} input @param {unknown} init @returns {Promise<object>} */
function start(input, init) {
  const { target, method, headers, body, integrity, followed } = createRequest(input, init);
  const signal = followed ?? undefined;
  return new Promise((resolve, reject) => {
    /** @type {(() => void) | undefined} */
    let abandon;
    const onAbort = () => {
      abandon?.();
      reject(signal?.reason);
    };
    if (signal?.aborted) onAbort();
    const forgetSignal = signal?.onAbort(onAbort);
    /** @param {unknown} error */
    const fail = (error) => {
      forgetSignal?.();
      reject(error);
    };
    /** @param {Uint8Array} [bytes] */
    const transmit = (bytes) => {
      if (signal?.aborted) return;
      const request = { target, method, headers: headers.combined, body: bytes };
      abandon = send(request, (outcome) => {
        if (typeof outcome === 'string') return fail(new TypeError(outcome));
        if (integrity && !matchesIntegrity(outcome.body, integrity)) return fail(new TypeError(describeFailure(request, 'it does not match its integrity hash')));
        forgetSignal?.();
        const content = outcome.body && new Body(outcome.body, signal);
        return resolve(createResponse({ ...outcome, type: 'basic', headers: new HeaderList(outcome.headers, true), body: content }));
      });
    };
    if (body) body.consume(signal).then(transmit).catch(fail);
    else transmit();
  });
}

module.exports = {
  /** @param {unknown} input @param {unknown} init */
  fetch(input, init = undefined) {
    try {
      requireArguments('fetch', arguments.length, 1);
      return start(input, init);
    } catch (error) {
      return Promise.reject(error);
    }
  },
};
