'use strict';

const { coded, wrongType, standIns } = require('./errors');
/** @type {typeof globalThis.URL} */
const URL = native('host.webGlobal')('URL');
const paths = require('./path');
const ON_WINDOWS = paths.sep === '\\';

/** @param {string | URL} input */
function fileURLToPath(input, { windows = ON_WINDOWS } = {}) {
  const url = typeof input === 'string' ? new URL(input) : input;
  if (typeof url?.href !== 'string') throw wrongType('path', 'of type string or an instance of URL', input);
  if (url.protocol !== 'file:') throw coded(TypeError, 'ERR_INVALID_URL_SCHEME', 'The URL must be of scheme file');
  if ((windows ? /%2f|%5c/i : /%2f/i).test(url.pathname)) {
    throw coded(TypeError, 'ERR_INVALID_FILE_URL_PATH', 'File URL path must not include encoded / characters');
  }
  const path = decodeURIComponent(url.pathname);
  if (windows) return (url.hostname ? `//${url.hostname}${path}` : path.slice(1)).replaceAll('/', '\\');
  if (url.hostname) throw coded(TypeError, 'ERR_INVALID_FILE_URL_HOST', 'File URL host must be "localhost" or empty');
  return path;
}

/** @param {string} path */
function pathToFileURL(path, { windows = ON_WINDOWS } = {}) {
  const { resolve, sep } = windows ? paths.win32 : paths.posix;
  const absolute = resolve(path).replaceAll(sep, '/');
  const isFolder = (path.endsWith('/') || path.endsWith(sep)) && !absolute.endsWith('/');
  const escaped = absolute.replace(/[%\\\t\n\r ?#]/g, encodeURIComponent) + (isFolder ? '/' : '');
  return new URL(`file:${escaped.startsWith('//') ? '' : escaped.startsWith('/') ? '//' : '///'}${escaped}`);
}

module.exports = {
  URL,
  URLSearchParams: native('host.webGlobal')('URLSearchParams'),
  fileURLToPath,
  pathToFileURL,
  ...standIns('url', 'Url domainToASCII domainToUnicode format parse resolve urlToHttpOptions'),
};
