// https://streams.spec.whatwg.org/#rbs-controller-class
'use strict';

const { slots, illegalConstructor, defineInterfaces, defineAttributes } = require('../webidl/interfaces');
const { toUnsigned } = require('../webidl/conversions');
const { Queue } = require('./queuing');
const { Readable, Controller } = require('./readable-state');

const kindOf = native('value.kindOf');
const intrinsic = native('value.intrinsic');
const isDetached = native('buffer.isDetached');
const transfer = native('buffer.transfer');

/** @typedef {import('./readable-state').ReadRequest} ReadRequest */

/** @param {unknown} view @param {string} label @returns {ArrayBufferView<ArrayBuffer>} */
function toView(view, label) {
  if (!ArrayBuffer.isView(view) || kindOf(view.buffer) !== 'ArrayBuffer') throw new TypeError(`${label} must be a view of an ArrayBuffer`);
  if (isDetached(view.buffer)) throw new TypeError(`${label} is a view of a detached buffer`);
  return /** @type {ArrayBufferView<ArrayBuffer>} */ (view);
}

/** @param {ArrayBufferView} view @returns {number} */
const elementSizeOf = (view) => intrinsic(kindOf(view)).BYTES_PER_ELEMENT ?? 1;

/** A buffer that waits to be filled. Each time that it changes hands it is transferred, so that no two sides can write it. */
class PullInto {
  filled = 0;

  /** @param {ArrayBufferView} view @param {number} min @param {'default' | 'byob' | 'none'} reader */
  constructor(view, min, reader) {
    this.type = intrinsic(kindOf(view));
    this.elementSize = elementSizeOf(view);
    this.minimumFill = min * this.elementSize;
    this.offset = view.byteOffset;
    this.length = view.byteLength;
    this.reader = reader;
    this.buffer = transfer(view.buffer);
    this.bufferLength = this.buffer.byteLength;
  }

  get room() { return new Uint8Array(this.buffer, this.offset + this.filled, this.length - this.filled); }

  /** A copy of the last bytes that were filled. @param {number} count */
  tail(count) { return new Uint8Array(this.buffer, this.offset + this.filled - count, count).slice(); }

  toView() { return new this.type(transfer(this.buffer), this.offset, this.filled / this.elementSize); }
}

class ByteQueue {
  /** @type {Queue<{ bytes: Uint8Array }>} */
  #chunks = new Queue();
  totalSize = 0;

  get length() { return this.#chunks.length; }

  /** @param {Uint8Array} bytes */
  push(bytes) {
    this.#chunks.push({ bytes });
    this.totalSize += bytes.length;
  }

  /** Removes the first chunk, or as much of it as is wanted. */
  take(most = Infinity) {
    const head = this.#chunks.peek();
    const taken = head.bytes.length > most ? head.bytes.subarray(0, most) : head.bytes;
    if (taken === head.bytes) this.#chunks.shift();
    else head.bytes = head.bytes.subarray(most);
    this.totalSize -= taken.length;
    return taken;
  }

  clear() {
    this.#chunks.drain();
    this.totalSize = 0;
  }
}

/** @type {import('../webidl/interfaces').Slots<ByteController>} */
const controllers = slots('ReadableByteStreamController');

/** @typedef {{ controller: ByteController | undefined, view: Uint8Array<ArrayBuffer> | null }} ByobRequest */
/** @type {import('../webidl/interfaces').Slots<ByobRequest>} */
const requests = slots('ReadableStreamBYOBRequest');

class ByteController extends Controller {
  /** @override */
  isForBytes = true;
  /** @type {object} */
  object = controllers.create(ReadableByteStreamController, this);
  /** @type {Queue<PullInto>} */
  #pullIntos = new Queue();
  /** @type {object | null} */
  #byobRequest = null;
  #queue;
  #autoAllocateSize;

  /** @param {Readable} stream @param {number} highWaterMark @param {number} [autoAllocateSize] */
  constructor(stream, highWaterMark, autoAllocateSize) {
    const queue = new ByteQueue();
    super(stream, highWaterMark, queue);
    this.#queue = queue;
    this.#autoAllocateSize = autoAllocateSize;
  }

