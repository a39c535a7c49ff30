// https://webidl.spec.whatwg.org/#js-buffer-source-types
'use strict';

/** A copy of the bytes of a buffer or a view, or undefined for any other value. */
const copyOf = native('buffer.copy');

/** @param {unknown} value @param {string} label */
function toBytes(value, label) {
  const bytes = copyOf(value);
  if (bytes === undefined) throw new TypeError(`${label} must be an ArrayBuffer or a view of one`);
  return bytes;
}

/** @param {Uint8Array[]} chunks */
function concatenate(chunks) {
  const bytes = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

module.exports = { copyOf, toBytes, concatenate };
