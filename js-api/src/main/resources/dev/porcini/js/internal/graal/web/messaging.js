(function (native, require) {
  'use strict';
  const { INTERNAL, requireInternal, requireArguments, interfaces } = require('idl');
  const { EventTarget, MessageEvent, dispatch, defineHandler } = require('events');
  const { serialize, deserialize } = require('clone');
  const channel = native('messaging.channel');
  const post = native('messaging.post');
  const start = native('messaging.start');
  const stop = native('messaging.stop');
  const close = native('messaging.close');

  /** Sends the arguments of a `postMessage`. A closed port still checks and detaches them. */
  function send(handle, args) {
    requireArguments('postMessage', args.length, 1);
    const [message, options] = args;
    const list = serialize(message, options?.[Symbol.iterator] ? options : options?.transfer);
    if (handle !== undefined) post(handle, list);
  }

  /** Dispatches what arrives at a port as events on a target. */
  function receive(handle, target) {
    start(handle, (list) => dispatch(target, new MessageEvent('message', deserialize(list))));
  }

  const internals = { channel, send, receive, close, adopt: (handle) => new MessagePort(INTERNAL, handle) };

  class MessagePort extends EventTarget {
    #handle;
    #started = false;

    constructor(token = undefined, handle = undefined) {
      requireInternal(token);
      super();
      this.#handle = handle;
    }

    postMessage(message) { send(this.#handle, arguments); }
    start() {
      if (!this.#started && this.#handle !== undefined) receive(this.#handle, this);
      this.#started = true;
    }
    close() {
      if (this.#handle !== undefined) close(this.#handle);
      this.#handle = undefined;
    }

    static {
      defineHandler(this.prototype, 'message', { onSet: (port) => port.start() });
      defineHandler(this.prototype, 'messageerror');
      internals.isPort = (value) => #handle in value;
      internals.isTransferable = (port) => port.#handle !== undefined;
      internals.detach = (port) => {
        const handle = port.#handle;
        stop(handle);
        port.#handle = undefined;
        return handle;
      };
    }
  }

  class MessageChannel {
    #ports = channel().map(internals.adopt);
    get port1() { return this.#ports[0]; }
    get port2() { return this.#ports[1]; }
  }

  return { ...interfaces(MessageChannel, MessagePort), ...internals };
})
