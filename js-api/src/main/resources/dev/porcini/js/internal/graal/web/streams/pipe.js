// https://streams.spec.whatwg.org/#readable-stream-pipe-to
'use strict';

const { Deferred, ignore, resolved, rejected, react, soon, waitForAll } = require('../webidl/promises');
const { Reader } = require('./readable-state');
const { Writer } = require('./writable-state');

/** @typedef {{ preventAbort?: boolean, preventCancel?: boolean, preventClose?: boolean, signal?: import('../dom/abort').Signal }} PipeOptions */
/** Why a pipe ends, if that is an error, which may be `undefined`. @typedef {{ error: unknown } | undefined} Failure */

class Pipe {
  done = new Deferred();
  #shuttingDown = false;
  #lastWrite = resolved();
  #forgetSignal = ignore;
  #source;
  #destination;
  #reader;
  #writer;

  /** @param {import('./readable-state').Readable} source @param {import('./writable-state').Writable} destination */
  constructor(source, destination) {
    this.#source = source;
    this.#destination = destination;
    this.#reader = new Reader(source);
    this.#writer = new Writer(destination);
    source.disturbed = true;
  }

  /** @param {PipeOptions} options */
  start({ preventAbort, preventCancel, preventClose, signal }) {
    const source = this.#source;
    const destination = this.#destination;
    if (signal) {
      const onAbort = () => this.#shutDown({ error: signal.reason }, () => waitForAll([
        !preventAbort && destination.state === 'writable' ? destination.abort(signal.reason) : resolved(),
        !preventCancel && source.state === 'readable' ? source.cancel(signal.reason) : resolved(),
      ]));
      if (signal.aborted) onAbort();
      else this.#forgetSignal = signal.onAbort(onAbort);
    }
    /** @param {unknown} error */
    const sourceFailed = (error) => this.#shutDown({ error }, preventAbort ? undefined : () => destination.abort(error));
    /** @param {unknown} error */
    const destinationFailed = (error) => this.#shutDown({ error }, preventCancel ? undefined : () => source.cancel(error));
    const sourceClosed = () => this.#shutDown(undefined, preventClose ? undefined : () => this.#closeDestination());

    // The standard gives these an order, for when several hold from the start.
    if (source.state === 'errored') sourceFailed(source.storedError);
    else if (destination.state === 'errored') destinationFailed(destination.storedError);
    else if (source.state === 'closed') sourceClosed();
    else if (destination.isClosing || destination.state === 'closed') destinationFailed(new TypeError('The destination of the pipe is closed'));
    react(this.#reader.closed.promise, sourceClosed, sourceFailed);
    react(this.#writer.closed.promise, undefined, destinationFailed);
    this.#pump();
  }

  #pump() {
    react(this.#writer.ready.promise, () => {
      if (!this.#shuttingDown) this.#reader.read({ chunk: (chunk) => this.#write(chunk), close: ignore, error: ignore });
    }, ignore);
  }

  /** The write waits for a microtask, so that a source's `enqueue` never runs the sink. @param {unknown} chunk */
  #write(chunk) {
    this.#lastWrite = soon(() => {
      if (!this.#writer.stream) return undefined;
      const written = react(this.#writer.write(chunk), undefined, ignore);
      this.#pump();
      return written;
    });
  }

  #closeDestination() {
    const destination = this.#destination;
    if (destination.isClosing || destination.state === 'closed') return resolved();
    return destination.state === 'errored' ? rejected(destination.storedError) : destination.close();
  }

  /** @param {Failure} failure @param {() => Promise<unknown>} [action] */
  #shutDown(failure, action) {
    if (this.#shuttingDown) return;
    this.#shuttingDown = true;
    const act = () => {
      if (action) react(action(), () => this.#finish(failure), (error) => this.#finish({ error }));
      else this.#finish(failure);
    };
    if (this.#destination.state === 'writable' && !this.#destination.isClosing) this.#afterWrites(act);
    else act();
  }

  /** A read that was under way may add another write meanwhile. @param {() => void} step */
  #afterWrites(step) {
    const awaited = this.#lastWrite;
    react(awaited, () => (awaited === this.#lastWrite ? soon(step) : this.#afterWrites(step)));
  }

  /** @param {Failure} failure */
  #finish(failure) {
    this.#writer.release();
    this.#reader.release();
    this.#forgetSignal();
    if (failure) this.done.reject(failure.error);
    else this.done.resolve();
  }
}

/** @param {import('./readable-state').Readable} source @param {import('./writable-state').Writable} destination @param {PipeOptions} options */
function pipe(source, destination, options = {}) {
  if (source.locked) throw new TypeError('Cannot pipe from a ReadableStream that is locked');
  if (destination.locked) throw new TypeError('Cannot pipe to a WritableStream that is locked');
  const piping = new Pipe(source, destination);
  piping.start(options);
  return piping.done.promise;
}

module.exports = { pipe };