  get hasPullInto() { return this.#pullIntos.length > 0; }

  get byobRequest() {
    if (this.#byobRequest === null && this.hasPullInto) {
      this.#byobRequest = requests.create(ReadableStreamBYOBRequest, { controller: this, view: this.#pullIntos.peek().room });
    }
    return this.#byobRequest;
  }

  /** The view of the current request, if there is one. */
  get byobView() { return this.byobRequest && requests.of(this.byobRequest).view; }

  /** @override */
  close() {
    const first = this.#pullIntos.peek();
    if (this.isOpen && this.#queue.length === 0 && first && first.filled % first.elementSize !== 0) {
      const error = new TypeError('The stream was closed in the middle of an element of the view that is being filled');
      this.error(error);
      throw error;
    }
    super.close();
  }

  /** @param {ArrayBufferView} chunk */
  enqueue(chunk) {
    if (!this.isOpen) return;
    const { byteOffset, byteLength } = chunk;
    const bytes = new Uint8Array(transfer(chunk.buffer), byteOffset, byteLength);
    if (this.hasPullInto) {
      const first = this.#pullIntos.peek();
      first.buffer = transfer(first.buffer);
      this.#invalidateRequest();
      if (first.reader === 'none') this.#requeue(first);
    }
    const { stream } = this;
    if (stream.reader?.byob) {
      this.#queue.push(bytes);
      this.#commit(this.#fillFromQueue());
    } else {
      while (stream.reader && stream.pendingReads > 0 && this.#queue.length > 0) this.read(stream.reader.requests.shift());
      if (stream.pendingReads === 0) {
        this.#queue.push(bytes);
      } else {
        if (this.hasPullInto) this.#pullIntos.shift();
        stream.fulfill(bytes);
      }
    }
    this.pullIfNeeded();
  }

  /** @override @param {ReadRequest} request */
  read(request) {
    if (this.#queue.length > 0) {
      const bytes = this.#queue.take();
      this.drained();
      request.chunk(bytes);
      return;
    }
    try {
      if (this.#autoAllocateSize) this.#pullIntos.push(new PullInto(new Uint8Array(this.#autoAllocateSize), 1, 'default'));
    } catch (error) {
      request.error(error);
      return;
    }
    super.read(request);
  }

  /** @param {ArrayBufferView} view @param {number} min @param {ReadRequest} request */
  readInto(view, min, request) {
    let pullInto;
    try {
      pullInto = new PullInto(view, min, 'byob');
    } catch (error) {
      request.error(error);
      return;
    }
    if (this.hasPullInto) {
      this.#pullIntos.push(pullInto);
      this.stream.addRequest(request);
    } else if (this.stream.state === 'closed') {
      request.close(pullInto.toView());
    } else if (this.#fill(pullInto)) {
      const filled = pullInto.toView();
      this.drained();
      request.chunk(filled);
    } else if (this.closeRequested) {
      const error = new TypeError('The stream has too few bytes left to fill the view');
      this.error(error);
      request.error(error);
    } else {
      this.#pullIntos.push(pullInto);
      super.read(request);
    }
  }

  /** @param {number} written */
  respond(written) {
    const first = this.#pullIntos.peek();
    this.#checkWritten(written);
    if (first.filled + written > first.length) throw new RangeError(`${written} bytes are more than the view has room for`);
    first.buffer = transfer(first.buffer);
    this.#accept(first, written);
  }

  /** @param {ArrayBufferView} view */
  respondWithNewView(view) {
    const first = this.#pullIntos.peek();
    const written = view.byteLength;
    this.#checkWritten(written);
    if (first.offset + first.filled !== view.byteOffset || first.bufferLength !== view.buffer.byteLength || first.filled + written > first.length) {
      throw new RangeError("The new view must start where the request's does, be no longer, and have a buffer of the same size");
    }
    first.buffer = transfer(view.buffer);
    this.#accept(first, written);
  }

  /** Closes the stream, and gives back the buffers that wait. */
  end() {
    this.close();
    if (this.stream.state === 'closed' && this.hasPullInto) this.respond(0);
  }

  /** @override */
  discard() {
    this.#invalidateRequest();
    this.#pullIntos.drain();
    super.discard();
  }

  /** The source may still be writing the first buffer, so that one stays. @override */
  released() {
    const [first] = this.#pullIntos.drain();
    if (!first) return;
    first.reader = 'none';
    this.#pullIntos.push(first);
  }

  /** @param {number} written */
  #checkWritten(written) {
    if ((this.stream.state === 'closed') !== (written === 0)) {
      throw new TypeError('A response must have no bytes if the stream is closed, and some if it is not');
    }
  }

  /** @param {PullInto} first @param {number} written */
  #accept(first, written) {
    this.#invalidateRequest();
    first.filled += written;
    if (this.stream.state === 'closed') {
      if (first.reader === 'none') this.#pullIntos.shift();
      if (this.stream.reader?.byob) this.#commit(Array.from({ length: this.stream.pendingReads }, () => this.#pullIntos.shift()));
    } else if (first.reader === 'none') {
      this.#requeue(first);
      this.#commit(this.#fillFromQueue());
    } else if (first.filled >= first.minimumFill) {
      this.#pullIntos.shift();
      const remainder = first.filled % first.elementSize;
      if (remainder > 0) this.#queue.push(first.tail(remainder));
      first.filled -= remainder;
      this.#commit([first, ...this.#fillFromQueue()]);
    }
    this.pullIfNeeded();
  }

  /** Keeps the bytes of a buffer whose reader has gone. @param {PullInto} first */
  #requeue(first) {
    if (first.filled > 0) this.#queue.push(first.tail(first.filled));
    this.#pullIntos.shift();
  }

