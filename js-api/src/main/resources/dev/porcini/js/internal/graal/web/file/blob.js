// https://w3c.github.io/FileAPI/#blob-section and https://w3c.github.io/FileAPI/#file-section
'use strict';

const { slots, defineInterfaces, defineAttributes } = require('../webidl/interfaces');
const { requireArguments, toDictionary, optional, toDOMString, toUSVString, toEnum, toSequence } = require('../webidl/conversions');
const { copyOf, concatenate } = require('../webidl/buffers');

const encode = native('encoding.encode');

const CHUNK_BYTES = 65536;

/** Nothing changes the bytes or hands them out, so blobs share them. @typedef {{ bytes: Uint8Array, type: string }} Content */

/** @type {import('../webidl/interfaces').Slots<Content>} */
const blobs = slots('Blob');
/** @type {import('../webidl/interfaces').Slots<{ name: string, lastModified: number }>} */
const files = slots('File');

/** @param {string} type */
const normalizeType = (type) => ([...type].every((c) => c >= ' ' && c <= '~') ? type.toLowerCase() : '');

/** @param {unknown} parts @param {string} label */
const toParts = (parts, label) => toSequence(parts, (part) => (blobs.has(part) ? blobs.of(part).bytes : copyOf(part) ?? `${part}`), label);

/** @param {(Uint8Array | string)[]} parts @param {Record<string, unknown>} options @returns {Content} */
function contentOf(parts, options) {
  const isNative = optional(options.endings, (endings) => toEnum(endings, ['transparent', 'native'], 'The endings')) === 'native';
  /** @param {string} text */
  const convert = (text) => (isNative ? text.replaceAll('\r\n', '\n').replaceAll('\r', '\n').replaceAll('\n', native('encoding.lineSeparator')()) : text);
  const chunks = parts.map((part) => (typeof part === 'string' ? encode(convert(part)) : part));
  return { bytes: chunks.length === 1 ? chunks[0] : concatenate(chunks), type: normalizeType(optional(options.type, toDOMString) ?? '') };
}

/** Web IDL's [Clamp], which rounds a half to the even side. @param {any} value */
function toPosition(value) {
  const number = +value || 0;
  return Math.abs(number % 1) === 0.5 ? 2 * Math.round(number / 2) : Math.round(number);
}

/** @param {Uint8Array} bytes */
function streamOf(bytes) {
  let offset = 0;
  return require('../streams/byte-controller').createByteStream({
    async pull(controller) {
      if (offset < bytes.length) controller.enqueue(bytes.slice(offset, offset += CHUNK_BYTES));
      if (offset >= bytes.length) controller.end();
    },
  });
}

class Blob {
  /** @param {unknown} parts @param {unknown} options */
  constructor(parts = [], options = undefined) {
    blobs.attach(this, contentOf(toParts(parts, 'Blob: the parts'), toDictionary(options, 'Blob: the options')));
  }

  get size() { return blobs.of(this).bytes.length; }

  /** @param {unknown} start @param {unknown} end @param {unknown} type @returns {object} */
  slice(start = 0, end = undefined, type = '') {
    return createBlob(blobs.of(this).bytes.subarray(toPosition(start), optional(end, toPosition)), normalizeType(`${type}`));
  }

  /** @returns {object} */
  stream() { return require('../streams/readable').exposeReadable(streamOf(blobs.of(this).bytes)); }
  async arrayBuffer() { return blobs.of(this).bytes.slice().buffer; }
  async bytes() { return blobs.of(this).bytes.slice(); }
  async text() { return native('encoding.decodeUtf8')(blobs.of(this).bytes); }
}

class File extends Blob {
  /** @param {unknown} parts @param {unknown} name @param {unknown} options */
  constructor(parts, name, options = undefined) {
    requireArguments('File', arguments.length, 2);
    super();
    const converted = toParts(parts, 'File: the parts');
    const fileName = toUSVString(name);
    const settings = toDictionary(options, 'File: the options');
    Object.assign(blobs.of(this), contentOf(converted, settings));
    const time = Math.trunc(optional(settings.lastModified, (value) => +value) ?? Date.now());
    files.attach(this, { name: fileName, lastModified: Number.isFinite(time) ? time + 0 : 0 });
  }
}

defineAttributes(Blob, blobs, ['type']);
defineAttributes(File, files, ['name', 'lastModified']);
defineInterfaces(Blob, File);

/** Takes the bytes over. @param {Uint8Array} bytes @param {string} type */
const createBlob = (bytes, type) => blobs.create(Blob, { bytes, type });

/** @param {Content} content @param {string} name */
const createFile = (content, name, lastModified = Date.now()) => files.attach(blobs.create(File, { ...content }), { name, lastModified });

/** A slice must not take all of its parent's buffer with it. @param {object} blob @returns {Content} */
function trimmed(blob) {
  const { bytes, type } = blobs.of(blob);
  return { bytes: bytes.length === bytes.buffer.byteLength ? bytes : bytes.slice(), type };
}

/** @type {import('../html/platform-objects').Serializable<Content>} */
const blobCloning = { serialize: trimmed, deserialize: ({ bytes, type }) => createBlob(bytes, type) };

/** @type {import('../html/platform-objects').Serializable<[Content, string, number]>} */
const fileCloning = {
  serialize: (file) => [trimmed(file), files.of(file).name, files.of(file).lastModified],
  deserialize: (parts) => createFile(...parts),
};

module.exports = { Blob, File, blobs, files, createBlob, createFile, blobCloning, fileCloning };
