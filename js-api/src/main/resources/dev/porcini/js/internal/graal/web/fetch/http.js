// The syntax of HTTP's methods and headers: https://fetch.spec.whatwg.org/#http
// It has no regular expression, since the first one that GraalJS meets costs more than the rest of a request.
'use strict';

const WHITESPACE = ' \t\r\n';
const TOKEN_CHARACTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789!#$%&'*+-.^_`|~";
const STANDARD_METHODS = ['DELETE', 'GET', 'HEAD', 'OPTIONS', 'POST', 'PUT'];
const FORBIDDEN_METHODS = ['CONNECT', 'TRACE', 'TRACK'];
const NULL_BODY_STATUSES = [101, 103, 204, 205, 304];

/** @param {string} text */
const isToken = (text) => text !== '' && text.split('').every((c) => TOKEN_CHARACTERS.includes(c));

/** Text with no control but the tab, as a status text or a quoted string must be. @param {string} text */
const isPhrase = (text) => text.split('').every((c) => c === '\t' || (c >= ' ' && c <= '\xff' && c !== '\x7f'));

/** @param {string} value */
const isHeaderValue = (value) => !value.includes('\0') && !value.includes('\r') && !value.includes('\n');

/** @param {string} text */
function trimEnd(text) {
  let end = text.length;
  while (end > 0 && WHITESPACE.includes(text[end - 1])) end--;
  return text.slice(0, end);
}

/** @param {string} text */
function trim(text) {
  let start = 0;
  while (start < text.length && WHITESPACE.includes(text[start])) start++;
  return trimEnd(text.slice(start));
}

/** @param {string} method a token */
const normalizeMethod = (method) => (STANDARD_METHODS.includes(method.toUpperCase()) ? method.toUpperCase() : method);

/** @param {string} method a token */
const isForbiddenMethod = (method) => FORBIDDEN_METHODS.includes(method.toUpperCase());

/** The value of the quoted string that starts at an index, and the index after it. @param {string} text @param {number} start */
function quotedString(text, start) {
  let value = '';
  let at = start + 1;
  for (; at < text.length && text[at] !== '"'; at++) value += text[at] === '\\' && at + 1 < text.length ? text[++at] : text[at];
  return { value, end: at + 1 };
}

/** Splits at the separators that are outside quotes. @param {string} text @param {string} separator */
function splitValues(text, separator) {
  const values = [];
  let start = 0;
  for (let at = 0; at < text.length;) {
    if (text[at] === separator) {
      values.push(trim(text.slice(start, at)));
      start = at + 1;
    }
    at = text[at] === '"' ? quotedString(text, at).end : at + 1;
  }
  return [...values, trim(text.slice(start))];
}

/** The combined value of a header. @param {[string, string][]} pairs @param {string} name in lower case */
function headerOf(pairs, name) {
  const values = pairs.filter((pair) => pair[0] === name).map((pair) => pair[1]);
  return values.length === 0 ? null : values.join(', ');
}

module.exports = {
  NULL_BODY_STATUSES, isToken, isPhrase, isHeaderValue, trim, trimEnd, normalizeMethod, isForbiddenMethod, quotedString,
  splitValues, headerOf,
};
