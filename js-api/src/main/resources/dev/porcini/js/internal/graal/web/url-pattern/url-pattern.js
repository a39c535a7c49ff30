// https://urlpattern.spec.whatwg.org/#urlpattern-class
'use strict';

const { slots, defineInterfaces, include } = require('../webidl/interfaces');
const { isObject, toDictionary, optional, toUSVString } = require('../webidl/conversions');
const { Component, escapePattern } = require('./component');
const { parseConstructorString } = require('./constructor-string');
const { CANONICAL, SPECIAL_SCHEMES } = require('./canonical');

const parse = native('url.parse');
const get = native('url.get');

const PARTS = /** @type {const} */ (['protocol', 'username', 'password', 'hostname', 'port', 'pathname', 'search', 'hash']);

/** Parts of a URL or of a pattern, and perhaps a `baseURL`. @typedef {Record<string, string>} Init */

/** @type {import('../webidl/interfaces').Slots<Record<string, Component>>} */
const patterns = slots('URLPattern');

/** Whether a union of a string and a dictionary takes a value for the dictionary. @param {unknown} value */
const isDictionary = (value) => isObject(value) || value === undefined || value === null;

/** @param {unknown} input @returns {string | Init} */
function toInput(input) {
  if (!isDictionary(input)) return toUSVString(input);
  const members = toDictionary(input, 'The input');
  const entries = ['baseURL', ...PARTS].sort().map((name) => [name, optional(members[name], toUSVString)]);
  return Object.fromEntries(entries.filter((entry) => entry[1] !== undefined));
}

/** @param {string} name @param {string} value */
function withoutPunctuation(name, value) {
  if (name === 'protocol') return value.replace(/:$/, '');
  return (name === 'search' && value[0] === '?') || (name === 'hash' && value[0] === '#') ? value.slice(1) : value;
}

/** @param {Handle} url @returns {Init} */
const partsOf = (url) => Object.fromEntries(PARTS.map((name) => [name, withoutPunctuation(name, get(url, name))]));

/** The base URL gives the parts before the first that an init has. @param {Init} init @param {boolean} isPattern */
function withBase(init, isPattern) {
  const own = Object.fromEntries(PARTS.filter((name) => name in init).map((name) => [name, withoutPunctuation(name, init[name])]));
  if (init.baseURL === undefined) return own;
  const url = parse(init.baseURL);
  if (url === undefined) throw new TypeError(`Invalid base URL: '${init.baseURL}'`);
  const base = partsOf(url);
  /** @type {Init} */
  const inherited = {};
  for (const names of [['pathname', 'search', 'hash'], isPattern ? [] : ['username', 'password']]) {
    for (const name of ['protocol', 'hostname', 'port', ...names]) {
      if (name in own) break;
      inherited[name] = isPattern ? escapePattern(base[name]) : base[name];
    }
  }
  if ('pathname' in own && !(isPattern ? /^[\\{]?\// : /^\//).test(own.pathname) && base.pathname.startsWith('/')) {
    const folder = base.pathname.slice(0, base.pathname.lastIndexOf('/') + 1);
    own.pathname = (isPattern ? escapePattern(folder) : folder) + own.pathname;
  }
  return { ...inherited, ...own };
}

/** @param {string} protocol a pattern */
function matchesSpecialScheme(protocol) {
  const component = new Component(protocol, CANONICAL.protocol);
  return [...SPECIAL_SCHEMES.keys()].some((scheme) => component.match(scheme));
}

/** @param {string | Init} input @param {string | undefined} baseURL @param {boolean} ignoreCase */
function compile(input, baseURL, ignoreCase) {
  const init = typeof input === 'string' ? parseConstructorString(input, matchesSpecialScheme) : input;
  if (typeof input === 'string' && baseURL === undefined && !('protocol' in init)) throw new TypeError(`The relative URL pattern '${input}' needs a base URL`);
  const given = { ...Object.fromEntries(PARTS.map((name) => [name, '*'])), ...withBase(baseURL === undefined ? init : { ...init, baseURL }, true) };
  if (given.port === SPECIAL_SCHEMES.get(given.protocol)) given.port = '';
  return {
    protocol: new Component(given.protocol, CANONICAL.protocol),
    username: new Component(given.username, CANONICAL.username),
    password: new Component(given.password, CANONICAL.password),
    hostname: new Component(given.hostname, /^(?:\[.|[{\\]\[)/.test(given.hostname) ? CANONICAL.ipv6Hostname : CANONICAL.hostname, { delimiter: '.' }),
    port: new Component(given.port, CANONICAL.port),
    pathname: matchesSpecialScheme(given.protocol)
      ? new Component(given.pathname, CANONICAL.pathname, { delimiter: '/', prefix: '/', ignoreCase })
      : new Component(given.pathname, CANONICAL.opaquePathname, { ignoreCase }),
    search: new Component(given.search, CANONICAL.search, { ignoreCase }),
    hash: new Component(given.hash, CANONICAL.hash, { ignoreCase }),
  };
}

/** The canonical parts of what is to be matched, or undefined if it is no URL. @param {string | Init} input @param {string | undefined} baseURL */
function partsToMatch(input, baseURL) {
  if (typeof input === 'string') {
    const url = parse(input, baseURL);
    return url && partsOf(url);
  }
  try {
    const parts = withBase(input, false);
    for (const name of PARTS) {
      const isOpaque = name === 'pathname' && parts.protocol !== '' && !SPECIAL_SCHEMES.has(parts.protocol);
      parts[name] = name in input ? CANONICAL[isOpaque ? 'opaquePathname' : name](parts[name], parts.protocol) : parts[name] ?? '';
    }
    return parts;
  } catch {
    return undefined;
  }
}

/** @param {unknown} input @param {unknown} base @returns {[string | Init, string | undefined]} */
function toInputs(input, base) {
  const converted = toInput(input);
  if (typeof converted !== 'string' && base !== undefined) throw new TypeError("URLPattern: an object takes its base URL as its member 'baseURL'");
  return [converted, optional(base, toUSVString)];
}

/** @param {unknown} pattern @param {unknown} input @param {unknown} base */
function match(pattern, input, base) {
  const components = patterns.of(pattern);
  const inputs = toInputs(input, base);
  const parts = partsToMatch(...inputs);
  if (!parts) return null;
  const results = PARTS.map((name) => [name, components[name].match(parts[name])]);
  return results.every((result) => result[1]) ? { inputs: inputs.filter((each) => each !== undefined), ...Object.fromEntries(results) } : null;
}

class URLPattern {
  /** @param {unknown} input @param {unknown[]} rest perhaps a base URL, and then the options */
  constructor(input = undefined, ...rest) {
    const hasBase = rest.length > 1 || !isDictionary(rest[0]);
    const inputs = toInputs(input, hasBase ? `${rest[0]}` : undefined);
    patterns.attach(this, compile(...inputs, Boolean(toDictionary(rest[hasBase ? 1 : 0], 'The options').ignoreCase)));
  }

  /** @param {unknown} input @param {unknown} baseURL */
  test(input = undefined, baseURL = undefined) { return match(this, input, baseURL) !== null; }
  /** @param {unknown} input @param {unknown} baseURL */
  exec(input = undefined, baseURL = undefined) { return match(this, input, baseURL); }
  get hasRegExpGroups() { return PARTS.some((name) => patterns.of(this)[name].hasRegExpGroups); }
}

for (const name of PARTS) include(URLPattern, { get [name]() { return patterns.of(this)[name].pattern; } });
defineInterfaces(URLPattern);

module.exports = { URLPattern };
