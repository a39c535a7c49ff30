// The table of open files, and the errors of system calls as Node words them.
'use strict';

const { checkInteger } = require('./errors');
const { failures } = require('./constants');
const MOST_OPEN_FILES = 4096;
const FIRST_FILE = 3;

/** @type {Map<number, Handle>} */
const files = new Map();

/** @type {(code: string, syscall: string, paths: string[], detail?: string) => Error} */
function failure(code, syscall, [path, dest], detail = '') {
  const [errno, meaning] = failures[code];
  const place = (path === undefined ? '' : ` '${path}'`) + (dest === undefined ? '' : ` -> '${dest}'`);
  const error = new Error(`${code}: ${meaning}, ${syscall}${place}${detail && ` (${detail})`}`);
  return Object.assign(error, { errno: -errno, code, syscall }, path === undefined || { path }, dest === undefined || { dest });
}

/** @type {<T>(syscall: string, paths: string[], action: (...paths: string[]) => T) => T} */
function attempt(syscall, paths, action) {
  try {
    return action(...paths);
  } catch (/** @type {any} */ error) {
    throw Object.hasOwn(failures, error?.code) ? failure(error.code, syscall, paths, error.message) : error;
  }
}

/** @type {<T>(syscall: string, fd: number, action: (file: Handle) => T) => T} */
function use(syscall, fd, action) {
  const file = files.get(checkInteger(fd, 'fd', 0, 2 ** 31 - 1));
  if (file === undefined) throw failure(fd < FIRST_FILE ? 'EINVAL' : 'EBADF', syscall, []);
  return attempt(syscall, [], () => action(file));
}

const isStandard = (/** @type {number} */ fd) => fd === 0 || fd === 1 || fd === 2;

module.exports = {
  failure,
  attempt,
  use,
  isStandard,

  /** @type {(path: string, flags: number, mode: number) => number} */
  open(path, flags, mode) {
    if (files.size >= MOST_OPEN_FILES) throw failure('EMFILE', 'open', [path]);
    let fd = FIRST_FILE;
    while (files.has(fd)) fd++;
    files.set(fd, attempt('open', [path], () => native('file.open')(path, flags, mode)));
    return fd;
  },

  /** @param {number} fd */
  close(fd) {
    if (isStandard(fd)) return;
    use('close', fd, (file) => {
      files.delete(fd);
      native('file.close')(file);
    });
  },

  /** @type {(fd: number, length: number, position: number) => Uint8Array<ArrayBuffer>} -1 is the file's own position. */
  read(fd, length, position) {
    if (!isStandard(fd)) return use('read', fd, (file) => native('file.read')(file, length, position));
    if (fd !== 0 || position >= 0) throw failure(fd === 0 ? 'ESPIPE' : 'EBADF', 'read', []);
    return attempt('read', [], () => native('file.readInput')(length));
  },

  /** @type {(fd: number, bytes: Uint8Array, position: number) => number} */
  write(fd, bytes, position) {
    if (!isStandard(fd)) use('write', fd, (file) => native('file.write')(file, bytes, position));
    else if (fd === 0) throw failure('EBADF', 'write', []);
    else attempt('write', [], () => native('file.writeOutput')(fd, bytes));
    return bytes.byteLength;
  },
};
