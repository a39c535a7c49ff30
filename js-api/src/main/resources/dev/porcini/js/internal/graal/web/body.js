// The content of a Request or a Response. It stays plain bytes until a script asks for a stream.
(function (native, require) {
  'use strict';

  class Body {
    #bytes;
    #stream;
    #used = false;

    constructor(bytes, stream) {
      this.#bytes = bytes;
      this.#stream = stream;
    }

    /** Makes a body of what a script gave, and supplies the content type if the headers have none. */
    static from(init, headers) {
      if (init === undefined || init === null) return new Body();
      const tag = init[Symbol.toStringTag];
      if (tag === 'ReadableStream') {
        const body = new Body(undefined, init);
        body.#requireUsable();
        return body;
      }
      const { viewOf, bytesOf } = require('blob');
      const bytes = viewOf(init)?.slice();
      const textType = tag === 'URLSearchParams' ? 'application/x-www-form-urlencoded' : 'text/plain';
      const type = bytes ? bytesOf(init) && init.type : `${textType};charset=UTF-8`;
      if (type && !headers.has('content-type')) headers.set('content-type', type);
      return new Body(bytes ?? require('encoding').toBytes(`${init}`));
    }

    get isNull() { return !this.#bytes && !this.#stream; }
    get used() { return this.#used || (this.#stream !== undefined && require('streams').isDisturbed(this.#stream)); }

    get stream() {
      if (this.isNull) return null;
      if (!this.#stream) {
        this.#stream = require('streams').streamOf(this.#used ? [] : this.#bytes);
        if (this.#used) this.#stream.getReader();
      }
      return this.#stream;
    }

    #requireUsable() {
      if (this.used || this.#stream?.locked) throw new TypeError('The body has already been read');
    }

    clone() {
      this.#requireUsable();
      if (!this.#stream) return new Body(this.#bytes?.slice());
      const [kept, given] = this.#stream.tee();
      this.#stream = kept;
      return new Body(undefined, given);
    }

    /** Moves the content to a new body, and leaves this one used. */
    take() {
      this.#requireUsable();
      this.#used = !this.isNull;
      return new Body(this.#bytes, this.#stream);
    }

    async consume() {
      this.#requireUsable();
      this.#used = !this.isNull;
      if (!this.#stream) return this.#bytes ?? new Uint8Array();
      const chunks = [];
      for (let reader = this.#stream.getReader(), result; !(result = await reader.read()).done;) {
        if (!(result.value instanceof Uint8Array)) throw new TypeError("A body's stream must give Uint8Arrays");
        chunks.push(result.value);
      }
      return require('blob').concatenate(chunks);
    }
  }

  /** Adds the members that Request and Response share. */
  function includeBody(type, bodyOf) {
    const text = async (message) => require('encoding').toText(await bodyOf(message).consume());
    Object.defineProperties(type.prototype, Object.getOwnPropertyDescriptors({
      get body() { return bodyOf(this).stream; },
      get bodyUsed() { return bodyOf(this).used; },
      async arrayBuffer() { return (await bodyOf(this).consume()).buffer; },
      async bytes() { return bodyOf(this).consume(); },
      async blob() { return new (require('blob').Blob)([await bodyOf(this).consume()], { type: this.headers.get('content-type') }); },
      async json() { return JSON.parse(await text(this)); },
      async text() { return text(this); },
    }));
  }

  return { Body, includeBody };
})
