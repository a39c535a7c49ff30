// https://streams.spec.whatwg.org/#ts-class
'use strict';

const { slots, illegalConstructor, defineInterfaces } = require('../webidl/interfaces');
const { isObject, toDictionary } = require('../webidl/conversions');
const { Deferred, resolved, react, invoke } = require('../webidl/promises');
const { counting, toStrategyInit, strategyOf, callbacksOf } = require('./queuing');
const { createReadable } = require('./default-controller');
const { Writable } = require('./writable-state');
const { exposeReadable } = require('./readable');
const { exposeWritable } = require('./writable');

/**
 * @typedef {object} Transformer
 * @property {(chunk: unknown) => Promise<unknown>} [transform]
 * @property {() => Promise<unknown>} [flush]
 * @property {(reason: unknown) => Promise<unknown>} [cancel]
 */

class Transform {
  started = new Deferred();
  /** @type {Transformer} */
  transformer = {};
  #backpressure = true;
  #backpressureChanged = new Deferred();
  /** Whichever side ends first runs the transformer's last step, and the other waits for that. @type {Deferred | undefined} */
  #finish;

  constructor(writableStrategy = counting(1), readableStrategy = counting(0)) {
    const start = () => this.started.promise;
    this.input = new Writable(writableStrategy).start({
      start,
      write: (chunk) => this.#write(chunk),
      close: () => this.#close(),
      abort: (reason) => this.#abort(reason),
    });
    this.output = createReadable({
      start,
      pull: () => {
        this.#setBackpressure(false);
        return this.#backpressureChanged.promise;
      },
      cancel: (reason) => this.#cancel(reason),
    }, readableStrategy);
  }

  get readable() { return exposeReadable(this.output); }
  get writable() { return exposeWritable(this.input); }

  /** @param {unknown} chunk */
  enqueue(chunk) {
    const { controller } = this.output;
    controller.requireOpen('enqueue in');
    try {
      controller.enqueue(chunk);
    } catch (error) {
      this.#failInput(error);
      throw this.output.storedError;
    }
    if (!controller.wantsChunks && !this.#backpressure) this.#setBackpressure(true);
  }

  /** @param {unknown} error */
  error(error) {
    this.output.controller.error(error);
    this.#failInput(error);
  }

  terminate() {
    this.output.controller.close();
    this.#failInput(new TypeError('The TransformStream has been terminated'));
  }

  /** @param {unknown} error */
  #failInput(error) {
    this.transformer = {};
    this.input.error(error);
    if (this.#backpressure) this.#setBackpressure(false);
  }

  /** @param {boolean} backpressure */
  #setBackpressure(backpressure) {
    this.#backpressureChanged.resolve();
    this.#backpressureChanged = new Deferred();
    this.#backpressure = backpressure;
  }

  /** @param {unknown} chunk @returns {Promise<unknown>} */
  #write(chunk) {
    const transform = () => {
      if (this.input.state === 'erroring') throw this.input.storedError;
      // The readable side is being cancelled, and will fail this side with its reason.
      if (this.#finish) return react(this.#finish.promise, () => { throw this.input.storedError; });
      return react(this.transformer.transform?.(chunk) ?? resolved(), undefined, (error) => {
        this.error(error);
        throw error;
      });
    };
    return this.#backpressure ? react(this.#backpressureChanged.promise, transform) : transform();
  }

  #close() {
    const { controller } = this.output;
    return this.#end(({ flush }) => flush?.(), this.output, () => controller.close(), (error) => controller.error(error));
  }

  /** @param {unknown} reason */
  #abort(reason) {
    const { controller } = this.output;
    return this.#end(({ cancel }) => cancel?.(reason), this.output, () => controller.error(reason), (error) => controller.error(error));
  }

  /** @param {unknown} reason */
  #cancel(reason) {
    return this.#end(({ cancel }) => cancel?.(reason), this.input, () => this.#failInput(reason), (error) => this.#failInput(error));
  }

  /**
   * @param {(transformer: Transformer) => Promise<unknown> | undefined} lastStep
   * @param {{ state: string, storedError: unknown }} otherSide
   * @param {() => void} endOtherSide @param {(error: unknown) => void} failOtherSide
   */
  #end(lastStep, otherSide, endOtherSide, failOtherSide) {
    if (this.#finish) return this.#finish.promise;
    const finish = this.#finish = new Deferred();
    const outcome = lastStep(this.transformer) ?? resolved();
    this.transformer = {};
    react(outcome, () => {
      if (otherSide.state === 'errored') return finish.reject(otherSide.storedError);
      endOtherSide();
      return finish.resolve();
    }, (error) => {
      failOtherSide(error);
      finish.reject(error);
    });
    return finish.promise;
  }
}

/** @type {import('../webidl/interfaces').Slots<Transform>} */
const controllers = slots('TransformStreamDefaultController');
/** @type {import('../webidl/interfaces').Slots<{ readable: object, writable: object }>} */
const transforms = slots('TransformStream');

class TransformStream {
  /** @param {unknown} transformer @param {unknown} writableStrategy @param {unknown} readableStrategy */
  constructor(transformer = undefined, writableStrategy = undefined, readableStrategy = undefined) {
    if (transformer !== undefined && !isObject(transformer)) throw new TypeError('TransformStream: the transformer must be an object');
    const writableInit = toStrategyInit(writableStrategy);
    const readableInit = toStrategyInit(readableStrategy);
    const members = toDictionary(transformer, 'The transformer');
    const [cancel, flush] = callbacksOf(members, 'cancel', 'flush');
    const { readableType } = members;
    const [start, transform] = callbacksOf(members, 'start', 'transform');
    if (members.writableType !== undefined || readableType !== undefined) throw new RangeError('TransformStream: a transformer cannot have a type');
    const stream = new Transform(strategyOf(writableInit, 1), strategyOf(readableInit, 0));
    transforms.attach(this, stream);
    const controller = controllers.create(TransformStreamDefaultController, stream);
    stream.transformer = {
      transform: (chunk) => (transform ? invoke(transform, transformer, chunk, controller) : invoke(stream.enqueue, stream, chunk)),
      flush: () => invoke(flush, transformer, controller),
      cancel: (reason) => invoke(cancel, transformer, reason),
    };
    stream.started.resolve(start && Reflect.apply(start, transformer, [controller]));
  }

  get readable() { return transforms.of(this).readable; }
  get writable() { return transforms.of(this).writable; }
}

class TransformStreamDefaultController {
  constructor() { throw illegalConstructor(); }
  get desiredSize() { return controllers.of(this).output.controller.desiredSize; }
  /** @param {unknown} chunk */
  enqueue(chunk = undefined) { controllers.of(this).enqueue(chunk); }
  /** @param {unknown} reason */
  error(reason = undefined) { controllers.of(this).error(reason); }
  terminate() { controllers.of(this).terminate(); }
}

defineInterfaces(TransformStream, TransformStreamDefaultController);

/**
 * The stream inside a codec. Each step yields the chunks that it makes.
 * @param {(chunk: unknown) => Iterable<unknown>} transform @param {() => Iterable<unknown>} flush
 */
function createTransform(transform, flush) {
  const stream = new Transform();
  /** @param {Iterable<unknown>} chunks */
  const enqueueAll = (chunks) => { for (const chunk of chunks) stream.enqueue(chunk); };
  stream.transformer = {
    transform: (chunk) => invoke(() => enqueueAll(transform(chunk)), undefined),
    flush: () => invoke(() => enqueueAll(flush()), undefined),
  };
  stream.started.resolve();
  return stream;
}

module.exports = { TransformStream, TransformStreamDefaultController, transforms, createTransform };
