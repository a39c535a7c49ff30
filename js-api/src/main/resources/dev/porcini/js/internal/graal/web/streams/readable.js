// https://streams.spec.whatwg.org/#rs-class, and its two readers.
'use strict';

const { slots, defineInterfaces, defineAttributes, include } = require('../webidl/interfaces');
const { isObject, toDictionary, optional, toEnum, toUnsigned } = require('../webidl/conversions');
const { Deferred, ignore, react, promising, invoke } = require('../webidl/promises');
const { toStrategyInit, strategyOf, callbacksOf } = require('./queuing');
const { Reader } = require('./readable-state');

/** @typedef {import('./readable-state').Readable} Readable */

/** @type {import('../webidl/interfaces').Slots<Readable>} */
const readables = slots('ReadableStream');
/** @type {import('../webidl/interfaces').Slots<Reader>} */
const defaultReaders = slots('ReadableStreamDefaultReader');
/** @type {import('../webidl/interfaces').Slots<Reader>} */
const byobReaders = slots('ReadableStreamBYOBReader');

/** The ReadableStream of a stream that the host made. @param {Readable} stream */
const exposeReadable = (stream) => stream.object ??= readables.create(ReadableStream, stream);

/** @param {unknown} value */
function toPipeOptions(value) {
  const options = toDictionary(value, 'The options');
  return {
    preventAbort: Boolean(options.preventAbort),
    preventCancel: Boolean(options.preventCancel),
    preventClose: Boolean(options.preventClose),
    signal: optional(options.signal, (signal) => require('../dom/abort').signals.of(signal, 'The signal')),
  };
}

class ReadableStream {
  /** @param {unknown} source @param {unknown} strategy */
  constructor(source = undefined, strategy = undefined) {
    if (source !== undefined && !isObject(source)) throw new TypeError('ReadableStream: the source must be an object');
    const init = toStrategyInit(strategy);
    const members = toDictionary(source, 'The source');
    const chunkSize = optional(members.autoAllocateChunkSize, (size) => toUnsigned(size, 'autoAllocateChunkSize'));
    const [cancel, pull, start] = callbacksOf(members, 'cancel', 'pull', 'start');
    const isForBytes = optional(members.type, (type) => toEnum(type, ['bytes'], 'ReadableStream: the type'));
    if (isForBytes && init.size) throw new RangeError('The strategy of a byte stream cannot have a size');
    if (isForBytes && chunkSize === 0) throw new TypeError('autoAllocateChunkSize must not be 0');
    const stream = isForBytes
      ? require('./byte-controller').newByteStream(strategyOf(init, 0).highWaterMark, chunkSize)
      : require('./default-controller').newDefaultStream(strategyOf(init, 1));
    stream.object = readables.attach(this, stream);
    const { object } = stream.controller;
    stream.controller.start({
      start: () => start && Reflect.apply(start, source, [object]),
      pull: () => invoke(pull, source, object),
      cancel: (reason) => invoke(cancel, source, reason),
    });
  }

  /** @param {unknown} iterable @returns {object} */
  static from(iterable) { return exposeReadable(require('./iteration').streamFrom(iterable)); }

  /** @param {unknown} reason */
  cancel(reason = undefined) {
    return promising(() => {
      const stream = readables.of(this);
      if (stream.locked) throw new TypeError('Cannot cancel a ReadableStream that is locked to a reader');
      return stream.cancel(reason);
    });
  }

  /** @param {unknown} options */
  getReader(options = undefined) {
    readables.of(this);
    const byob = optional(toDictionary(options, 'The options').mode, (mode) => toEnum(mode, ['byob'], 'getReader: the mode'));
    return byob ? new ReadableStreamBYOBReader(this) : new ReadableStreamDefaultReader(this);
  }

  /** @param {unknown} transform @param {unknown} options */
  pipeThrough(transform, options = undefined) {
    const stream = readables.of(this);
    const pair = toDictionary(transform, 'pipeThrough: the transform');
    const { readable } = pair;
    readables.of(readable, "pipeThrough: the transform's readable");
    const writable = require('./writable').writables.of(pair.writable, "pipeThrough: the transform's writable");
    react(require('./pipe').pipe(stream, writable, toPipeOptions(options)), undefined, ignore);
    return readable;
  }

  /** @param {unknown} destination @param {unknown} options */
  pipeTo(destination, options = undefined) {
    return promising(() => require('./pipe').pipe(
      readables.of(this), require('./writable').writables.of(destination, 'pipeTo: the destination'), toPipeOptions(options)));
  }

  /** @returns {object[]} */
  tee() { return require('./tee').tee(readables.of(this)).map(exposeReadable); }

  /** @param {unknown} options */
  values(options = undefined) {
    return require('./iteration').iterate(readables.of(this), Boolean(toDictionary(options, 'The options').preventCancel));
  }
}

/** @param {(request: import('./readable-state').ReadRequest) => void} start */
function promiseOfRead(start) {
  const result = new Deferred();
  start({
    chunk: (value) => result.resolve({ value, done: false }),
    close: (value) => result.resolve({ value, done: true }),
    error: (error) => result.reject(error),
  });
  return result.promise;
}

class ReadableStreamDefaultReader {
  /** @param {unknown} stream */
  constructor(stream) { defaultReaders.attach(this, new Reader(readables.of(stream, 'The stream'))); }
  read() { return promising(() => promiseOfRead((request) => defaultReaders.of(this).read(request))); }
}

class ReadableStreamBYOBReader {
  /** @param {unknown} stream */
  constructor(stream) { byobReaders.attach(this, new Reader(readables.of(stream, 'The stream'), true)); }

  /** @param {unknown} view @param {unknown} options */
  read(view, options = undefined) {
    return promising(() => {
      const { toView, elementSizeOf } = require('./byte-controller');
      const reader = byobReaders.of(this);
      const target = toView(view, 'read: the argument');
      const min = optional(toDictionary(options, 'The options').min, (count) => toUnsigned(count, 'read: min')) ?? 1;
      if (target.byteLength === 0 || min === 0) throw new TypeError('read: neither the view nor min may be empty');
      if (min > target.byteLength / elementSizeOf(target)) throw new RangeError('read: min is more than the view can hold');
      return promiseOfRead((request) => reader.readInto(target, min, request));
    });
  }
}

/** @param {Function} type @param {typeof defaultReaders} readers */
function includeGenericReader(type, readers) {
  include(type, {
    get closed() { return promising(() => readers.of(this).closed.promise); },
    /** @param {unknown} reason */
    cancel(reason = undefined) { return promising(() => readers.of(this).owned.cancel(reason)); },
    releaseLock() { if (readers.of(this).stream) readers.of(this).release(); },
  });
}

includeGenericReader(ReadableStreamDefaultReader, defaultReaders);
includeGenericReader(ReadableStreamBYOBReader, byobReaders);
defineAttributes(ReadableStream, readables, ['locked']);
Object.defineProperty(ReadableStream.prototype, Symbol.asyncIterator, { value: ReadableStream.prototype.values, writable: true, configurable: true });
defineInterfaces(ReadableStream, ReadableStreamDefaultReader, ReadableStreamBYOBReader);

module.exports = { ReadableStream, ReadableStreamDefaultReader, ReadableStreamBYOBReader, readables, exposeReadable };
