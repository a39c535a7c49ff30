// As much of ASN.1's DER as the formats of keys need: https://www.itu.int/rec/T-REC-X.690
'use strict';

const { concatenate } = require('../webidl/buffers');
const { fail } = require('./key');

const TAG = { INTEGER: 0x02, BITS: 0x03, OCTETS: 0x04, NULL: 0x05, IDENTIFIER: 0x06, SEQUENCE: 0x30, FIRST: 0xa0, SECOND: 0xa1 };

/** @returns {never} */
const malformed = () => fail('DataError', 'The key data does not have the structure of its format');

/** @param {number} tag @param {Uint8Array[]} contents */
function encode(tag, ...contents) {
  const content = concatenate(contents);
  const digits = [];
  for (let rest = content.length; rest > 0; rest >>>= 8) digits.unshift(rest & 0xff);
  return concatenate([Uint8Array.of(tag, ...content.length < 0x80 ? [content.length] : [0x80 | digits.length, ...digits]), content]);
}

/** The elements that follow each other in some bytes. @param {Uint8Array} bytes */
function elementsOf(bytes) {
  const elements = [];
  for (let at = 0; at < bytes.length;) {
    const tag = bytes[at++];
    let length = bytes[at++];
    if (length >= 0x80) length = bytes.subarray(at, at += length & 0x7f).reduce((sum, digit) => sum * 256 + digit, 0);
    if (!(at + length <= bytes.length)) malformed();
    elements.push({ tag, content: bytes.subarray(at, at += length) });
  }
  return elements;
}

/** The contents of the first elements, which must have these tags. @param {Uint8Array} bytes @param {number[]} tags */
function decode(bytes, ...tags) {
  const elements = elementsOf(bytes);
  return tags.map((tag, i) => (elements[i]?.tag === tag ? elements[i].content : malformed()));
}

/** The content of an element that has nothing after it. @param {Uint8Array} bytes @param {number} tag */
const decodeOnly = (bytes, tag) => (elementsOf(bytes).length === 1 ? decode(bytes, tag)[0] : malformed());

/** An unsigned number without its leading zeros. @param {Uint8Array} bytes */
function trimmed(bytes) {
  const first = bytes.findIndex((byte) => byte !== 0);
  return bytes.slice(first < 0 ? -1 : first);
}

/** @param {Uint8Array} magnitude */
const integer = (magnitude) => encode(TAG.INTEGER, new Uint8Array(trimmed(magnitude)[0] >> 7), trimmed(magnitude));

/** @param {Uint8Array} bytes */
const bitString = (bytes) => encode(TAG.BITS, new Uint8Array(1), bytes);

/** @param {Uint8Array} content */
const bytesOfBits = (content) => (content[0] === 0 ? content.subarray(1) : malformed());

/** @param {string} dotted */
function identifier(dotted) {
  const [first, second, ...rest] = dotted.split('.').map(Number);
  return encode(TAG.IDENTIFIER, Uint8Array.from([first * 40 + second, ...rest].flatMap((arc) => {
    const digits = [arc & 0x7f];
    for (let high = arc >> 7; high > 0; high >>= 7) digits.unshift(0x80 | (high & 0x7f));
    return digits;
  })));
}

module.exports = { TAG, encode, elementsOf, decode, decodeOnly, trimmed, integer, bitString, bytesOfBits, identifier };