  /** Moves bytes from the queue, and says whether the buffer then has enough. @param {PullInto} pullInto */
  #fill(pullInto) {
    const most = Math.min(pullInto.length, pullInto.filled + this.#queue.totalSize);
    const aligned = most - most % pullInto.elementSize;
    const ready = aligned >= pullInto.minimumFill;
    for (const goal = ready ? aligned : most; pullInto.filled < goal;) {
      const bytes = this.#queue.take(goal - pullInto.filled);
      pullInto.room.set(bytes);
      pullInto.filled += bytes.length;
    }
    return ready;
  }

  /** All are filled before any is committed, since committing can run a script. */
  #fillFromQueue() {
    const filled = [];
    while (this.hasPullInto && this.#queue.length > 0) {
      if (this.#fill(this.#pullIntos.peek())) filled.push(this.#pullIntos.shift());
    }
    return filled;
  }

  /** @param {PullInto[]} pullIntos */
  #commit(pullIntos) {
    for (const pullInto of pullIntos) {
      if (this.stream.pendingReads > 0) this.stream.fulfill(pullInto.toView(), this.stream.state === 'closed');
    }
  }

  #invalidateRequest() {
    if (this.#byobRequest) Object.assign(requests.of(this.#byobRequest), { controller: undefined, view: null });
    this.#byobRequest = null;
  }
}

class ReadableByteStreamController {
  constructor() { throw illegalConstructor(); }

  close() {
    controllers.of(this).requireOpen('close');
    controllers.of(this).close();
  }

  /** @param {unknown} chunk */
  enqueue(chunk) {
    const controller = controllers.of(this);
    const view = toView(chunk, 'enqueue: the chunk');
    if (view.byteLength === 0) throw new TypeError('enqueue: the chunk must not be empty');
    controller.requireOpen('enqueue in');
    controller.enqueue(view);
  }

  /** @param {unknown} error */
  error(error = undefined) { controllers.of(this).error(error); }
}

/** @param {unknown} request */
function controllerOf(request) {
  const { controller } = requests.of(request);
  if (!controller) throw new TypeError('The request has been answered already');
  return controller;
}

class ReadableStreamBYOBRequest {
  constructor() { throw illegalConstructor(); }

  /** @param {unknown} bytesWritten */
  respond(bytesWritten) {
    const written = toUnsigned(bytesWritten, 'respond: the count');
    const controller = controllerOf(this);
    toView(requests.of(this).view, "respond: the request's view");
    controller.respond(written);
  }

  /** @param {unknown} view */
  respondWithNewView(view) { controllerOf(this).respondWithNewView(toView(view, 'respondWithNewView: the argument')); }
}

defineAttributes(ReadableByteStreamController, controllers, ['byobRequest', 'desiredSize']);
defineAttributes(ReadableStreamBYOBRequest, requests, ['view']);
defineInterfaces(ReadableByteStreamController, ReadableStreamBYOBRequest);

/** A stream that has not started. @param {number} highWaterMark @param {number} [autoAllocateSize] @returns {Readable<ByteController>} */
const newByteStream = (highWaterMark, autoAllocateSize) => new Readable((stream) => new ByteController(stream, highWaterMark, autoAllocateSize));

/** @param {import('./readable-state').Source<ByteController>} source */
function createByteStream(source) {
  const stream = newByteStream(0);
  stream.controller.start(source);
  return stream;
}

module.exports = { ReadableByteStreamController, ReadableStreamBYOBRequest, ByteController, toView, elementSizeOf, newByteStream, createByteStream };
