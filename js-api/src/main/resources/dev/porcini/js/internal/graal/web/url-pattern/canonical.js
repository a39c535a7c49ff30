// Spells fixed text as the URL parser would: https://urlpattern.spec.whatwg.org/#canon
'use strict';

const parse = native('url.parse');
const get = native('url.get');
const set = native('url.set');

const SPECIAL_SCHEMES = new Map([['ftp', '21'], ['file', ''], ['http', '80'], ['https', '443'], ['ws', '80'], ['wss', '443']]);
const PLACEHOLDER = /** @type {Handle} */ (parse('https://placeholder.invalid/'));

/** @param {string} part @param {string} value @returns {never} */
function invalid(part, value) {
  throw new TypeError(`'${value}' is not valid in the ${part} of a URL`);
}

/** @param {string} attribute @param {string} value */
const assigned = (attribute, value) => get(set(PLACEHOLDER, attribute, value), attribute);

/** @param {string} value */
const withoutBreaks = (value) => value.replace(/[\t\n\r]/g, '');

/** @typedef {(value: string, protocol?: string) => string} Encode */

/** @param {Encode} convert @returns {Encode} */
const unlessEmpty = (convert) => (value, protocol) => value && convert(value, protocol);

const CANONICAL = {
  protocol: unlessEmpty((value) => get(parse(`${value}://placeholder.invalid/`) ?? invalid('protocol', value), 'protocol').slice(0, -1)),
  username: unlessEmpty((value) => assigned('username', value)),
  password: unlessEmpty((value) => assigned('password', value)),
  hostname: unlessEmpty((value) => {
    const [host] = withoutBreaks(value).split(/[/?#\\]/);
    const url = host === '' || host.includes('@') || /:[^\]]*$/.test(host) ? undefined : parse(`https://${host}/`);
    return get(url ?? invalid('hostname', value), 'hostname');
  }),
  ipv6Hostname: unlessEmpty((value) => (/^[\da-f[\]:]*$/i.test(value) ? value.toLowerCase() : invalid('IPv6 address', value))),
  port: unlessEmpty((value, protocol) => {
    const port = Number(/^\d+/.exec(withoutBreaks(value))?.[0]);
    if (!(port <= 0xffff)) invalid('port', value);
    return `${port}` === SPECIAL_SCHEMES.get(protocol ?? '') ? '' : `${port}`;
  }),
  // A piece of a path gets a segment before it, or the parser would add a slash and resolve a leading dot.
  pathname: unlessEmpty((value) => (value.startsWith('/') ? assigned('pathname', value) : assigned('pathname', `/-${value}`).slice(2))),
  opaquePathname: unlessEmpty((value) => withoutBreaks(value).split(/[?#]/)[0].replace(/[^ -~]+/g, encodeURIComponent)),
  search: unlessEmpty((value) => assigned('search', `?${value}`).slice(1)),
  hash: unlessEmpty((value) => assigned('hash', `#${value}`).slice(1)),
};

module.exports = { CANONICAL, SPECIAL_SCHEMES };
