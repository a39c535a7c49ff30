// Node's timers, which are objects that can be told not to keep the program alive.
'use strict';

const { checkType } = require('./errors');
const schedule = native('task.schedule');
const cancel = native('task.cancel');
const now = native('task.now');
const LONGEST_DELAY = 2 ** 31 - 1;

/** @type {Map<number, Timeout>} */
const pending = new Map();
let lastId = 0;

class Timeout {
  #id = ++lastId;
  #run;
  #delay;
  #repeats;
  #due = 0;
  #keepsAlive = true;
  #cleared = false;
  /** @type {Handle | undefined} */
  #timer;

  /**
   * @param {Function} callback
   * @param {unknown[]} values
   * @param {number} delay
   * @param {boolean} repeats
   */
  constructor(callback, values, delay, repeats) {
    checkType(callback, 'function', 'callback');
    this.#run = () => Reflect.apply(callback, this, values);
    this.#delay = delay;
    this.#repeats = repeats;
    this.refresh();
  }

  /** @param {number} delay */
  #start(delay) {
    this.#stop();
    this.#due = now() + delay;
    pending.set(this.#id, this);
    this.#timer = schedule(() => {
      if (this.#repeats) this.refresh();
      else this.#stop();
      this.#run();
    }, delay, this.#keepsAlive);
  }

  #stop() {
    if (this.#timer !== undefined) cancel(this.#timer);
    this.#timer = undefined;
    pending.delete(this.#id);
  }

  /** @param {boolean} keepsAlive */
  #keep(keepsAlive) {
    if (keepsAlive !== this.#keepsAlive) {
      this.#keepsAlive = keepsAlive;
      if (this.#timer !== undefined) this.#start(this.#due - now());
    }
    return this;
  }

  refresh() {
    if (!this.#cleared) this.#start(this.#delay);
    return this;
  }

  close() {
    this.#cleared = true;
    this.#stop();
    return this;
  }

  ref() { return this.#keep(true); }
  unref() { return this.#keep(false); }
  hasRef() { return this.#keepsAlive; }
  [Symbol.toPrimitive]() { return this.#id; }
}

/** @param {unknown} delay */
const toDelay = (delay) => (Number(delay) >= 1 && Number(delay) <= LONGEST_DELAY ? Math.trunc(Number(delay)) : 1);

/** @type {(callback: Function, delay?: unknown, ...values: unknown[]) => Timeout} */
const setTimeout = (callback, delay, ...values) => new Timeout(callback, values, toDelay(delay), false);
/** @type {typeof setTimeout} */
const setInterval = (callback, delay, ...values) => new Timeout(callback, values, toDelay(delay), true);
/** @type {(callback: Function, ...values: unknown[]) => Timeout} */
const setImmediate = (callback, ...values) => new Timeout(callback, values, 0, false);
/** @param {unknown} timer */
const clear = (timer) => void (timer instanceof Timeout ? timer : pending.get(Number(timer)))?.close();

const promises = {
  /** @type {(delay?: number, value?: unknown, options?: { signal?: AbortSignal, ref?: boolean }) => Promise<unknown>} */
  setTimeout: (delay, value, { signal, ref = true } = {}) => new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const onAbort = () => {
      timer.close();
      reject(signal?.reason);
    };
    const timer = setTimeout(() => {
      signal?.removeEventListener('abort', onAbort);
      resolve(value);
    }, delay)[ref ? 'ref' : 'unref']();
    signal?.addEventListener('abort', onAbort);
  }),
  setImmediate: (/** @type {unknown} */ value) => new Promise((resolve) => setImmediate(resolve, value)),
};
Object.defineProperty(setTimeout, Symbol.for('nodejs.util.promisify.custom'), { value: promises.setTimeout });
Object.defineProperty(setImmediate, Symbol.for('nodejs.util.promisify.custom'), { value: promises.setImmediate });

module.exports = { setTimeout, setInterval, setImmediate, clearTimeout: clear, clearInterval: clear, clearImmediate: clear, promises };
