// Structured cloning. A value is written to a flat list of primitives and handles, which any realm can read.
(function (native, require) {
  'use strict';
  const { isObject, requireArguments, toDictionary } = require('idl');
  const kindOf = native('clone.kindOf');
  const hasAutoLength = native('clone.hasAutoLength');
  const isMemoryBuffer = native('clone.isMemoryBuffer');
  const copyBytes = native('clone.copyBytes');
  const share = native('clone.share');
  const revive = native('clone.revive');

  const WRAPPERS = { Boolean, Number, String, BigInt };
  const ERRORS = { __proto__: null, Error, EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError };
  // The web's own classes are ordinary objects to GraalJS. These cannot be cloned.
  const PLATFORM_TAGS = new Set([
    'MessagePort', 'MessageChannel', 'Worker', 'URL', 'URLSearchParams', 'Headers', 'Request', 'Response', 'ReadableStream',
    'AbortController', 'AbortSignal', 'Event', 'MessageEvent', 'EventTarget', 'TextDecoder', 'TextEncoder',
  ]);

  function refuse(message) {
    throw require('dom-exception').error('DataCloneError', message);
  }

  const isPort = (value) => value[Symbol.toStringTag] === 'MessagePort' && require('messaging').isPort(value);

  class Writer {
    list = [];
    #ids = new Map();

    /** Transferred ports take the first numbers, so that the reader has them before any value. */
    constructor(ports) {
      for (const port of ports) this.#ids.set(port, this.#ids.size);
    }

    write(value) {
      if (typeof value === 'symbol' || typeof value === 'function') refuse(`A ${typeof value} cannot be cloned`);
      if (!isObject(value)) return this.list.push('primitive', value);
      if (this.#ids.has(value)) return this.list.push('reference', this.#ids.get(value));
      this.#ids.set(value, this.#ids.size);
      const shared = share(value);
      return shared === undefined ? this.#writeObject(value, kindOf(value)) : this.list.push('shared', shared);
    }

    #writeObject(value, kind) {
      const { list } = this;
      if (ArrayBuffer.isView(value)) {
        list.push('view', kind, value.byteOffset, hasAutoLength(value) ? undefined : value.length ?? value.byteLength);
        return this.write(value.buffer);
      }
      switch (kind) {
        case 'Array':
          list.push(kind, value.length);
          return this.#writeProperties(value);
        case 'Object':
          return this.#writeOrdinary(value, value[Symbol.toStringTag]);
        case 'Boolean': case 'Number': case 'String': case 'BigInt':
          return list.push('wrapper', WRAPPERS[kind].prototype.valueOf.call(value));
        case 'Date':
          return list.push(kind, Date.prototype.getTime.call(value));
        case 'RegExp':
          return list.push(kind, value.source, value.flags);
        case 'ArrayBuffer':
          if (value.detached) refuse('A detached ArrayBuffer cannot be cloned');
          return list.push(kind, copyBytes(value), value.resizable ? value.maxByteLength : undefined);
        case 'Map': case 'Set': {
          const items = kind === 'Map' ? [...Map.prototype.entries.call(value)].flat() : [...Set.prototype.values.call(value)];
          list.push(kind, items.length);
          return items.forEach((item) => this.write(item));
        }
        case 'Error':
          return this.#writeError(value);
        default:
          return refuse(`An object of kind ${kind} cannot be cloned`);
      }
    }

    #writeOrdinary(value, tag) {
      if (PLATFORM_TAGS.has(tag) || (typeof tag === 'string' && tag.startsWith('WebAssembly.'))) refuse(`A ${tag} cannot be cloned`);
      const bytes = tag === 'Blob' || tag === 'File' ? require('blob').bytesOf(value) : undefined;
      if (bytes) return this.list.push(tag, copyBytes(bytes), value.type, value.name, value.lastModified);
      this.list.push('Object');
      return this.#writeProperties(value);
    }

    #writeError(error) {
      const dom = error[Symbol.toStringTag] === 'DOMException';
      const message = dom || Object.hasOwn(error, 'message') ? `${error.message}` : undefined;
      const hasCause = Object.hasOwn(error, 'cause');
      this.list.push('Error', dom, `${error.name}`, message, `${error.stack}`, hasCause);
      if (hasCause) this.write(error.cause);
    }

    #writeProperties(object) {
      for (const key of Object.keys(object)) {
        if (!Object.hasOwn(object, key)) continue;
        this.list.push(key);
        this.write(object[key]);
      }
      this.list.push(null);
    }
  }

  class Reader {
    #list;
    #at = 0;
    #objects;

    constructor(list, ports) {
      this.#list = list;
      this.#objects = [...ports];
    }

    #next() { return this.#list[this.#at++]; }

    read() {
      const kind = this.#next();
      if (kind === 'primitive') return this.#next();
      if (kind === 'reference') return this.#objects[this.#next()];
      // An object has its number before its content is read, which may refer back to it.
      const id = this.#objects.push(undefined) - 1;
      const object = this.#objects[id] = this.#create(kind);
      this.#fill(object, kind);
      return object;
    }

    #create(kind) {
      switch (kind) {
        case 'Object': return {};
        case 'Array': return new Array(this.#next());
        case 'Map': return new Map();
        case 'Set': return new Set();
        case 'wrapper': return Object(this.#next());
        case 'Date': return new Date(this.#next());
        case 'RegExp': return new RegExp(this.#next(), this.#next());
        case 'shared': return revive(this.#next());
        case 'ArrayBuffer': {
          const [bytes, maxByteLength] = [revive(this.#next()), this.#next()];
          if (maxByteLength === undefined) return bytes.buffer;
          const buffer = new ArrayBuffer(bytes.length, { maxByteLength });
          new Uint8Array(buffer).set(bytes);
          return buffer;
        }
        case 'view': {
          const [type, offset, length] = [this.#next(), this.#next(), this.#next()];
          return new globalThis[type](this.read(), offset, length);
        }
        case 'Error': {
          const [dom, name, message] = [this.#next(), this.#next(), this.#next()];
          const error = dom ? require('dom-exception').error(name, message) : new (ERRORS[name] ?? Error)(message);
          return Object.defineProperty(error, 'stack', { value: this.#next(), writable: true, configurable: true });
        }
        default: {
          const [bytes, type, name, lastModified] = [revive(this.#next()), this.#next(), this.#next(), this.#next()];
          const { Blob, File } = require('blob');
          return kind === 'File' ? new File([bytes], name, { type, lastModified }) : new Blob([bytes], { type });
        }
      }
    }

    #fill(object, kind) {
      const define = (key, enumerable) =>
        Object.defineProperty(object, key, { value: this.read(), writable: true, enumerable, configurable: true });
      if (kind === 'Object' || kind === 'Array') {
        for (let key; (key = this.#next()) !== null;) define(key, true);
      } else if (kind === 'Map') {
        for (let left = this.#next(); left > 0; left -= 2) object.set(this.read(), this.read());
      } else if (kind === 'Set') {
        for (let left = this.#next(); left > 0; left--) object.add(this.read());
      } else if (kind === 'Error' && this.#next()) {
        define('cause', false);
      }
    }
  }

  /** The list for a value: the number of ports, their handles, and then the value. Nothing is detached if it fails. */
  function serialize(value, transfer = []) {
    const items = [...transfer];
    if (!items.every(isObject)) throw new TypeError('Only objects can be transferred');
    if (new Set(items).size < items.length) refuse('An object is in the transfer list twice');
    const ports = items.filter(isPort);
    const buffers = items.filter((item) => !isPort(item));
    const writer = new Writer(ports);
    writer.write(value);
    if (buffers.some((item) => kindOf(item) !== 'ArrayBuffer')) refuse('Only an ArrayBuffer or a MessagePort can be transferred');
    if (buffers.some((buffer) => buffer.detached) || ports.some((port) => !require('messaging').isTransferable(port))) {
      refuse('An object in the transfer list is already detached');
    }
    if (buffers.some(isMemoryBuffer)) throw new TypeError('The buffer of a WebAssembly.Memory cannot be transferred');
    for (const buffer of buffers) buffer.transfer(0);
    return [ports.length, ...ports.map((port) => require('messaging').detach(port))].concat(writer.list);
  }

  function deserialize(list) {
    const ports = list.slice(1, 1 + list[0]).map((handle) => require('messaging').adopt(handle));
    return { data: new Reader(list.slice(1 + ports.length), ports).read(), ports: Object.freeze(ports) };
  }

  function structuredClone(value, options = undefined) {
    requireArguments('structuredClone', arguments.length, 1);
    return deserialize(serialize(value, toDictionary(options, 'The options').transfer)).data;
  }

  return { structuredClone, serialize, deserialize };
})
