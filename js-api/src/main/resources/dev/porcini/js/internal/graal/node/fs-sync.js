// The file operations in their synchronous form, by the names that the other two forms have.
'use strict';

const { coded, wrongType, checkInteger } = require('./errors');
const descriptors = require('./descriptors');
const { attempt, failure, use } = descriptors;
const { Buffer } = require('./buffer');
const constants = require('./constants');

const { O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC, O_APPEND, O_SYNC, S_IFMT, S_IFDIR, S_IFIFO } = constants.fs;
const CHUNK = 1 << 16;

/** @typedef {string | Uint8Array | URL} Path */
/** @typedef {Record<string, any>} Options */

/** @param {any} path */
function toPath(path) {
  const text = path instanceof Uint8Array ? Buffer.from(path).toString()
    : typeof path?.href === 'string' ? require('./url').fileURLToPath(path) : path;
  if (typeof text !== 'string') throw wrongType('path', 'of type string or an instance of Buffer or URL', path);
  if (text.includes('\0')) throw coded(TypeError, 'ERR_INVALID_ARG_VALUE', "The argument 'path' must not have null bytes");
  return text;
}

/** @type {(options: string | Options | null | undefined) => Options} */
const toOptions = (options) => (typeof options === 'string' ? { encoding: options } : options ?? {});
/** @type {(mode: string | number) => number} */
const toMode = (mode) => (typeof mode === 'string' ? parseInt(mode, 8) : checkInteger(mode, 'mode', 0, 2 ** 32 - 1));
/** @type {(time: Date | number | string) => number} */
const toMilliseconds = (time) => (time instanceof Date ? time.getTime() : Number(time) * 1000);
/** @type {(position: number | bigint | null | undefined) => number} */
const toPosition = (position) => (position == null ? -1 : checkInteger(Number(position), 'position', -1, Number.MAX_SAFE_INTEGER));

/** @param {string | number} flags */
function toFlags(flags) {
  if (typeof flags === 'number') return flags;
  const [, kind, update] = /^[xs]?([rwa])[xs]?(\+?)$/.exec(flags) ?? [];
  if (!kind) throw coded(TypeError, 'ERR_INVALID_ARG_VALUE', `The argument 'flags' is invalid. Received '${flags}'`);
  return (update ? O_RDWR : kind === 'r' ? 0 : O_WRONLY)
    | (kind === 'r' ? 0 : O_CREAT | (kind === 'w' ? O_TRUNC : O_APPEND))
    | (flags.includes('x') ? O_EXCL : 0)
    | (flags.includes('s') ? O_SYNC : 0);
}

/** @type {(data: unknown, encoding?: string) => Uint8Array} */
function toBytes(data, encoding) {
  if (typeof data === 'string') return Buffer.from(data, encoding);
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  throw wrongType('data', 'a string or an instance of Buffer, TypedArray or DataView', data);
}

/**
 * The part of a buffer, and the position in the file, that `read` and `write` take either in a row or as an object.
 * @type {(buffer: unknown, rest: any[]) => [Uint8Array, number]}
 */
function transferOf(buffer, [first, second, third]) {
  const bytes = toBytes(buffer);
  const given = typeof first === 'object' && first !== null ? first : { offset: first, length: second, position: third };
  const offset = checkInteger(given.offset ?? 0, 'offset', 0, bytes.length);
  const length = checkInteger(given.length ?? bytes.length - offset, 'length', 0, bytes.length - offset);
  return [bytes.subarray(offset, offset + length), toPosition(given.position)];
}

/** @type {(path: Path, flags?: string | number, mode?: string | number) => number} */
const open = (path, flags, mode) => descriptors.open(toPath(path), toFlags(flags ?? 'r'), toMode(mode ?? 0o666));

/** @type {<T>(file: Path | number, flags: string, mode: number | undefined, action: (fd: number) => T) => T} */
function withFile(file, flags, mode, action) {
  if (typeof file === 'number') return action(file);
  const fd = open(file, flags, mode);
  try {
    return action(fd);
  } finally {
    descriptors.close(fd);
  }
}

