// https://html.spec.whatwg.org/multipage/web-messaging.html#channel-messaging
'use strict';

const { slots, illegalConstructor, defineInterfaces, include } = require('../webidl/interfaces');
const { requireArguments } = require('../webidl/conversions');
const { EventTarget, asEventTarget, dispatch } = require('../dom/events');
const { getHandler, setHandler, defineHandlers } = require('./event-handlers');
const { MessageEvent } = require('./events');
const { serialize, deserialize, transferListOf } = require('./structured-clone');

const channel = native('messaging.channel');
const post = native('messaging.post');
const start = native('messaging.start');
const stop = native('messaging.stop');
const close = native('messaging.close');

/** @type {import('../webidl/interfaces').Slots<Port>} */
const ports = slots('MessagePort');

/** One end of a channel in this realm. It has no handle once it is closed or transferred. */
class Port {
  #started = false;
  /** @type {object | undefined} */
  #object;

  /** @param {Handle | undefined} handle */
  constructor(handle) { this.handle = handle; }

  /** @returns {object} */
  get object() { return this.#object ??= asEventTarget(ports.create(MessagePort, this)); }

  /** A closed port still checks the message, and detaches what it transfers. @param {unknown} message @param {object[]} transfer */
  post(message, transfer = []) {
    if (this.#object && transfer.includes(this.#object)) {
      throw require('../webidl/dom-exception').domError('DataCloneError', 'A port cannot be sent through itself');
    }
    const list = serialize(message, transfer);
    if (this.handle) post(this.handle, list);
  }

  /** @param {IArguments} args those of a `postMessage` */
  postArguments(args) {
    requireArguments('postMessage', args.length, 1);
    this.post(args[0], transferListOf(args[1]));
  }

  /** @param {(message: ReturnType<typeof deserialize>) => void} onMessage @param {(error: unknown) => void} onUnreadable */
  start(onMessage, onUnreadable) {
    if (this.#started || !this.handle) return;
    this.#started = true;
    start(this.handle, (list) => {
      let message;
      try {
        message = deserialize(list);
      } catch (error) {
        onUnreadable(error);
        return;
      }
      onMessage(message);
    });
  }

  /** Dispatches what arrives as events. @param {object} target */
  deliverTo(target, origin = '') {
    this.start(
      (message) => dispatch(target, new MessageEvent('message', { data: message.data, ports: message.ports, origin })),
      () => dispatch(target, new MessageEvent('messageerror', { origin })));
  }

  close() {
    if (this.handle) close(this.handle);
    this.handle = undefined;
  }
}

class MessagePort extends EventTarget {
  constructor() {
    super();
    throw illegalConstructor();
  }

  /** @param {unknown} _message */
  postMessage(_message) { ports.of(this).postArguments(arguments); }
  start() { ports.of(this).deliverTo(this); }
  close() { ports.of(this).close(); }
}

include(MessagePort, {
  get onmessage() { return getHandler(this, 'message'); },
  /** @param {unknown} handler */
  set onmessage(handler) {
    setHandler(this, 'message', handler);
    ports.of(this).deliverTo(this);
  },
});

class MessageChannel {
  #ports = channel().map((handle) => new Port(handle).object);
  get port1() { return this.#ports[0]; }
  get port2() { return this.#ports[1]; }
}

defineHandlers(MessagePort, 'messageerror');
defineInterfaces(MessageChannel, MessagePort);

/** @type {import('./platform-objects').Transferable} */
const transferring = {
  isTransferable: (object) => ports.of(object).handle !== undefined,
  transfer(object) {
    const port = ports.of(object);
    const handle = /** @type {Handle} */ (port.handle);
    stop(handle);
    port.handle = undefined;
    return [handle];
  },
  receive: ([handle]) => new Port(handle).object,
};

module.exports = { MessageChannel, MessagePort, Port, ports, channel, transferring };
