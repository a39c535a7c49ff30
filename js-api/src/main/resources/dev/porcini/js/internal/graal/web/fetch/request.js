// https://fetch.spec.whatwg.org/#request-class
'use strict';

const { defineInterfaces, defineAttributes } = require('../webidl/interfaces');
const { requireArguments } = require('../webidl/conversions');
const { includeBody } = require('./body');
const { DEFAULTS, requests, createRequest } = require('./request-state');

class Request {
  /** @param {unknown} input @param {unknown} init */
  constructor(input, init = undefined) {
    requireArguments('Request', arguments.length, 1);
    requests.attach(this, createRequest(input, init));
  }

  get url() { return requests.of(this).target.href; }

  get signal() {
    const request = requests.of(this);
    return (request.signal ??= require('../dom/abort').Signal.following(request.followed ? [request.followed] : [])).object;
  }

  /** @returns {object} */
  clone() {
    const request = requests.of(this);
    return requests.create(Request, { ...request, body: request.body && request.body.clone(), headers: request.headers.copy(), signal: undefined });
  }
}

defineAttributes(Request, requests, /** @type {(keyof typeof DEFAULTS)[]} */ (Object.keys(DEFAULTS)));
includeBody(Request, requests);
defineInterfaces(Request);

module.exports = { Request };
