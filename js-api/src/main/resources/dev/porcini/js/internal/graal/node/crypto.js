'use strict';

const { coded, checkInteger, standIns } = require('./errors');
const { Buffer } = require('./buffer');
const { viewOf, bytesOf } = require('./bytes');
const random = native('crypto.random');
/** @returns {Crypto} */
const webCrypto = () => native('host.webGlobal')('crypto');

/** The JDK's names. */
const DIGESTS = new Map(Object.entries({
  md5: 'MD5', sha1: 'SHA-1', sha224: 'SHA-224', sha256: 'SHA-256', sha384: 'SHA-384', sha512: 'SHA-512',
  'sha512-224': 'SHA-512/224', 'sha512-256': 'SHA-512/256',
  'sha3-224': 'SHA3-224', 'sha3-256': 'SHA3-256', 'sha3-384': 'SHA3-384', 'sha3-512': 'SHA3-512',
}));

/** @param {string} name */
function digestNamed(name) {
  const digest = DIGESTS.get(`${name}`.toLowerCase().replace(/^sha-/, 'sha'));
  if (digest === undefined) throw coded(Error, 'ERR_CRYPTO_INVALID_DIGEST', `Digest method not supported: ${name}`);
  return digest;
}

/** A hash or an HMAC. */
class Hash {
  /** @type {Handle | undefined} */
  #state;

  /** @param {Handle} state */
  constructor(state) { this.#state = state; }

  #open() {
    if (this.#state === undefined) throw coded(Error, 'ERR_CRYPTO_HASH_FINALIZED', 'Digest already called');
    return this.#state;
  }

  update(/** @type {unknown} */ data, encoding = 'utf8') {
    native('digest.update')(this.#open(), bytesOf(data, 'data', encoding));
    return this;
  }

  digest(encoding = 'buffer') {
    const bytes = Buffer.from(native('digest.finish')(this.#open()).buffer);
    this.#state = undefined;
    return Buffer.isEncoding(encoding) ? bytes.toString(encoding) : bytes;
  }
}

const createHash = (/** @type {string} */ name) => new Hash(native('digest.hash')(digestNamed(name)));

/** @type {<T>(target: T, offset?: number, size?: number) => T} */
function randomFillSync(target, offset = 0, size = undefined) {
  const bytes = viewOf(target, 'buf');
  const unit = Object(target).BYTES_PER_ELEMENT ?? 1;
  const start = checkInteger(offset * unit, 'offset', 0, bytes.length);
  const room = bytes.length - start;
  bytes.set(random(size === undefined ? room : checkInteger(size * unit, 'size', 0, room)), start);
  return target;
}

/** @type {(min: number, max?: number) => number} */
function randomInt(min, max) {
  if (max === undefined) return randomInt(0, min);
  checkInteger(min, 'min', Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
  const span = checkInteger(max, 'max', min + 1, min + 2 ** 48 - 1) - min;
  for (;;) {
    // Draws in the last, partial span would favour small results.
    const draw = random(6).reduce((value, byte) => value * 256 + byte, 0);
    if (draw < 2 ** 48 - 2 ** 48 % span) return min + draw % span;
  }
}

/** @type {(work: (...values: any[]) => unknown) => (...values: any[]) => unknown} */
const withOptionalCallback = (work) => (...values) => {
  if (typeof values.at(-1) !== 'function') return work(...values);
  return void require('./timers').setImmediate(values.at(-1), null, work(...values.slice(0, -1)));
};

module.exports = {
  Hash,
  createHash,
  createHmac: (/** @type {string} */ name, /** @type {unknown} */ key) =>
    new Hash(native('digest.hmac')(digestNamed(name), bytesOf(key, 'key'))),
  hash: (/** @type {string} */ name, /** @type {unknown} */ data, encoding = 'hex') => createHash(name).update(data).digest(encoding),
  getHashes: () => [...DIGESTS.keys()],
  randomFillSync,
  randomFill: withOptionalCallback(randomFillSync),
  randomBytes: withOptionalCallback((size) => randomFillSync(Buffer.alloc(size))),
  randomInt: withOptionalCallback(randomInt),
  randomUUID: () => webCrypto().randomUUID(),
  getRandomValues: (/** @type {Uint8Array<ArrayBuffer>} */ array) => webCrypto().getRandomValues(array),
  timingSafeEqual(/** @type {unknown} */ a, /** @type {unknown} */ b) {
    const [first, second] = [viewOf(a, 'buf1'), viewOf(b, 'buf2')];
    if (first.length === second.length) return native('digest.isEqual')(first, second);
    throw coded(RangeError, 'ERR_CRYPTO_TIMING_SAFE_EQUAL_LENGTH', 'Input buffers must have the same byte length');
  },
  get webcrypto() { return webCrypto(); },
  get subtle() { return webCrypto().subtle; },
  ...standIns('crypto', 'createCipheriv createDecipheriv createPrivateKey createPublicKey createSign createVerify'),
  ...standIns('crypto', 'generateKeyPair generateKeyPairSync pbkdf2 pbkdf2Sync scrypt scryptSync sign verify'),
};
