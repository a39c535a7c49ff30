// Each operation in Node's three forms. The asynchronous ones do their work in a later task, on the same thread.
'use strict';

const { checkType, standIns } = require('./errors');
const operations = require('./fs-sync');
const constants = require('./constants').fs;
const schedule = native('task.schedule');
const PROMISIFIED = Symbol.for('nodejs.util.promisify.custom');
const DEFAULT_READ = 1 << 14;

/** @typedef {(...values: any[]) => any} Operation */

/** @type {(operation: Operation) => Operation} */
const promising = (operation) => (...values) => new Promise((resolve, reject) => {
  schedule(() => {
    try {
      resolve(operation(...values));
    } catch (error) {
      reject(error);
    }
  }, 0, true);
});

/** @type {(operation: Operation, toArguments?: (result: any) => unknown[]) => Operation} */
const callingBack = (operation, toArguments = (result) => (result === undefined ? [] : [result])) => (...values) => {
  const callback = checkType(values.pop(), 'function', 'cb');
  schedule(() => {
    let result;
    try {
      result = operation(...values);
    } catch (error) {
      return callback(error);
    }
    return callback(null, ...toArguments(result));
  }, 0, true);
};

/** @type {Operation} The buffer may also be among the options, or left out. */
function read(fd, ...rest) {
  if (ArrayBuffer.isView(rest[0])) return { bytesRead: operations.read(fd, ...rest), buffer: rest[0] };
  return read(fd, rest[0]?.buffer ?? require('./buffer').Buffer.alloc(DEFAULT_READ), rest[0]);
}

/** @type {Operation} */
const write = (fd, buffer, ...rest) => ({ bytesWritten: operations.write(fd, buffer, ...rest), buffer });

/** @param {unknown} path */
function existsSync(path) {
  try {
    operations.access(path);
    return true;
  } catch {
    return false;
  }
}

class FileHandle {
  constructor(/** @type {number} */ fd) { this.fd = fd; }

  async close() {
    const { fd } = this;
    this.fd = -1;
    if (fd >= 0) await promising(operations.close)(fd);
  }

  static {
    const { readFile, writeFile, appendFile, fstat, ftruncate, fchmod, futimes, fsync } = operations;
    const methods = {
      read, write, readFile, writeFile, appendFile,
      stat: fstat, truncate: ftruncate, chmod: fchmod, utimes: futimes, sync: fsync, datasync: fsync,
    };
    for (const [name, operation] of Object.entries(methods)) {
      Reflect.set(this.prototype, name, /** @this {FileHandle} */ function (/** @type {unknown[]} */ ...values) {
        return promising(operation)(this.fd, ...values);
      });
    }
    if (Symbol.asyncDispose) Reflect.set(this.prototype, Symbol.asyncDispose, this.prototype.close);
  }
}

/** @type {Record<string, any>} */
const promises = { constants, ...standIns('fs/promises', 'chown cp glob opendir statfs watch') };
/** @type {Record<string, any>} */
const fs = {
  constants,
  promises,
  existsSync,
  exists: (/** @type {unknown} */ path, /** @type {Function} */ callback) => void schedule(() => callback(existsSync(path)), 0, true),
  get Stats() { return require('./fs-stats').Stats; },
  get Dirent() { return require('./fs-stats').Dirent; },
  ...standIns('fs', 'ReadStream WriteStream createReadStream createWriteStream readv readvSync writev writevSync watch watchFile unwatchFile'),
  ...standIns('fs', 'chown chownSync cp cpSync fchown fchownSync lchown lchownSync opendir opendirSync statfs statfsSync'),
};

for (const [name, operation] of Object.entries(operations)) {
  fs[`${name}Sync`] = operation;
  fs[name] = callingBack(operation);
  if (!/^(f|close$|read$|write$)/.test(name)) {
    promises[name] = promising((file, ...rest) => operation(file instanceof FileHandle ? file.fd : file, ...rest));
  }
}
promises.open = promising((...values) => new FileHandle(operations.open(...values)));
fs.read = Object.assign(callingBack(read, Object.values), { [PROMISIFIED]: promising(read) });
fs.write = Object.assign(callingBack(write, Object.values), { [PROMISIFIED]: promising(write) });
fs.close = (/** @type {number} */ fd, callback = () => {}) => callingBack(operations.close)(fd, callback);
fs.exists[PROMISIFIED] = promising(existsSync);
fs.realpath.native = fs.realpath;
fs.realpathSync.native = fs.realpathSync;
module.exports = fs;
