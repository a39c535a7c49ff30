// A FormData as a body: https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#multipart-form-data
'use strict';

const { concatenate } = require('../webidl/buffers');
const { blobs, files, createFile } = require('../file/blob');
const { FormData, forms } = require('../xhr/form-data');
const { trim } = require('./http');

const encode = native('encoding.encode');
const latin1 = native('encoding.decodeLatin1');

/** @typedef {import('../xhr/form-data').Entry} Entry */

/** @param {Uint8Array} bytes */
const textOf = (bytes) => native('encoding.decodeUtf8')(bytes, true);

/** @param {string} text */
const withCrLf = (text) => text.replace(/\r\n?|\n/g, '\r\n');

/** @param {string} name */
const quoted = (name) => `"${name.replace(/["\r\n]/g, encodeURIComponent)}"`;

/** @param {Entry[]} entries */
function encodeMultipart(entries) {
  const random = Array.from(native('crypto.random')(12), (byte) => byte.toString(16).padStart(2, '0'));
  const boundary = `----PorciniFormBoundary${random.join('')}`;
  const chunks = entries.flatMap(([name, value]) => {
    const head = `--${boundary}\r\nContent-Disposition: form-data; name=${quoted(withCrLf(name))}`;
    if (typeof value === 'string') return [encode(`${head}\r\n\r\n${withCrLf(value)}\r\n`)];
    const { bytes, type } = blobs.of(value);
    const rest = `; filename=${quoted(files.of(value).name)}\r\nContent-Type: ${type || 'application/octet-stream'}\r\n\r\n`;
    return [encode(head + rest), bytes, encode('\r\n')];
  });
  return { bytes: concatenate([...chunks, encode(`--${boundary}--\r\n`)]), type: `multipart/form-data; boundary=${boundary}` };
}

/** @param {string} cause @returns {never} */
function malformed(cause) {
  throw new TypeError(`The body is not valid multipart/form-data: ${cause}`);
}

/** A parameter of Content-Disposition. Senders escape with percent signs here, not with backslashes. @param {string} header @param {string} name */
function parameterOf(header, name) {
  const found = [...header.matchAll(/;\s*([^\s=;]+)=(?:"([^"]*)"|([^\s;]*))/g)].find((match) => match[1].toLowerCase() === name);
  return found && (found[2] ?? found[3]).replace(/%(?:22|0D|0A)/g, decodeURIComponent);
}

/** @param {string} head @param {Uint8Array} content @returns {Entry} */
function decodePart(head, content) {
  const headers = new Map(head.split('\r\n').map((line) => {
    const colon = line.indexOf(':');
    return colon < 0 ? malformed('a header has no colon') : [trim(line.slice(0, colon)).toLowerCase(), trim(line.slice(colon + 1))];
  }));
  const disposition = headers.get('content-disposition') ?? '';
  const name = /^form-data\s*;/i.test(disposition) ? parameterOf(disposition, 'name') : undefined;
  if (name === undefined) malformed('a part has no name');
  const filename = parameterOf(disposition, 'filename');
  if (filename === undefined) return [name, textOf(content)];
  return [name, createFile({ bytes: content, type: (headers.get('content-type') ?? 'text/plain').toLowerCase() }, filename)];
}

/** @param {Uint8Array} bytes @param {string | undefined} boundary */
function decodeMultipart(bytes, boundary) {
  if (!boundary) malformed('its type has no boundary');
  // One character a byte, to search in. With a line break put first, the first delimiter looks like the others.
  const text = `\r\n${latin1(bytes)}`;
  const delimiter = `\r\n--${boundary}`;
  /** @param {string} sought @param {number} from */
  const find = (sought, from) => (text.includes(sought, from) ? text.indexOf(sought, from) : malformed('it ends too early'));
  /** @param {number} start @param {number} end */
  const between = (start, end) => bytes.subarray(start - 2, end - 2);
  const entries = [];
  for (let at = find(delimiter, 0) + delimiter.length; !text.startsWith('--', at);) {
    const lineEnd = find('\r\n', at);
    if (trim(text.slice(at, lineEnd)) !== '') malformed('there is text after a boundary');
    const headEnd = find('\r\n\r\n', lineEnd);
    const end = find(delimiter, headEnd + 2);
    entries.push(decodePart(textOf(between(lineEnd + 2, headEnd)), between(headEnd + 4, end)));
    at = end + delimiter.length;
  }
  return entries;
}

/** @param {Uint8Array} bytes @param {import('../mime-type').MimeType | undefined} type @returns {object} */
function decodeForm(bytes, type) {
  switch (type?.essence) {
    case 'multipart/form-data':
      return forms.create(FormData, { entries: decodeMultipart(bytes, type.parameters.get('boundary')) });
    case 'application/x-www-form-urlencoded':
      return forms.create(FormData, { entries: require('../url/search-params').parseForm(textOf(bytes)) });
    default:
      throw new TypeError(`formData: the type must be multipart/form-data or application/x-www-form-urlencoded, but is '${type ?? ''}'`);
  }
}

module.exports = { encodeMultipart, decodeForm };
