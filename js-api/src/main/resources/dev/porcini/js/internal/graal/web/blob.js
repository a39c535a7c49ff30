(function (native, require) {
  'use strict';
  const { interfaces, isObject, requireArguments, toDictionary } = require('idl');
  let bytesOf;

  /** The bytes of a buffer, a view or a Blob, not copied, or undefined for any other value. */
  function viewOf(value) {
    if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
    return value instanceof ArrayBuffer ? new Uint8Array(value) : bytesOf(value);
  }

  function concatenate(chunks) {
    const bytes = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
    let offset = 0;
    for (const chunk of chunks) {
      bytes.set(chunk, offset);
      offset += chunk.length;
    }
    return bytes;
  }

  class Blob {
    #bytes;
    #type;

    constructor(parts = [], options = undefined) {
      if (!isObject(parts)) throw new TypeError('Blob: the parts must be a sequence');
      this.#bytes = concatenate([...parts].map((part) => viewOf(part) ?? require('encoding').toBytes(`${part}`)));
      const type = `${toDictionary(options, 'The options').type ?? ''}`;
      this.#type = [...type].every((c) => c >= ' ' && c <= '~') ? type.toLowerCase() : '';
    }

    get size() { return this.#bytes.length; }
    get type() { return this.#type; }
    slice(start = 0, end = undefined, type = '') { return new Blob([this.#bytes.subarray(start, end)], { type }); }
    stream() { return require('streams').streamOf(this.#bytes.slice()); }
    async arrayBuffer() { return this.#bytes.slice().buffer; }
    async bytes() { return this.#bytes.slice(); }
    async text() { return require('encoding').toText(this.#bytes); }

    static {
      bytesOf = (value) => (isObject(value) && #bytes in value ? value.#bytes : undefined);
    }
  }

  class File extends Blob {
    #name;
    #lastModified;

    constructor(parts, name, options = undefined) {
      requireArguments('File', arguments.length, 2);
      super(parts, options);
      this.#name = `${name}`;
      this.#lastModified = Number(options?.lastModified ?? Date.now());
    }

    get name() { return this.#name; }
    get lastModified() { return this.#lastModified; }
  }

  return { ...interfaces(Blob, File), bytesOf, viewOf, concatenate };
})
