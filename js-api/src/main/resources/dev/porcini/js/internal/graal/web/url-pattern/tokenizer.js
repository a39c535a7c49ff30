// https://urlpattern.spec.whatwg.org/#tokenizing
'use strict';

/**
 * @typedef {'open' | 'close' | 'regexp' | 'name' | 'char' | 'escaped' | 'modifier' | 'asterisk' | 'invalid' | 'end'} TokenType
 * @typedef {{ type: TokenType, index: number, value: string }} Token
 */

/** @type {Map<string, TokenType>} */
const PUNCTUATION = new Map([['*', 'asterisk'], ['+', 'modifier'], ['?', 'modifier'], ['{', 'open'], ['}', 'close']]);
const NAME = /[$_\p{ID_Start}](?:[$\p{ID_Continue}]|\u200c|\u200d)*/uy;

/** The name that starts at an index, which is empty if none does. @param {string} input @param {number} index */
function nameAt(input, index) {
  NAME.lastIndex = index;
  return NAME.exec(input)?.[0] ?? '';
}

/** Whether a text would run on into a name before it. @param {string} text */
const continuesName = (text) => nameAt(`a${text}`, 0).length > 1;

/** The index of the parenthesis that ends a regular expression, or why there is none. @param {string} input @param {number} start */
function endOfRegExp(input, start) {
  if (input[start] === '?' || input[start] === ')') return 'a regular expression cannot be empty or start with "?"';
  for (let at = start, depth = 1; at < input.length; at++) {
    const c = input[at];
    if (c === '\\') at++;
    if (input.charCodeAt(at) > 0x7f) return 'a regular expression must be ASCII';
    if (c === ')' && --depth === 0) return at;
    if (c === '(' && input[at + 1] !== '?') return 'a group within a regular expression must start with "(?"';
    if (c === '(') depth++;
  }
  return 'a regular expression has no closing parenthesis';
}

/** @param {string} input @param {number} index @returns {[TokenType, string, number] | string} the type, value and length, or what is wrong */
function tokenAt(input, index) {
  /** @param {number} at */
  const characterAt = (at) => String.fromCodePoint(input.codePointAt(at) ?? 0);
  const c = characterAt(index);
  if (c === '\\') return index + 1 < input.length ? ['escaped', characterAt(index + 1), 1 + characterAt(index + 1).length] : 'it ends with a backslash';
  if (c === ':') {
    const name = nameAt(input, index + 1);
    return name === '' ? 'a name must follow ":"' : ['name', name, 1 + name.length];
  }
  if (c !== '(') return [PUNCTUATION.get(c) ?? 'char', c, c.length];
  const end = endOfRegExp(input, index + 1);
  return typeof end === 'string' ? end : ['regexp', input.slice(index + 1, end), end + 1 - index];
}

/** @param {string} input @param {number} index @param {string} cause */
const invalidPattern = (input, index, cause) => new TypeError(`Invalid URL pattern '${input}' at index ${index}: ${cause}`);

/** @param {string} input @param {boolean} isLenient whether a character that is wrong becomes a token */
function tokenize(input, isLenient) {
  /** @type {Token[]} */
  const tokens = [];
  for (let index = 0; index < input.length;) {
    const found = tokenAt(input, index);
    if (typeof found === 'string' && !isLenient) throw invalidPattern(input, index, found);
    const [type, value, length] = typeof found === 'string' ? /** @type {const} */ (['invalid', input[index], 1]) : found;
    tokens.push({ type, index, value });
    index += length;
  }
  tokens.push({ type: 'end', index: input.length, value: '' });
  return tokens;
}

module.exports = { tokenize, continuesName, invalidPattern };
