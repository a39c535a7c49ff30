// A writable stream with its controller, and its writer, as no script sees them.
// https://streams.spec.whatwg.org/#ws-all-abstract-ops
'use strict';

const { Deferred, resolved, rejected, react } = require('../webidl/promises');
const { Queue, SizedQueue } = require('./queuing');

/**
 * @typedef {object} Sink
 * @property {() => unknown} [start]
 * @property {(chunk: any) => Promise<unknown>} [write]
 * @property {() => Promise<unknown>} [close]
 * @property {(reason: unknown) => Promise<unknown>} [abort]
 */

/** Stands in the queue after the last chunk. */
const CLOSE = Symbol('close');

/** A stream is "erroring" while it waits for the sink to finish what it is doing. */
class Writable {
  /** @type {'writable' | 'erroring' | 'errored' | 'closed'} */
  state = 'writable';
  /** @type {unknown} */
  storedError;
  /** @type {Writer | undefined} */
  writer;
  /** The WritableStream, once a script has one. @type {object | undefined} */
  object;
  backpressure;
  #started = false;
  #highWaterMark;
  /** @type {((chunk: unknown) => number) | undefined} */
  #size;
  /** @type {Sink} */
  #sink = {};
  #queue = new SizedQueue();
  /** @type {Queue<Deferred>} */
  #writes = new Queue();
  /** @type {Deferred | undefined} */
  #close;
  /** @type {'write' | 'close' | undefined} */
  #inFlight;
  /** @type {{ done: Deferred, reason: unknown, wasErroring: boolean } | undefined} */
  #abort;
  /** Made when the sink asks for it or the stream is aborted. @type {import('../dom/abort').Signal | undefined} */
  #signal;

  /** @param {import('./queuing').Strategy} strategy */
  constructor(strategy) {
    this.#highWaterMark = strategy.highWaterMark;
    this.#size = strategy.size;
    this.backpressure = strategy.highWaterMark <= 0;
  }

  /** @param {Sink} sink */
  start(sink) {
    this.#sink = sink;
    react(resolved(sink.start?.()), () => {
      this.#started = true;
      this.#advance();
    }, (error) => {
      this.#started = true;
      this.#dealWithRejection(error);
    });
    return this;
  }

