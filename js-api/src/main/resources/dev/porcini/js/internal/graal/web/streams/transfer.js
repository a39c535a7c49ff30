// A stream that is transferred stays where it is, and is piped through a message channel to a new one.
// https://streams.spec.whatwg.org/#transferrable-streams
'use strict';

const { Deferred, ignore, resolved, react, invoke } = require('../webidl/promises');
const { Port, channel } = require('../html/messaging');
const { counting } = require('./queuing');
const { newDefaultStream } = require('./default-controller');
const { Writable } = require('./writable-state');
const { readables, exposeReadable } = require('./readable');
const { writables, exposeWritable } = require('./writable');
const { TransformStream, transforms } = require('./transform');
const { pipe } = require('./pipe');

/** One end of the channel. A message is its type and a value. */
class Link {
  #port;

  /** @param {Handle} handle @param {(type: string, value: unknown) => void} onMessage */
  constructor(handle, onMessage) {
    this.#port = new Port(handle);
    this.#port.start(({ data }) => onMessage(data[0], data[1]), (error) => {
      this.#port.post(['error', error]);
      onMessage('error', error);
    });
  }

  /** If the value cannot be cloned, both ends fail with that. @param {string} type @param {unknown} [value] */
  send(type, value) {
    try {
      this.#port.post([type, value]);
    } catch (error) {
      this.#port.post(['error', error]);
      this.#port.close();
      throw error;
    }
  }

  /** @param {string} type @param {unknown} [value] */
  sendLast(type, value) {
    return invoke(() => {
      this.send(type, value);
      this.#port.close();
    }, undefined);
  }
}

/** @param {Handle} handle */
function receivingEnd(handle) {
  const stream = newDefaultStream(counting(0));
  const { controller } = stream;
  const link = new Link(handle, (type, value) => {
    if (type === 'chunk') controller.enqueue(value);
    else if (type === 'close') controller.close();
    else controller.error(value);
  });
  controller.start({ pull: () => resolved(link.send('pull')), cancel: (reason) => link.sendLast('error', reason) });
  return stream;
}

/** @param {Handle} handle */
function sendingEnd(handle) {
  const stream = new Writable(counting(1));
  let wanted = new Deferred();
  const link = new Link(handle, (type, value) => {
    if (type === 'error') stream.error(value);
    wanted.resolve();
  });
  return stream.start({
    write: (chunk) => react(wanted.promise, () => {
      wanted = new Deferred();
      link.send('chunk', chunk);
    }),
    close: () => link.sendLast('close'),
    abort: (reason) => link.sendLast('error', reason),
  });
}

/** @param {(near: Handle) => Promise<unknown>} connect */
function farEndOf(connect) {
  const [near, far] = channel();
  react(connect(near), undefined, ignore);
  return [far];
}

/** @type {import('../html/platform-objects').Transferable} */
const readable = {
  isTransferable: (object) => !readables.of(object).locked,
  transfer: (object) => farEndOf((near) => pipe(readables.of(object), sendingEnd(near))),
  receive: ([handle]) => exposeReadable(receivingEnd(handle)),
};

/** @type {import('../html/platform-objects').Transferable} */
const writable = {
  isTransferable: (object) => !writables.of(object).locked,
  transfer: (object) => farEndOf((near) => pipe(receivingEnd(near), writables.of(object))),
  receive: ([handle]) => exposeWritable(sendingEnd(handle)),
};

/** @type {import('../html/platform-objects').Transferable} */
const transform = {
  isTransferable: (object) => readable.isTransferable(transforms.of(object).readable) && writable.isTransferable(transforms.of(object).writable),
  transfer: (object) => [...readable.transfer(transforms.of(object).readable), ...writable.transfer(transforms.of(object).writable)],
  receive: (handles) => transforms.create(TransformStream, { readable: readable.receive(handles), writable: writable.receive(handles.slice(1)) }),
};

module.exports = { readable, writable, transform };
