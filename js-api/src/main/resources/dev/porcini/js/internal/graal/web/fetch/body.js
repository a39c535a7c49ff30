// https://fetch.spec.whatwg.org/#body-mixin. Content stays plain bytes until a script asks for a stream.
'use strict';

const { include, interfaceOf } = require('../webidl/interfaces');
const { isObject } = require('../webidl/conversions');

const encode = native('encoding.encode');
const decodeUtf8 = native('encoding.decodeUtf8');

/** @typedef {import('../streams/readable-state').Readable} Readable */
/** @typedef {import('../dom/abort').Signal} Signal */

class Body {
  /** The body's own, until they are read. @type {Uint8Array | undefined} */
  #bytes;
  /** @type {Readable | undefined} */
  #stream;
  #signal;

  /** @param {Uint8Array | Readable} content @param {Signal} [signal] fails the bytes if it aborts before they are read */
  constructor(content, signal) {
    if (ArrayBuffer.isView(content)) this.#bytes = content;
    else this.#stream = content;
    this.#signal = signal;
  }

  get isStreamed() { return this.#stream !== undefined; }
  get used() { return this.#stream ? this.#stream.disturbed : this.#bytes === undefined; }

  get stream() {
    if (this.#stream) return this.#stream;
    const { used } = this;
    const bytes = this.#takeBytes();
    /** @type {(() => void) | undefined} */
    let forgetSignal;
    const stream = this.#stream = require('../streams/byte-controller').createByteStream({
      start: (controller) => {
        const fail = () => controller.error(this.#signal?.reason);
        if (this.#signal?.aborted) fail();
        else forgetSignal = this.#signal?.onAbort(fail);
      },
      async pull(controller) {
        forgetSignal?.();
        if (bytes.length > 0) controller.enqueue(bytes);
        controller.end();
      },
      cancel: async () => forgetSignal?.(),
    });
    if (used) readAll(stream).catch(() => {});
    return stream;
  }

  requireUsable() {
    if (this.used || this.#stream?.locked) throw new TypeError('The body has already been read');
  }

  clone() {
    this.requireUsable();
    if (this.#bytes) return new Body(this.#bytes.slice(), this.#signal);
    const [kept, given] = require('../streams/tee').tee(this.stream, require('../html/structured-clone').structuredClone);
    this.#stream = kept;
    return new Body(given);
  }

  /** Moves the content to a new body, and leaves this one used. */
  take() {
    this.requireUsable();
    if (!this.#stream) return new Body(this.#takeBytes(), this.#signal);
    const proxy = require('../streams/transform').createTransform((chunk) => [chunk], () => []);
    require('../streams/pipe').pipe(this.#stream, proxy.input).catch(() => {});
    return new Body(proxy.output);
  }

  /** @param {Signal} [signal] cancels a stream @returns {Promise<Uint8Array>} */
  async consume(signal) {
    this.requireUsable();
    if (this.#stream) return readAll(this.#stream, signal);
    const bytes = this.#takeBytes();
    if (this.#signal?.aborted) throw this.#signal.reason;
    return bytes;
  }

  #takeBytes() {
    const bytes = this.#bytes ?? new Uint8Array();
    this.#bytes = undefined;
    return bytes;
  }
}

/** @param {Readable} stream @param {Signal} [signal] @returns {Promise<Uint8Array>} */
function readAll(stream, signal) {
  const { toBytes, concatenate } = require('../webidl/buffers');
  const { ignore, soon } = require('../webidl/promises');
  const reader = new (require('../streams/readable-state').Reader)(stream);
  const cancel = () => { stream.cancel(signal?.reason).catch(ignore); };
  if (signal?.aborted) cancel();
  const forgetSignal = signal?.onAbort(cancel);
  /** @type {Uint8Array[]} */
  const chunks = [];
  /** @type {Promise<void>} */
  const ended = new Promise((resolve, reject) => {
    /** @type {import('../streams/readable-state').ReadRequest} */
    const request = {
      chunk(chunk) {
        if (native('value.kindOf')(chunk) !== 'Uint8Array') {
          reject(new TypeError("A body's stream must give Uint8Arrays"));
        } else {
          chunks.push(toBytes(chunk, 'A chunk'));
          soon(() => reader.read(request));
        }
      },
      close: () => resolve(),
      error: reject,
    };
    reader.read(request);
  });
  return ended.finally(forgetSignal).then(() => concatenate(chunks));
}

/**
 * The bytes of anything that a body can be made of but a stream, and their type. The bytes are the caller's.
 * @param {unknown} init @returns {{ bytes: Uint8Array, type?: string, isText?: boolean }}
 */
function extractBytes(init) {
  switch (isObject(init) && interfaceOf(init)) {
    case 'Blob': case 'File': {
      const { bytes, type } = require('../file/blob').blobs.of(init);
      return { bytes: bytes.slice(), type };
    }
    case 'FormData':
      return require('./multipart').encodeMultipart(require('../xhr/form-data').forms.of(init).entries);
    case 'URLSearchParams':
      return { bytes: encode(require('../url/search-params').formOf(init)), type: 'application/x-www-form-urlencoded;charset=UTF-8' };
    default: {
      const bytes = native('buffer.copy')(init);
      return bytes ? { bytes } : { bytes: encode(`${init}`), type: 'text/plain;charset=UTF-8', isText: true };
    }
  }
}

/** Makes a body of what a script gave, and supplies the content type. @param {unknown} init @param {import('./header-list').HeaderList} headers */
function extractBody(init, headers) {
  if (isObject(init) && interfaceOf(init) === 'ReadableStream') {
    const body = new Body(require('../streams/readable').readables.of(init));
    body.requireUsable();
    return body;
  }
  const { bytes, type } = extractBytes(init);
  headers.defaultType(type);
  return new Body(bytes);
}

/** @typedef {{ body: Body | null, headers: import('./header-list').HeaderList }} Message */

/** @param {Message} message */
const consumeBody = async ({ body }) => body?.consume() ?? new Uint8Array();

/** Adds the members that Request and Response share. @template {Message} M @param {Function} type @param {import('../webidl/interfaces').Slots<M>} messages */
function includeBody(type, messages) {
  /** @param {unknown} object */
  const bytesOf = (object) => consumeBody(messages.of(object));
  /** @param {unknown} object */
  const typeOf = (object) => require('../mime-type').extractMimeType(messages.of(object).headers.get('content-type'));
  include(type, {
    get headers() { return messages.of(this).headers.object; },
    get body() {
      const { body } = messages.of(this);
      return body && require('../streams/readable').exposeReadable(body.stream);
    },
    get bodyUsed() { return messages.of(this).body?.used ?? false; },
    async arrayBuffer() { return (await bytesOf(this)).buffer; },
    async bytes() { return bytesOf(this); },
    async blob() { return require('../file/blob').createBlob(await bytesOf(this), `${typeOf(this) ?? ''}`); },
    async formData() { return require('./multipart').decodeForm(await bytesOf(this), typeOf(this)); },
    async json() { return JSON.parse(decodeUtf8(await bytesOf(this))); },
    async text() { return decodeUtf8(await bytesOf(this)); },
  });
}

module.exports = { Body, extractBytes, extractBody, consumeBody, includeBody };
