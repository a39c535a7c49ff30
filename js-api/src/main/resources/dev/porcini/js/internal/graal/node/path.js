'use strict';

const { checkType } = require('./errors');
const workingDirectory = native('process.cwd');

const POSIX_ROOT = /^()(\/?)/;
// A share or a drive, and then the separator that makes a path absolute.
const WINDOWS_ROOT = /^([\\/]{2}[^\\/]+[\\/]+[^\\/]+|[a-zA-Z]:|)([\\/]?)/;

/** @param {boolean} windows */
function flavour(windows) {
  const sep = windows ? '\\' : '/';
  const separators = windows ? /[\\/]+/ : /\/+/;
  const isSeparator = (/** @type {string | undefined} */ character) => character === '/' || character === sep;
  const folded = (/** @type {string} */ text) => (windows ? text.toLowerCase() : text);

  /** @param {string} path */
  function split(path) {
    const [root, device, slash] = /** @type {string[]} */ (checkType(path, 'string', 'path').match(windows ? WINDOWS_ROOT : POSIX_ROOT));
    const isShare = device.length > 2;
    return {
      root,
      device: isShare ? sep + device.split(separators).join(sep) : device,
      absolute: slash !== '' || isShare,
      rest: path.slice(root.length),
    };
  }

  /**
   * @param {string} rest
   * @param {boolean} absolute
   */
  function segmentsOf(rest, absolute) {
    /** @type {string[]} */
    const segments = [];
    for (const segment of rest.split(separators)) {
      if (segment === '..' && segments.length > 0 && segments.at(-1) !== '..') segments.pop();
      else if (segment !== '' && segment !== '.' && !(segment === '..' && absolute)) segments.push(segment);
    }
    return segments;
  }

  /** @param {string} path */
  function normalize(path) {
    const { device, absolute, rest } = split(path);
    const tail = segmentsOf(rest, absolute).join(sep) || (absolute ? '' : '.');
    return device + (absolute ? sep : '') + tail + (tail && isSeparator(path.at(-1)) ? sep : '');
  }

  /** @param {string[]} paths */
  function resolve(...paths) {
    let device = '';
    let absolute = false;
    let rest = '';
    for (let i = paths.length - 1; i >= -1 && !(absolute && (device || !windows)); i--) {
      const part = split(i < 0 ? workingDirectory() : paths[i]);
      if (part.device && device && folded(part.device) !== folded(device)) continue;
      device ||= part.device;
      if (!absolute) [rest, absolute] = [`${part.rest}/${rest}`, part.absolute];
    }
    return device + sep + segmentsOf(rest, true).join(sep);
  }

  /** @param {string} path */
  function parse(path) {
    const { root } = split(path);
    let end = path.length;
    while (end > root.length && isSeparator(path[end - 1])) end--;
    let start = end;
    while (start > root.length && !isSeparator(path[start - 1])) start--;
    const base = path.slice(start, end);
    const dot = base === '..' ? -1 : base.lastIndexOf('.');
    const ext = dot > 0 ? base.slice(dot) : '';
    const dir = start > root.length ? path.slice(0, start - 1) : root;
    return { root, dir, base, ext, name: base.slice(0, base.length - ext.length) };
  }

  return {
    sep,
    delimiter: windows ? ';' : ':',
    normalize,
    resolve,
    parse,
    isAbsolute: (/** @type {string} */ path) => split(path).absolute,
    dirname: (/** @type {string} */ path) => parse(path).dir || '.',
    extname: (/** @type {string} */ path) => parse(path).ext,
    toNamespacedPath: (/** @type {string} */ path) => path,

    /** @param {string[]} paths */
    join(...paths) {
      const [first = '', ...others] = paths.filter((path) => checkType(path, 'string', 'path') !== '');
      // A root and a name must not run together into the name of a share.
      const joint = others.length === 0 || isSeparator(first.at(-1)) ? '' : sep;
      return normalize(first + joint + others.join(sep).replace(windows ? /^[\\/]+(?=.)/ : /^/, ''));
    },

    basename(/** @type {string} */ path, suffix = '') {
      const { base } = parse(path);
      if (suffix === path) return '';
      return base !== suffix && base.endsWith(suffix) ? base.slice(0, base.length - suffix.length) : base;
    },

    relative(/** @type {string} */ from, /** @type {string} */ to) {
      const [origin, target] = [split(resolve(from)), split(resolve(to))];
      if (folded(origin.device) !== folded(target.device)) return resolve(to);
      const [ups, downs] = [segmentsOf(origin.rest, true), segmentsOf(target.rest, true)];
      let shared = 0;
      while (shared < ups.length && shared < downs.length && folded(ups[shared]) === folded(downs[shared])) shared++;
      return [...ups.slice(shared).fill('..'), ...downs.slice(shared)].join(sep);
    },

    format({ root = '', dir = '', base = '', name = '', ext = '' }) {
      const file = base || name + (ext && !ext.startsWith('.') ? '.' : '') + ext;
      return dir && dir !== root ? dir + sep + file : root + file;
    },
  };
}

const flavours = { posix: flavour(false), win32: flavour(true) };
const [posix, win32] = [Object.assign(flavours.posix, flavours), Object.assign(flavours.win32, flavours)];
module.exports = native('process.system')()[0] === 'win32' ? win32 : posix;
