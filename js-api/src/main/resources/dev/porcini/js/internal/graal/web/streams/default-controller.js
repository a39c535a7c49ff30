// https://streams.spec.whatwg.org/#rs-default-controller-class
'use strict';

const { slots, illegalConstructor, defineInterfaces, defineAttributes } = require('../webidl/interfaces');
const { SizedQueue, counting } = require('./queuing');
const { Readable, Controller } = require('./readable-state');

/** @type {import('../webidl/interfaces').Slots<DefaultController>} */
const controllers = slots('ReadableStreamDefaultController');

class DefaultController extends Controller {
  /** @type {object} */
  object = controllers.create(ReadableStreamDefaultController, this);
  #queue;
  #size;

  /** @param {Readable} stream @param {import('./queuing').Strategy} strategy */
  constructor(stream, strategy) {
    const queue = new SizedQueue();
    super(stream, strategy.highWaterMark, queue);
    this.#queue = queue;
    this.#size = strategy.size;
  }

  /** @param {unknown} chunk */
  enqueue(chunk) {
    if (!this.isOpen) return;
    if (this.stream.pendingReads > 0) {
      this.stream.fulfill(chunk);
    } else {
      try {
        this.#queue.push(chunk, this.#size(chunk));
      } catch (error) {
        this.error(error);
        throw error;
      }
    }
    this.pullIfNeeded();
  }

  /** @override @param {import('./readable-state').ReadRequest} request */
  read(request) {
    if (this.#queue.length === 0) {
      super.read(request);
    } else {
      const chunk = this.#queue.shift();
      this.drained();
      request.chunk(chunk);
    }
  }
}

class ReadableStreamDefaultController {
  constructor() { throw illegalConstructor(); }

  close() {
    controllers.of(this).requireOpen('close');
    controllers.of(this).close();
  }

  /** @param {unknown} chunk */
  enqueue(chunk = undefined) {
    const controller = controllers.of(this);
    controller.requireOpen('enqueue in');
    controller.enqueue(chunk);
  }

  /** @param {unknown} error */
  error(error = undefined) { controllers.of(this).error(error); }
}

defineAttributes(ReadableStreamDefaultController, controllers, ['desiredSize']);
defineInterfaces(ReadableStreamDefaultController);

/** A stream that has not started. @param {import('./queuing').Strategy} strategy @returns {Readable<DefaultController>} */
const newDefaultStream = (strategy) => new Readable((stream) => new DefaultController(stream, strategy));

/** @param {import('./readable-state').Source<DefaultController>} source */
function createReadable(source, strategy = counting(1)) {
  const stream = newDefaultStream(strategy);
  stream.controller.start(source);
  return stream;
}

module.exports = { ReadableStreamDefaultController, DefaultController, newDefaultStream, createReadable };
