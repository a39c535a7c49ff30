// https://streams.spec.whatwg.org/#ws-class, with its writer and its controller.
'use strict';

const { slots, illegalConstructor, defineInterfaces, defineAttributes } = require('../webidl/interfaces');
const { isObject, toDictionary } = require('../webidl/conversions');
const { promising, invoke } = require('../webidl/promises');
const { toStrategyInit, strategyOf, callbacksOf } = require('./queuing');
const { Writable, Writer } = require('./writable-state');

/** @type {import('../webidl/interfaces').Slots<Writable>} */
const writables = slots('WritableStream');
/** @type {import('../webidl/interfaces').Slots<Writable>} */
const controllers = slots('WritableStreamDefaultController');

/** The WritableStream of a stream that the host made. @param {Writable} stream */
const exposeWritable = (stream) => stream.object ??= writables.create(WritableStream, stream);

/** @param {unknown} object */
function unlocked(object) {
  const stream = writables.of(object);
  if (stream.locked) throw new TypeError('The WritableStream is locked to a writer');
  return stream;
}

class WritableStream {
  /** @param {unknown} sink @param {unknown} strategy */
  constructor(sink = undefined, strategy = undefined) {
    if (sink !== undefined && !isObject(sink)) throw new TypeError('WritableStream: the sink must be an object');
    const init = toStrategyInit(strategy);
    const members = toDictionary(sink, 'The sink');
    const [abort, close, start] = callbacksOf(members, 'abort', 'close', 'start');
    const { type } = members;
    const [write] = callbacksOf(members, 'write');
    if (type !== undefined) throw new RangeError('WritableStream: a sink cannot have a type');
    const stream = new Writable(strategyOf(init, 1));
    stream.object = writables.attach(this, stream);
    const controller = controllers.create(WritableStreamDefaultController, stream);
    stream.start({
      start: () => start && Reflect.apply(start, sink, [controller]),
      write: (chunk) => invoke(write, sink, chunk, controller),
      close: () => invoke(close, sink),
      abort: (reason) => invoke(abort, sink, reason),
    });
  }

  /** @param {unknown} reason */
  abort(reason = undefined) { return promising(() => unlocked(this).abort(reason)); }
  close() { return promising(() => unlocked(this).close()); }
  getWriter() { return new WritableStreamDefaultWriter(this); }
}

class WritableStreamDefaultWriter {
  #writer;

  /** @param {unknown} stream */
  constructor(stream) { this.#writer = new Writer(writables.of(stream, 'The stream')); }

  get closed() { return promising(() => this.#writer.closed.promise); }
  get desiredSize() { return this.#writer.owned.desiredSize; }
  get ready() { return promising(() => this.#writer.ready.promise); }
  /** @param {unknown} reason */
  abort(reason = undefined) { return promising(() => this.#writer.owned.abort(reason)); }
  close() { return promising(() => this.#writer.owned.close()); }
  releaseLock() { if (this.#writer.stream) this.#writer.release(); }
  /** @param {unknown} chunk */
  write(chunk = undefined) { return promising(() => this.#writer.write(chunk)); }
}

class WritableStreamDefaultController {
  constructor() { throw illegalConstructor(); }
  get signal() { return controllers.of(this).signal.object; }
  /** @param {unknown} error */
  error(error = undefined) { controllers.of(this).error(error); }
}

defineAttributes(WritableStream, writables, ['locked']);
defineInterfaces(WritableStream, WritableStreamDefaultWriter, WritableStreamDefaultController);

module.exports = { WritableStream, WritableStreamDefaultWriter, WritableStreamDefaultController, writables, exposeWritable };
