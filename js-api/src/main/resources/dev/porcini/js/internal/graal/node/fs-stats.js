'use strict';

const constants = require('./constants');

const { S_IFMT, S_IFREG, S_IFDIR, S_IFLNK, S_IFIFO, S_IFSOCK, S_IFCHR, S_IFBLK } = constants.fs;

class FileType {
  #type;
  constructor(/** @type {number} */ mode) { this.#type = mode & S_IFMT; }
  isFile() { return this.#type === S_IFREG; }
  isDirectory() { return this.#type === S_IFDIR; }
  isSymbolicLink() { return this.#type === S_IFLNK; }
  isFIFO() { return this.#type === S_IFIFO; }
  isSocket() { return this.#type === S_IFSOCK; }
  isCharacterDevice() { return this.#type === S_IFCHR; }
  isBlockDevice() { return this.#type === S_IFBLK; }
}

class Stats extends FileType {
  /** @param {FileStatus} status */
  constructor([mode, size, dev, ino, nlink, uid, gid, ...times], bigint = false) {
    super(mode);
    /** @type {Record<string, any>} */
    const fields = { dev, mode, nlink, uid, gid, rdev: 0, blksize: 4096, ino, size, blocks: Math.ceil(size / 512) };
    if (bigint) for (const name in fields) fields[name] = BigInt(fields[name]);
    ['atime', 'mtime', 'ctime', 'birthtime'].forEach((name, index) => {
      const milliseconds = times[index];
      fields[`${name}Ms`] = bigint ? BigInt(Math.floor(milliseconds)) : milliseconds;
      if (bigint) fields[`${name}Ns`] = BigInt(Math.round(milliseconds * 1e3)) * 1000n;
      fields[name] = new Date(Math.round(milliseconds));
    });
    Object.assign(this, fields);
  }
}

class Dirent extends FileType {
  constructor(/** @type {string} */ name, /** @type {string} */ parentPath, /** @type {number} */ mode) {
    super(mode);
    this.name = name;
    this.parentPath = parentPath;
  }
}

module.exports = { Stats, Dirent };
