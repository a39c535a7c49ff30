// Cuts a pattern for a whole URL into those for its parts.
// https://urlpattern.spec.whatwg.org/#constructor-string-parsing
'use strict';

const { tokenize } = require('./tokenizer');

/** The characters that end a part, and the part that each begins. */
const BEGINS = new Map([[':', 'port'], ['/', 'pathname'], ['?', 'search'], ['#', 'hash']]);
const ORDER = ['hostname', 'port', 'pathname', 'search', 'hash'];

/** For each token, the character that it is where that can part a URL, which it cannot within braces. @param {import('./tokenizer').Token[]} tokens */
function delimitersOf(tokens) {
  let depth = 0;
  return tokens.map(({ type, value }, i) => {
    if (type === 'open') depth++;
    if (type === 'close' && depth > 0) depth--;
    const isModifier = ['name', 'regexp', 'close', 'asterisk'].includes(tokens[i - 1]?.type);
    const isText = type === 'char' || type === 'escaped' || type === 'invalid' || (value === '?' && !isModifier);
    return depth === 0 && isText ? value : '';
  });
}

/** @param {string} input @param {(protocol: string) => boolean} isSpecial @returns {Record<string, string>} */
function parseConstructorString(input, isSpecial) {
  const tokens = tokenize(input, true);
  const delimiters = delimitersOf(tokens);
  const end = tokens.length - 1;
  /** @type {Record<string, string>} */
  const init = {};
  let at = 0;

  /** @param {string} characters */
  function find(characters, from = at) {
    let index = from;
    for (let brackets = 0; index < end; index++) {
      const c = delimiters[index];
      // The colons of an IPv6 address begin no port.
      if (characters.includes('[') && (c === '[' || c === ']')) brackets += c === '[' ? 1 : -1;
      else if (c !== '' && characters.includes(c) && (c !== ':' || brackets === 0)) break;
    }
    return index;
  }

  /** Ends a part at a token, and goes past that unless it is a path's slash. @param {string} name @param {number} index */
  function cut(name, index) {
    init[name] = input.slice(tokens[at].index, tokens[index].index);
    at = index === end || delimiters[index] === '/' ? index : index + 1;
    return BEGINS.get(delimiters[index]);
  }

  /** @type {string | undefined} */
  let part = 'pathname';
  if (find(':') < end) {
    cut('protocol', find(':'));
    const hasSlashes = delimiters[at] === '/' && delimiters[at + 1] === '/';
    if (hasSlashes) at += 2;
    if (hasSlashes || isSpecial(init.protocol)) part = 'hostname';
    else init.hostname = '';
    if (part === 'hostname' && delimiters[find('@/?#')] === '@' && cut('username', find(':@'))) cut('password', find('@'));
  } else if (delimiters[0] === '?' || delimiters[0] === '#') {
    part = BEGINS.get(delimiters[at++]);
  }
  while (part !== undefined) {
    const order = ORDER.indexOf(part);
    part = cut(part, find(order === 0 ? '[:/?#' : ':/?#'.slice(order)));
    // The parts that were passed over are empty, and not wildcards.
    for (const passed of part === undefined ? [] : ORDER.slice(order + 1, ORDER.indexOf(part))) {
      init[passed] = passed === 'pathname' && isSpecial(init.protocol) ? '/' : '';
    }
  }
  if ('hostname' in init) init.port ??= '';
  return init;
}

module.exports = { parseConstructorString };
