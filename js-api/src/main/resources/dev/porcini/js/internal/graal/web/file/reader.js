// https://w3c.github.io/FileAPI/#APIASynch and https://w3c.github.io/FileAPI/#FileReaderSync
'use strict';

const { slots, defineInterfaces, defineConstants, defineAttributes, include } = require('../webidl/interfaces');
const { optional, toDOMString } = require('../webidl/conversions');
const { EventTarget } = require('../dom/events');
const { defineHandlers } = require('../html/event-handlers');
const { fireProgress } = require('../xhr/progress-event');
const { blobs } = require('./blob');

const schedule = native('task.schedule');
const latin1 = native('encoding.decodeLatin1');

/** @typedef {import('./blob').Content} Content */

/** @type {Record<string, (content: Content, encoding?: string) => unknown>} */
const FORMATS = {
  readAsArrayBuffer: ({ bytes }) => bytes.slice().buffer,
  readAsBinaryString: ({ bytes }) => latin1(bytes),
  readAsText: ({ bytes, type }, encoding) =>
    native('encoding.sniffAndDecode')(bytes, encoding, require('../mime-type').parseMimeType(type)?.parameters.get('charset')),
  readAsDataURL: ({ bytes, type }) => `data:${type || 'application/octet-stream'};base64,${native('encoding.btoa')(latin1(bytes))}`,
};

const STATES = { EMPTY: 0, LOADING: 1, DONE: 2 };

/** `read` stands for the read that is under way. @type {import('../webidl/interfaces').Slots<{ readyState: number, result: unknown, error: unknown, read?: object }>} */
const readers = slots('FileReader');

/** @param {FileReader} reader @param {string} type @param {number} size */
function finish(reader, type, size) {
  const state = readers.of(reader);
  state.readyState = STATES.DONE;
  state.read = undefined;
  fireProgress(reader, type, size, size);
  // A listener may have begun another read.
  const end = () => state.readyState !== STATES.LOADING && fireProgress(reader, 'loadend', size, size);
  // Unless a script is waiting for `abort` to return, the microtasks of the listeners come first.
  if (type === 'abort') end();
  else schedule(end, 0, true);
}

/** @param {FileReader} reader @param {number} size @param {() => unknown} produce */
function read(reader, size, produce) {
  const state = readers.of(reader);
  if (state.readyState === STATES.LOADING) throw require('../webidl/dom-exception').domError('InvalidStateError', 'The FileReader is already reading');
  const current = {};
  Object.assign(state, { readyState: STATES.LOADING, result: null, error: null, read: current });
  /** @param {() => void} step */
  const queue = (step) => schedule(() => state.read === current && step(), 0, true);
  queue(() => fireProgress(reader, 'loadstart', 0, size));
  if (size > 0) queue(() => fireProgress(reader, 'progress', size, size));
  queue(() => {
    try {
      state.result = produce();
    } catch (error) {
      state.error = error;
    }
    finish(reader, state.error === null ? 'load' : 'error', size);
  });
}

class FileReader extends EventTarget {
  constructor() {
    super();
    readers.attach(this, { readyState: STATES.EMPTY, result: null, error: null });
  }

  abort() {
    const state = readers.of(this);
    state.result = null;
    if (state.readyState === STATES.LOADING) finish(this, 'abort', 0);
  }
}

class FileReaderSync {}

for (const [name, format] of Object.entries(FORMATS)) {
  /** @param {unknown} blob */
  const contentOf = (blob) => blobs.of(blob, `${name}: the argument`);
  include(FileReader, {
    /** @this {FileReader} @param {unknown} blob @param {unknown} encoding */
    [name](blob, encoding = undefined) {
      const content = contentOf(blob);
      const label = optional(encoding, toDOMString);
      read(this, content.bytes.length, () => format(content, label));
    },
  });
  include(FileReaderSync, {
    /** @param {unknown} blob @param {unknown} encoding */
    [name](blob, encoding = undefined) { return format(contentOf(blob), optional(encoding, toDOMString)); },
  });
}

defineConstants(FileReader, STATES);
defineAttributes(FileReader, readers, ['readyState', 'result', 'error']);
defineHandlers(FileReader, 'loadstart', 'progress', 'load', 'abort', 'error', 'loadend');
defineInterfaces(FileReader, FileReaderSync);

module.exports = { FileReader, FileReaderSync };
