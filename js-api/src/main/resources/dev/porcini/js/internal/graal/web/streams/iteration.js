// A stream as an async iterator, and the reverse: https://streams.spec.whatwg.org/#rs-asynciterator
'use strict';

const { slots } = require('../webidl/interfaces');
const { isObject } = require('../webidl/conversions');
const { Deferred, resolved, react, promising } = require('../webidl/promises');
const { counting } = require('./queuing');
const { Reader } = require('./readable-state');

/** Runs each step once the one before it has settled. */
class Iteration {
  /** @type {Promise<unknown> | undefined} */
  #ongoing;
  #finished = false;
  #reader;
  #preventCancel;

  /** @param {Reader} reader @param {boolean} preventCancel */
  constructor(reader, preventCancel) {
    this.#reader = reader;
    this.#preventCancel = preventCancel;
  }

  next() {
    return this.#inTurn(() => {
      if (this.#finished) return resolved({ value: undefined, done: true });
      const read = new Deferred();
      let done = false;
      this.#reader.read({
        chunk: (chunk) => read.resolve(chunk),
        close: () => {
          this.#reader.release();
          done = true;
          read.resolve();
        },
        error: (error) => {
          this.#reader.release();
          read.reject(error);
        },
      });
      return react(read.promise, (value) => {
        this.#finished = done;
        return { value, done };
      }, (error) => {
        this.#finished = true;
        throw error;
      });
    });
  }

  /** @param {unknown} value */
  return(value) {
    return react(this.#inTurn(() => {
      if (this.#finished) return resolved();
      this.#finished = true;
      const cancelled = this.#preventCancel ? resolved() : this.#reader.owned.cancel(value);
      this.#reader.release();
      return cancelled;
    }), () => ({ value, done: true }));
  }

  /** @param {() => Promise<unknown>} step */
  #inTurn(step) {
    const result = this.#ongoing = this.#ongoing ? react(this.#ongoing, step, step) : step();
    const settled = () => { if (this.#ongoing === result) this.#ongoing = undefined; };
    react(result, settled, settled);
    return result;
  }
}

/** @type {import('../webidl/interfaces').Slots<Iteration>} */
const iterations = slots('ReadableStream AsyncIterator');

const prototype = Object.setPrototypeOf({
  next() { return promising(() => iterations.of(this).next()); },
  /** @param {unknown} value */
  return(value) { return promising(() => iterations.of(this).return(value)); },
}, Object.getPrototypeOf(Object.getPrototypeOf(async function* () {}).prototype));
Object.defineProperty(prototype, Symbol.toStringTag, { value: 'ReadableStream AsyncIterator', configurable: true });

/** @param {import('./readable-state').Readable} stream @param {boolean} preventCancel @returns {object} */
const iterate = (stream, preventCancel) => iterations.create({ prototype }, new Iteration(new Reader(stream), preventCancel));

/** @param {unknown} result */
function toIteratorResult(result) {
  if (!isObject(result)) throw new TypeError("ReadableStream.from: the iterator's result is not an object");
  return result;
}

/** @param {any} iterable */
function streamFrom(iterable) {
  const asyncMethod = iterable?.[Symbol.asyncIterator];
  const method = asyncMethod ?? iterable?.[Symbol.iterator];
  if (typeof method !== 'function') throw new TypeError('ReadableStream.from: the argument must be iterable');
  const iterator = Reflect.apply(method, iterable, []);
  if (!isObject(iterator)) throw new TypeError('ReadableStream.from: the iterator is not an object');
  const { next } = iterator;

  /** The values of an iterator that is not asynchronous may be promises. @param {Function} step @param {unknown[]} args */
  function advance(step, ...args) {
    const result = Reflect.apply(step, iterator, args);
    if (method === asyncMethod) return resolved(result);
    const { done, value } = toIteratorResult(result);
    return react(resolved(value), (settled) => ({ done, value: settled }));
  }

  return require('./default-controller').createReadable({
    pull: (controller) => promising(() => react(advance(next), (result) => {
      if (toIteratorResult(result).done) controller.close();
      else controller.enqueue(result.value);
    })),
    cancel: (reason) => promising(() => {
      const finish = iterator.return;
      return finish === undefined || finish === null ? resolved() : react(advance(finish, reason), (result) => { toIteratorResult(result); });
    }),
  }, counting(0));
}

module.exports = { iterate, streamFrom };