/** @type {(fd: number) => FileStatus} */
const statusOfOpen = (fd) =>
  (descriptors.isStandard(fd) ? [S_IFIFO | 0o600, 0, 0, fd, 1, 0, 0, 0, 0, 0, 0] : use('fstat', fd, native('file.fstat')));

/** @type {(path: string, follows: boolean) => FileStatus} */
const statusOf = (path, follows) => attempt(follows ? 'stat' : 'lstat', [path], () => native('file.stat')(path, follows));

/** @type {(path: string, follows: boolean) => FileStatus | undefined} */
function statusIfAny(path, follows) {
  try {
    return statusOf(path, follows);
  } catch (/** @type {any} */ error) {
    if (error?.code === 'ENOENT' || error?.code === 'ENOTDIR') return undefined;
    throw error;
  }
}

/** @type {(status: FileStatus | undefined) => boolean} */
const isFolder = (status) => status !== undefined && (status[0] & S_IFMT) === S_IFDIR;
/** @type {(status: FileStatus | undefined, options?: Options) => unknown} */
const toStats = (status, options) => status && new (require('./fs-stats').Stats)(status, options?.bigint);
/** @type {(follows: boolean) => (path: Path, options?: Options) => unknown} */
const statFunction = (follows) => (path, options) =>
  toStats((options?.throwIfNoEntry === false ? statusIfAny : statusOf)(toPath(path), follows), options);

/** @param {number} fd */
function readToEnd(fd) {
  // A pipe has no size, and a file may grow.
  const chunks = [descriptors.read(fd, Math.max(statusOfOpen(fd)[1], CHUNK), -1)];
  while (chunks[chunks.length - 1].length > 0) chunks.push(descriptors.read(fd, CHUNK, -1));
  return chunks.length <= 2 ? Buffer.from(chunks[0].buffer) : Buffer.concat(chunks);
}

/** @type {(defaultFlag: string) => (file: Path | number, data: unknown, options?: string | Options) => void} */
const writeFunction = (defaultFlag) => (file, data, options) => {
  const { encoding, flag = defaultFlag, mode } = toOptions(options);
  const bytes = toBytes(data, encoding);
  withFile(file, flag, mode, (fd) => descriptors.write(fd, bytes, -1));
};

/** @type {(path: string, mode: number, recursive: boolean) => string | undefined} the first folder that it made */
function makeFolder(path, mode, recursive) {
  if (recursive && isFolder(statusIfAny(path, true))) return undefined;
  const parent = require('./path').dirname(path);
  const first = recursive && parent !== path && !statusIfAny(parent, true) ? makeFolder(parent, mode, true) : undefined;
  if (first === undefined || !isFolder(statusIfAny(path, true))) attempt('mkdir', [path], () => native('file.mkdir')(path, mode));
  return first ?? path;
}

/** @type {(path: string) => string[]} */
const list = (path) => attempt('scandir', [path], native('file.list')).sort();

/** @type {(folder: string, prefix: string, options: Options) => unknown[]} */
function entriesOf(folder, prefix, options) {
  const { join } = require('./path');
  return list(folder).flatMap((name) => {
    const status = statusOf(join(folder, name), false);
    const entry = options.withFileTypes ? new (require('./fs-stats').Dirent)(name, folder, status[0]) : join(prefix, name);
    return [entry, ...options.recursive && isFolder(status) ? entriesOf(join(folder, name), join(prefix, name), options) : []];
  });
}

/** @type {(path: string) => void} It removes a link, and not what the link leads to. */
function removeTree(path) {
  if (!isFolder(statusOf(path, false))) return operations.unlink(path);
  for (const name of list(path)) removeTree(`${path}/${name}`);
  return operations.rmdir(path);
}

/** @type {(path: string, accessed: Date | number, modified: Date | number) => void} */
const setTimes = (path, accessed, modified) => native('file.utimes')(path, toMilliseconds(accessed), toMilliseconds(modified));
const pathOfOpen = native('file.pathOf');

