// Readable streams with default readers, as a body's `body` needs them.
(function (native, require) {
  'use strict';
  const { INTERNAL, requireInternal, interfaces, toDictionary } = require('idl');
  const ignore = () => {};

  /** The state that a stream, its controller and its reader share. */
  class Source {
    state = 'readable';
    failure;
    disturbed = false;
    /** The resolvers of the current reader's `closed`, while the stream is locked. */
    lock;
    closing = false;
    #queue = [];
    #queuedSize = 0;
    #reads = [];
    #started = false;
    #pulling = false;
    #pullAgain = false;
    #underlying;
    #strategy;
    #controller = new ReadableStreamDefaultController(INTERNAL, this);

    constructor(underlying, strategy) {
      this.#underlying = underlying;
      this.#strategy = strategy;
      Promise.resolve(underlying.start?.(this.#controller)).then(() => {
        this.#started = true;
        this.#pullIfNeeded();
      }, (error) => this.fail(error));
    }

    get desiredSize() {
      if (this.state === 'readable') return this.#strategy.highWaterMark - this.#queuedSize;
      return this.state === 'closed' ? 0 : null;
    }

    #pullIfNeeded() {
      if (!this.#started || this.closing || this.state !== 'readable') return;
      if (this.#reads.length === 0 && this.desiredSize <= 0) return;
      this.#pullAgain = this.#pulling;
      if (this.#pulling) return;
      this.#pulling = true;
      Promise.try(() => this.#underlying.pull?.(this.#controller)).then(() => {
        this.#pulling = false;
        if (this.#pullAgain) this.#pullIfNeeded();
      }, (error) => this.fail(error));
    }

    enqueue(value) {
      if (this.#reads.length > 0) {
        this.#reads.shift().resolve({ value, done: false });
      } else {
        const size = Number(this.#strategy.size?.(value) ?? 1);
        this.#queue.push({ value, size });
        this.#queuedSize += size;
      }
      this.#pullIfNeeded();
    }

    close() {
      this.closing = true;
      if (this.#queue.length > 0) return;
      this.state = 'closed';
      for (const read of this.#reads.splice(0)) read.resolve({ value: undefined, done: true });
      this.lock?.resolve();
    }

    fail(error) {
      if (this.state !== 'readable') return;
      this.state = 'errored';
      this.failure = error;
      this.#queue = [];
      this.rejectReads(error);
    }

    rejectReads(error) {
      for (const read of this.#reads.splice(0)) read.reject(error);
      this.lock?.reject(error);
    }

    read() {
      this.disturbed = true;
      if (this.state === 'errored') return Promise.reject(this.failure);
      if (this.state === 'closed') return Promise.resolve({ value: undefined, done: true });
      const read = Promise.withResolvers();
      if (this.#queue.length > 0) {
        const { value, size } = this.#queue.shift();
        this.#queuedSize -= size;
        read.resolve({ value, done: false });
      } else {
        this.#reads.push(read);
      }
      if (this.closing) this.close();
      else this.#pullIfNeeded();
      return read.promise;
    }

    async cancel(reason) {
      this.disturbed = true;
      if (this.state === 'errored') throw this.failure;
      if (this.state === 'closed') return;
      this.#queue = [];
      this.close();
      await this.#underlying.cancel?.(reason);
    }
  }

  class ReadableStreamDefaultController {
    #source;
    constructor(token = undefined, source = undefined) {
      requireInternal(token);
      this.#source = source;
    }
    #open() {
      if (this.#source.closing || this.#source.state !== 'readable') throw new TypeError('The stream is closed');
      return this.#source;
    }
    get desiredSize() { return this.#source.desiredSize; }
    enqueue(chunk = undefined) { this.#open().enqueue(chunk); }
    close() { this.#open().close(); }
    error(error = undefined) { this.#source.fail(error); }
  }

  let sourceOf;

  class ReadableStreamDefaultReader {
    #source;
    #closed = Promise.withResolvers();

    constructor(stream) {
      const source = sourceOf(stream);
      if (source.lock) throw new TypeError('The stream is locked to another reader');
      this.#source = source;
      source.lock = this.#closed;
      this.#closed.promise.catch(ignore);
      if (source.state === 'closed') this.#closed.resolve();
      if (source.state === 'errored') this.#closed.reject(source.failure);
    }
    #held() {
      if (!this.#source) throw new TypeError('The reader has been released');
      return this.#source;
    }
    get closed() { return this.#closed.promise; }
    async read() { return this.#held().read(); }
    async cancel(reason = undefined) { return this.#held().cancel(reason); }
    releaseLock() {
      if (!this.#source) return;
      this.#source.rejectReads(new TypeError('The reader has been released'));
      this.#source = this.#source.lock = undefined;
    }
  }

  async function* chunksOf(reader, preventCancel) {
    try {
      for (let result; !(result = await reader.read()).done;) yield result.value;
    } finally {
      if (!preventCancel) await reader.cancel();
      reader.releaseLock();
    }
  }

  class ReadableStream {
    #source;

    constructor(underlying = undefined, strategy = undefined) {
      const source = toDictionary(underlying, 'The source');
      const { highWaterMark = source.type === 'bytes' ? 0 : 1, size } = toDictionary(strategy, 'The strategy');
      if (!(highWaterMark >= 0)) throw new RangeError('The high-water mark must not be negative');
      this.#source = new Source(source, { highWaterMark, size });
    }

    static from(iterable) {
      const iterator = (async function* () { yield* iterable; })();
      return new ReadableStream({
        async pull(controller) {
          const { value, done } = await iterator.next();
          if (done) controller.close();
          else controller.enqueue(value);
        },
        cancel: (reason) => iterator.return(reason),
      }, { highWaterMark: 0 });
    }

    get locked() { return this.#source.lock !== undefined; }
    async cancel(reason = undefined) {
      if (this.locked) throw new TypeError('The stream is locked to a reader');
      return this.#source.cancel(reason);
    }
    getReader(options = undefined) {
      if (options?.mode !== undefined) throw new TypeError('getReader: only the default mode is supported');
      return new ReadableStreamDefaultReader(this);
    }
    values(options = undefined) { return chunksOf(this.getReader(), options?.preventCancel); }
    [Symbol.asyncIterator](options = undefined) { return this.values(options); }

    tee() {
      const reader = this.getReader();
      const open = new Set();
      const pull = () => reader.read().then(({ value, done }) => {
        for (const controller of open) done ? controller.close() : controller.enqueue(value);
        if (done) open.clear();
      }, (error) => open.forEach((controller) => controller.error(error)));
      return [0, 1].map(() => {
        let own;
        const cancel = (reason) => (open.delete(own) && open.size === 0 ? reader.cancel(reason) : undefined);
        return new ReadableStream({ start: (controller) => open.add(own = controller), pull, cancel }, { highWaterMark: 0 });
      });
    }

    static {
      sourceOf = (stream) => stream.#source;
    }
  }

  return {
    ...interfaces(ReadableStream, ReadableStreamDefaultReader, ReadableStreamDefaultController),
    isDisturbed: (stream) => sourceOf(stream).disturbed,
    streamOf: (bytes) => new ReadableStream({
      start(controller) {
        if (bytes.length > 0) controller.enqueue(bytes);
        controller.close();
      },
    }),
  };
})
