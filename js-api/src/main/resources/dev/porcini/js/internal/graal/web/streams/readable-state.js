// A readable stream, its reader and what its two kinds of controller share, as no script sees them.
// https://streams.spec.whatwg.org/#rs-all-abstract-ops
'use strict';

const { Deferred, ignore, resolved, rejected, react } = require('../webidl/promises');
const { Queue } = require('./queuing');

/**
 * What to do with the outcome of a read. Only a read into a view gets one back on closing.
 * @typedef {{ chunk(chunk: any): void, close(view?: any): void, error(error: unknown): void }} ReadRequest
 */

/**
 * Where the chunks come from. Each step gets the stream's controller.
 * @template C
 * @typedef {object} Source
 * @property {(controller: C) => unknown} [start]
 * @property {(controller: C) => Promise<unknown>} [pull]
 * @property {(reason: unknown) => Promise<unknown>} [cancel]
 */

/** Every step is named, so that none is looked for on Object.prototype. */
const NO_SOURCE = { start: undefined, pull: undefined, cancel: undefined };

/** @template {Controller} [C=Controller] */
class Readable {
  /** @type {'readable' | 'closed' | 'errored'} */
  state = 'readable';
  /** @type {unknown} */
  storedError;
  disturbed = false;
  /** @type {Reader | undefined} */
  reader;
  /** The ReadableStream, once a script has one. @type {object | undefined} */
  object;
  /** @type {C} */
  controller;

  /** @param {(stream: Readable<any>) => C} makeController */
  constructor(makeController) {
    this.controller = makeController(this);
  }

  get locked() { return this.reader !== undefined; }
  get pendingReads() { return this.reader?.requests.length ?? 0; }

  /** @param {unknown} reason */
  cancel(reason) {
    this.disturbed = true;
    if (this.state === 'closed') return resolved();
    if (this.state === 'errored') return rejected(this.storedError);
    this.close();
    for (const request of this.reader?.requests.drain() ?? []) request.close(undefined);
    return react(this.controller.cancel(reason), ignore);
  }

  /** Reads into a view stay pending, until the source gives their buffers back. */
  close() {
    this.state = 'closed';
    const { reader } = this;
    reader?.closed.resolve();
    if (reader && !reader.byob) for (const request of reader.requests.drain()) request.close();
  }

  /** @param {unknown} error */
  error(error) {
    this.state = 'errored';
    this.storedError = error;
    this.reader?.fail(error);
  }

  /** @param {ReadRequest} request */
  addRequest(request) { this.reader?.requests.push(request); }

  /** @param {unknown} chunk */
  fulfill(chunk, done = false) {
    const request = this.reader?.requests.shift();
    if (done) request?.close(chunk);
    else request?.chunk(chunk);
  }
}

class Reader {
  /** @type {Readable | undefined} */
  stream;
  closed = new Deferred();
  /** @type {Queue<ReadRequest>} */
  requests = new Queue();

  /** @param {Readable} stream */
  constructor(stream, byob = false) {
    if (stream.locked) throw new TypeError('The ReadableStream is locked to a reader');
    if (byob && !stream.controller.isForBytes) throw new TypeError("Only a stream of the type 'bytes' can be read into a view");
    this.byob = byob;
    this.stream = stream;
    stream.reader = this;
    if (stream.state === 'closed') this.closed.resolve();
    else if (stream.state === 'errored') this.closed.rejectQuietly(stream.storedError);
  }

  /** The stream, which a reader that is released no longer has. */
  get owned() {
    if (!this.stream) throw new TypeError('The reader has been released');
    return this.stream;
  }

  /** @param {ReadRequest} request */
  read(request) {
    const stream = this.owned;
    stream.disturbed = true;
    if (stream.state === 'closed') request.close();
    else if (stream.state === 'errored') request.error(stream.storedError);
    else stream.controller.read(request);
  }

  /** @param {ArrayBufferView} view @param {number} min @param {ReadRequest} request */
  readInto(view, min, request) {
    const stream = /** @type {Readable<import('./byte-controller').ByteController>} */ (this.owned);
    stream.disturbed = true;
    if (stream.state === 'errored') request.error(stream.storedError);
    else stream.controller.readInto(view, min, request);
  }

  release() {
    const stream = this.owned;
    stream.controller.released();
    this.stream = stream.reader = undefined;
    this.fail(new TypeError('The reader has been released'));
  }

  /** @param {unknown} error */
  fail(error) {
    this.closed = this.closed.rejectQuietly(error);
    for (const request of this.requests.drain()) request.error(error);
  }
}

/** Decides when to pull. A subclass holds the queue. */
class Controller {
  isForBytes = false;
  closeRequested = false;
  #started = false;
  #pulling = false;
  #pullAgain = false;
  #highWaterMark;
  /** Dropped once the stream needs nothing more of it. @type {Source<any>} */
  #source = NO_SOURCE;
  /** @type {{ length: number, totalSize: number, clear(): void }} */
  #queue;

  /** @param {Readable} stream @param {number} highWaterMark @param {{ length: number, totalSize: number, clear(): void }} queue */
  constructor(stream, highWaterMark, queue) {
    this.stream = stream;
    this.#highWaterMark = highWaterMark;
    this.#queue = queue;
  }

  /** @param {Source<any>} source */
  start(source) {
    this.#source = { ...NO_SOURCE, ...source };
    react(resolved(this.#source.start?.(this)), () => {
      this.#started = true;
      this.pullIfNeeded();
    }, (error) => this.error(error));
  }

  get isOpen() { return !this.closeRequested && this.stream.state === 'readable'; }

  get desiredSize() {
    const { state } = this.stream;
    if (state === 'errored') return null;
    return state === 'closed' ? 0 : this.#highWaterMark - this.#queue.totalSize;
  }

  get wantsChunks() { return this.isOpen && this.#started && (this.stream.pendingReads > 0 || Number(this.desiredSize) > 0); }

  /** @param {string} action */
  requireOpen(action) {
    if (!this.isOpen) throw new TypeError(`Cannot ${action} a stream that is ${this.stream.state === 'errored' ? 'errored' : 'closed'}`);
  }

  pullIfNeeded() {
    if (!this.wantsChunks) return;
    this.#pullAgain = this.#pulling;
    if (this.#pulling) return;
    this.#pulling = true;
    react(this.#source.pull?.(this) ?? resolved(), () => {
      const again = this.#pullAgain;
      this.#pulling = this.#pullAgain = false;
      if (again) this.pullIfNeeded();
    }, (error) => this.error(error));
  }

  /** After a chunk has left the queue. */
  drained() {
    if (this.closeRequested && this.#queue.length === 0) this.finish();
    else this.pullIfNeeded();
  }

  close() {
    if (!this.isOpen) return;
    if (this.#queue.length > 0) this.closeRequested = true;
    else this.finish();
  }

  finish() {
    this.#source = NO_SOURCE;
    this.stream.close();
  }

  /** @param {unknown} error */
  error(error) {
    if (this.stream.state !== 'readable') return;
    this.discard();
    this.#source = NO_SOURCE;
    this.stream.error(error);
  }

  /** @param {unknown} reason */
  cancel(reason) {
    this.discard();
    const source = this.#source;
    this.#source = NO_SOURCE;
    return source.cancel?.(reason) ?? resolved();
  }

  discard() { this.#queue.clear(); }

  /** A read that the queue cannot answer. @param {ReadRequest} request */
  read(request) {
    this.stream.addRequest(request);
    this.pullIfNeeded();
  }

  /** The reader has let go of the stream. */
  released() {}
}

module.exports = { Readable, Reader, Controller };
