// https://mimesniff.spec.whatwg.org/#understanding-mime-types
'use strict';

const { isToken, isPhrase, trim, trimEnd, quotedString, splitValues } = require('./fetch/http');

class MimeType {
  /** @type {Map<string, string>} */
  parameters = new Map();

  /** @param {string} essence */
  constructor(essence) { this.essence = essence; }

  toString() {
    /** @param {string} value */
    const quote = (value) => (isToken(value) ? value : `"${value.replaceAll('\\', '\\\\').replaceAll('"', '\\"')}"`);
    return [this.essence, ...[...this.parameters].map(([name, value]) => `${name}=${quote(value)}`)].join(';');
  }
}

/** @param {string} input */
function parseMimeType(input) {
  const text = trim(input);
  /** @param {string} character @param {number} from */
  const find = (character, from) => (text.includes(character, from) ? text.indexOf(character, from) : text.length);
  let at = find(';', 0);
  const names = trimEnd(text.slice(0, at)).split('/');
  if (names.length !== 2 || !names.every(isToken)) return undefined;
  const type = new MimeType(names.join('/').toLowerCase());
  while (at < text.length) {
    const end = find(';', at + 1);
    const equals = Math.min(find('=', at + 1), end);
    // Space may come before a name, but not after it.
    const name = trim(text.slice(at + 1, equals + 1)).slice(0, -1);
    const quoted = equals < end && text[equals + 1] === '"' ? quotedString(text, equals + 1) : undefined;
    const value = quoted?.value ?? trimEnd(text.slice(equals + 1, end));
    at = quoted ? find(';', quoted.end) : end;
    if ((quoted || value !== '') && isToken(name) && isPhrase(value) && !type.parameters.has(name.toLowerCase())) {
      type.parameters.set(name.toLowerCase(), value);
    }
  }
  return type;
}

/** The type in a Content-Type header: https://fetch.spec.whatwg.org/#concept-header-extract-mime-type @param {string | null} header */
function extractMimeType(header) {
  /** @type {MimeType | undefined} */
  let found;
  let charset;
  for (const value of splitValues(header ?? '', ',')) {
    const type = parseMimeType(value);
    if (!type || type.essence === '*/*') continue;
    if (type.essence !== found?.essence) charset = type.parameters.get('charset');
    else if (charset !== undefined && !type.parameters.has('charset')) type.parameters.set('charset', charset);
    found = type;
  }
  return found;
}

module.exports = { MimeType, parseMimeType, extractMimeType };
