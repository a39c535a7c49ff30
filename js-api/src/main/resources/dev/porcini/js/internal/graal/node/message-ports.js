// Gives MessagePort the methods that Node's has beyond the web's.
'use strict';

const { MessagePort, ports } = require('../web/html/messaging');
const { listenersOf } = require('../web/dom/events');
const { deserialize } = require('../web/html/structured-clone');

/** @typedef {globalThis.MessagePort} WebPort */

/** The web's listener for each of Node's, which takes the data in place of the event. @type {WeakMap<Function, EventListener>} */
const adapters = new WeakMap();

/** The ports that may keep a worker waiting for messages. @type {Set<WebPort>} */
const watched = new Set();

/** The ports that a script has told to keep the program alive, each with a timer that does so. @type {Map<WebPort, Handle>} */
const referenced = new Map();

/** @type {(port: WebPort, type: string, listener: Function, once: boolean) => WebPort} */
function listen(port, type, listener, once) {
  /** @type {EventListener} */
  const adapter = adapters.get(listener) ?? ((event) => listener.call(event.currentTarget, Reflect.get(event, 'data')));
  adapters.set(listener, adapter);
  port.addEventListener(type, adapter, { once });
  if (type === 'message') {
    watched.add(port);
    port.start();
  }
  return port;
}

/** @param {WebPort} port */
function release(port) {
  const timer = referenced.get(port);
  if (timer !== undefined) native('task.cancel')(timer);
  referenced.delete(port);
  watched.delete(port);
}

const { close } = MessagePort.prototype;

/** @type {ThisType<WebPort> & Record<string, (type: string, listener: Function) => unknown>} */
const methods = {
  on(type, listener) { return listen(this, type, listener, false); },
  once(type, listener) { return listen(this, type, listener, true); },
  off(type, listener) {
    const adapter = adapters.get(listener);
    if (adapter) this.removeEventListener(type, adapter);
    return this;
  },
  ref() {
    // An idle worker must not keep the program alive, as it would with a timer.
    if (native('thread.isWorker')()) watched.add(this);
    else if (!referenced.has(this)) referenced.set(this, native('task.schedule')(() => {}, Number.MAX_SAFE_INTEGER, true));
  },
  unref() { release(this); },
  hasRef() { return referenced.has(this) || watched.has(this); },
  close() {
    release(this);
    close.call(this);
  },
};
Object.assign(MessagePort.prototype, methods, { addListener: methods.on, removeListener: methods.off });

module.exports = {
  watch: (/** @type {WebPort} */ port) => void watched.add(port),

  /** Whether a message could still make this thread do something. */
  isListening: () => [...watched].some((port) => ports.of(port).handle && listenersOf(port, 'message').length > 0),

  /** @param {object} port */
  receiveMessageOnPort(port) {
    const { handle } = ports.of(port);
    const list = handle && native('messaging.poll')(handle);
    return list && { message: deserialize(list).data };
  },
};