/** @type {Record<string, (...values: any[]) => any>} */
const operations = {
  open,
  close: descriptors.close,
  stat: statFunction(true),
  lstat: statFunction(false),
  fstat: (fd, options) => toStats(statusOfOpen(fd), options),
  writeFile: writeFunction('w'),
  appendFile: writeFunction('a'),

  read(fd, buffer, ...rest) {
    const [target, position] = transferOf(buffer, rest);
    const bytes = descriptors.read(fd, target.length, position);
    target.set(bytes);
    return bytes.length;
  },

  write(fd, data, ...rest) {
    if (typeof data === 'string') return descriptors.write(fd, toBytes(data, rest[1]), toPosition(rest[0]));
    return descriptors.write(fd, ...transferOf(data, rest));
  },

  readFile(file, options) {
    const { encoding, flag = 'r' } = toOptions(options);
    const bytes = withFile(file, flag, undefined, readToEnd);
    return encoding ? bytes.toString(encoding) : bytes;
  },

  readdir(path, options) {
    const { withFileTypes, recursive } = toOptions(options);
    return withFileTypes || recursive ? entriesOf(toPath(path), '', options) : list(toPath(path));
  },

  mkdir(path, options) {
    const { mode = 0o777, recursive = false } = typeof options === 'object' ? options ?? {} : { mode: options };
    const first = makeFolder(toPath(path), toMode(mode), recursive);
    return recursive && first !== undefined ? require('./path').resolve(first) : undefined;
  },

  mkdtemp(prefix) {
    const path = toPath(prefix) + Buffer.from(native('crypto.random')(6)).toString('base64url').slice(0, 6);
    attempt('mkdtemp', [path], () => native('file.mkdir')(path, 0o700));
    return path;
  },

  rm(file, { force = false, recursive = false } = {}) {
    const path = toPath(file);
    const status = (force ? statusIfAny : statusOf)(path, false);
    if (isFolder(status) && !recursive) throw Object.assign(failure('EISDIR', 'rm', [path]), { code: 'ERR_FS_EISDIR' });
    if (status) removeTree(path);
  },

  rmdir: (path) => attempt('rmdir', [toPath(path)], (name) => native('file.remove')(name, true)),
  unlink: (path) => attempt('unlink', [toPath(path)], (name) => native('file.remove')(name, false)),
  access: (path, mode) => attempt('access', [toPath(path)], (name) => native('file.access')(name, mode ?? 0)),
  realpath: (path) => attempt('realpath', [toPath(path)], native('file.realpath')),
  readlink: (path) => attempt('readlink', [toPath(path)], native('file.readlink')),
  rename: (from, to) => attempt('rename', [toPath(from), toPath(to)], native('file.rename')),
  symlink: (target, path) => attempt('symlink', [toPath(target), toPath(path)], native('file.symlink')),
  link: (existing, path) => attempt('link', [toPath(existing), toPath(path)], native('file.link')),
  chmod: (path, mode) => attempt('chmod', [toPath(path)], (name) => native('file.chmod')(name, toMode(mode))),
  fchmod: (fd, mode) => use('fchmod', fd, (file) => native('file.chmod')(pathOfOpen(file), toMode(mode))),
  utimes: (path, accessed, modified) => attempt('utime', [toPath(path)], (name) => setTimes(name, accessed, modified)),
  futimes: (fd, accessed, modified) => use('futime', fd, (file) => setTimes(pathOfOpen(file), accessed, modified)),
  truncate: (path, length) => withFile(path, 'r+', undefined, (fd) => operations.ftruncate(fd, length)),
  ftruncate: (fd, length) => use('ftruncate', fd, (file) => native('file.truncate')(file, Math.max(length ?? 0, 0))),
  fsync: (fd) => (descriptors.isStandard(fd) ? undefined : use('fsync', fd, native('file.sync'))),
  fdatasync: (fd) => operations.fsync(fd),

  copyFile(from, to, mode) {
    const flag = mode & constants.fs.COPYFILE_EXCL ? 'wx' : 'w';
    operations.writeFile(to, operations.readFile(from), { flag, mode: statusOf(toPath(from), true)[0] & 0o777 });
  },
};

module.exports = operations;
