// https://html.spec.whatwg.org/multipage/web-messaging.html#broadcasting-to-other-browsing-contexts
// The channels of a name reach each other within a context and its workers, and no further.
'use strict';

const { defineInterfaces } = require('../webidl/interfaces');
const { requireArguments } = require('../webidl/conversions');
const { EventTarget } = require('../dom/events');
const { defineHandlers } = require('./event-handlers');
const { Port } = require('./messaging');
const { structuredClone } = require('./structured-clone');

class BroadcastChannel extends EventTarget {
  #name;
  #port;

  /** @param {unknown} name */
  constructor(name) {
    requireArguments('BroadcastChannel', arguments.length, 1);
    super();
    this.#name = `${name}`;
    this.#port = new Port(native('messaging.subscribe')(this.#name));
    this.#port.deliverTo(this, require('./scope').origin);
  }

  get name() { return this.#name; }

  /** @param {unknown} message */
  postMessage(message) {
    const { handle } = this.#port;
    requireArguments('postMessage', arguments.length, 1);
    if (!handle) throw require('../webidl/dom-exception').domError('InvalidStateError', 'The BroadcastChannel is closed');
    // Each receiver takes over the storage of its message, so each needs its own. The script's getters run only once.
    const snapshot = structuredClone(message);
    for (const sender of native('messaging.otherSubscribers')(handle)) new Port(sender).post(snapshot);
  }

  close() {
    if (this.#port.handle) native('messaging.unsubscribe')(this.#port.handle);
    this.#port.close();
  }
}

defineHandlers(BroadcastChannel, 'message', 'messageerror');
defineInterfaces(BroadcastChannel);

module.exports = { BroadcastChannel };