  get locked() { return this.writer !== undefined; }
  get isClosing() { return this.#close !== undefined; }
  get signal() { return this.#signal ??= new (require('../dom/abort').Signal)(); }
  get #isOver() { return this.state === 'closed' || this.state === 'errored'; }

  get desiredSize() {
    if (this.state === 'errored' || this.state === 'erroring') return null;
    return this.state === 'closed' ? 0 : this.#highWaterMark - this.#queue.totalSize;
  }

  /** @param {unknown} reason */
  abort(reason) {
    if (!this.#isOver) this.signal.abort(reason);
    // A listener of the signal may have ended the stream.
    if (this.#isOver) return resolved();
    if (this.#abort) return this.#abort.done.promise;
    const done = new Deferred();
    const wasErroring = this.state === 'erroring';
    this.#abort = { done, reason, wasErroring };
    if (!wasErroring) this.#startErroring(reason);
    return done.promise;
  }

  close() {
    if (this.#isOver || this.isClosing) return rejected(new TypeError(`Cannot close a WritableStream that is ${this.#isOver ? this.state : 'closing'}`));
    const { promise } = this.#close = new Deferred();
    if (this.backpressure && this.state === 'writable') this.writer?.ready.resolve();
    this.#queue.push(CLOSE, 0);
    this.#advance();
    return promise;
  }

  /** @param {unknown} chunk */
  sizeOf(chunk) {
    try {
      return this.#size?.(chunk) ?? 1;
    } catch (error) {
      this.error(error);
      return 1;
    }
  }

  /** @param {unknown} chunk @param {number} size */
  write(chunk, size) {
    if (this.state !== 'errored' && (this.isClosing || this.state === 'closed')) return rejected(new TypeError('Cannot write to a WritableStream that is closed'));
    if (this.state !== 'writable') return rejected(this.storedError);
    const written = new Deferred();
    this.#writes.push(written);
    try {
      this.#queue.push(chunk, size);
    } catch (error) {
      this.error(error);
      return written.promise;
    }
    this.#updateBackpressure();
    this.#advance();
    return written.promise;
  }

  /** @param {unknown} error */
  error(error) {
    if (this.state !== 'writable') return;
    this.#takeSink();
    this.#startErroring(error);
  }

  /** Lets go of the script's callbacks, which the stream needs at most once more. */
  #takeSink() {
    const sink = this.#sink;
    this.#sink = {};
    this.#size = undefined;
    return sink;
  }

  #advance() {
    if (!this.#started || this.#inFlight) return;
    if (this.state === 'erroring') this.#finishErroring();
    else if (this.#queue.length > 0 && this.#queue.peek() === CLOSE) this.#processClose();
    else if (this.#queue.length > 0) this.#processWrite(this.#queue.peek());
  }

  /** @param {unknown} chunk */
  #processWrite(chunk) {
    const written = this.#writes.shift();
    this.#inFlight = 'write';
    react(this.#sink.write?.(chunk) ?? resolved(), () => {
      written.resolve();
      this.#inFlight = undefined;
      this.#queue.shift();
      this.#updateBackpressure();
      this.#advance();
    }, (error) => {
      if (this.state === 'writable') this.#takeSink();
      written.reject(error);
      this.#inFlight = undefined;
      this.#dealWithRejection(error);
    });
  }

  #processClose() {
    this.#inFlight = 'close';
    this.#queue.shift();
    /** @param {(request: Deferred) => void} settle */
    const conclude = (settle) => {
      for (const request of [this.#close, this.#abort?.done]) if (request) settle(request);
      this.#inFlight = this.#close = this.#abort = undefined;
    };
    react(this.#takeSink().close?.() ?? resolved(), () => {
      conclude((request) => request.resolve());
      this.state = 'closed';
      this.storedError = undefined;
      this.writer?.closed.resolve();
    }, (error) => {
      conclude((request) => request.reject(error));
      this.#dealWithRejection(error);
    });
  }

  #updateBackpressure() {
    if (this.isClosing || this.state !== 'writable') return;
    const backpressure = Number(this.desiredSize) <= 0;
    if (this.writer && backpressure !== this.backpressure) {
      if (backpressure) this.writer.ready = new Deferred();
      else this.writer.ready.resolve();
    }
    this.backpressure = backpressure;
  }

  /** @param {unknown} error */
  #dealWithRejection(error) {
    if (this.state === 'writable') this.#startErroring(error);
    else this.#finishErroring();
  }

  /** @param {unknown} error */
  #startErroring(error) {
    this.state = 'erroring';
    this.storedError = error;
    if (this.writer) this.writer.ready = this.writer.ready.rejectQuietly(error);
    this.#advance();
  }

  #finishErroring() {
    this.state = 'errored';
    this.#queue.clear();
    for (const written of this.#writes.drain()) written.reject(this.storedError);
    const abort = this.#abort;
    this.#abort = undefined;
    if (!abort || abort.wasErroring) {
      abort?.done.reject(this.storedError);
      this.#rejectClosing();
      return;
    }
    react(this.#takeSink().abort?.(abort.reason) ?? resolved(), () => {
      abort.done.resolve();
      this.#rejectClosing();
    }, (error) => {
      abort.done.reject(error);
      this.#rejectClosing();
    });
  }

  #rejectClosing() {
    this.#close?.reject(this.storedError);
    this.#close = undefined;
    if (this.writer?.closed.pending) this.writer.closed.rejectQuietly(this.storedError);
  }
}

class Writer {
  /** @type {Writable | undefined} */
  stream;
  ready = new Deferred();
  closed = new Deferred();

  /** @param {Writable} stream */
  constructor(stream) {
    if (stream.locked) throw new TypeError('The WritableStream is locked to a writer');
    this.stream = stream;
    stream.writer = this;
    const { state, storedError } = stream;
    if (state === 'erroring' || state === 'errored') this.ready.rejectQuietly(storedError);
    else if (state === 'closed' || stream.isClosing || !stream.backpressure) this.ready.resolve();
    if (state === 'errored') this.closed.rejectQuietly(storedError);
    else if (state === 'closed') this.closed.resolve();
  }

  /** The stream, which a writer that is released no longer has. */
  get owned() {
    if (!this.stream) throw new TypeError('The writer has been released');
    return this.stream;
  }

  /** The strategy may release the writer as it sizes the chunk. @param {unknown} chunk */
  write(chunk) {
    const size = this.owned.sizeOf(chunk);
    return this.owned.write(chunk, size);
  }

  release() {
    const error = new TypeError('The writer has been released');
    this.ready = this.ready.rejectQuietly(error);
    this.closed = this.closed.rejectQuietly(error);
    this.stream = this.owned.writer = undefined;
  }
}

module.exports = { Writable, Writer };
