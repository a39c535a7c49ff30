// The kinds of event that HTML defines: https://html.spec.whatwg.org/multipage/comms.html#the-messageevent-interface
// and https://html.spec.whatwg.org/multipage/webappapis.html#runtime-script-errors
'use strict';

const { slots, defineInterfaces, defineAttributes } = require('../webidl/interfaces');
const { requireArguments, isObject, toDictionary, toUSVString, toSequence } = require('../webidl/conversions');
const { Event, events } = require('../dom/events');

const messages = slots('MessageEvent');
const errors = slots('ErrorEvent');
const rejections = slots('PromiseRejectionEvent');

/** @param {unknown} port */
const toPort = (port) => require('./messaging').ports.of(port, 'MessageEvent: a port').object;

/** @param {Record<string, any>} init */
function messageFields({ data = null, lastEventId = '', origin = '', ports = [], source = null }) {
  return {
    data,
    lastEventId: `${lastEventId}`,
    origin: toUSVString(origin),
    ports: Object.freeze(toSequence(ports, toPort, 'MessageEvent: the ports')),
    source: source === null ? null : toPort(source),
  };
}

class MessageEvent extends Event {
  /** @param {unknown} type @param {unknown} init */
  constructor(type, init = undefined) {
    requireArguments('MessageEvent', arguments.length, 1);
    super(type, init);
    messages.attach(this, messageFields(toDictionary(init, 'MessageEvent: the init')));
  }

  /** @param {unknown} type @param {unknown[]} rest */
  initMessageEvent(type, ...rest) {
    requireArguments('initMessageEvent', arguments.length, 1);
    const [bubbles, cancelable, data, origin, lastEventId, source, ports] = rest;
    const fields = messageFields({ data, origin, lastEventId, source, ports });
    if (events.of(this).reset(type, bubbles, cancelable)) Object.assign(messages.of(this), fields);
  }
}

class ErrorEvent extends Event {
  /** @param {unknown} type @param {unknown} init */
  constructor(type, init = undefined) {
    requireArguments('ErrorEvent', arguments.length, 1);
    super(type, init);
    const { colno, error, filename = '', lineno, message = '' } = toDictionary(init, 'ErrorEvent: the init');
    errors.attach(this, { colno: colno >>> 0, error, filename: toUSVString(filename), lineno: lineno >>> 0, message: `${message}` });
  }
}

class PromiseRejectionEvent extends Event {
  /** @param {unknown} type @param {unknown} init */
  constructor(type, init) {
    super(type, init);
    const { promise, reason } = toDictionary(init, 'PromiseRejectionEvent: the init');
    if (!isObject(promise)) throw new TypeError('PromiseRejectionEvent: the init must have a promise');
    rejections.attach(this, { promise, reason });
  }
}

defineAttributes(MessageEvent, messages, ['data', 'origin', 'lastEventId', 'source', 'ports']);
defineAttributes(ErrorEvent, errors, ['message', 'filename', 'lineno', 'colno', 'error']);
defineAttributes(PromiseRejectionEvent, rejections, ['promise', 'reason']);
defineInterfaces(MessageEvent, ErrorEvent, PromiseRejectionEvent);

module.exports = { MessageEvent, ErrorEvent, PromiseRejectionEvent, errors };
