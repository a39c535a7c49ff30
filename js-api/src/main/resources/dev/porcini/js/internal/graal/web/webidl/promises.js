// https://webidl.spec.whatwg.org/#js-promise-manipulation
// Streams promise an order of reactions, so these take exactly the standard's number of jobs, as `async` would not.
'use strict';

const { then } = Promise.prototype;

const ignore = () => {};

/** @param {unknown} [value] @returns {Promise<any>} */
const resolved = (value) => new Promise((resolve) => { resolve(value); });

/** @param {unknown} reason @returns {Promise<any>} */
const rejected = (reason) => new Promise((_, reject) => { reject(reason); });

/**
 * @param {Promise<any>} promise @param {(value: any) => unknown} [onValue] @param {(reason: any) => unknown} [onReason]
 * @returns {Promise<any>}
 */
const react = (promise, onValue, onReason) => Reflect.apply(then, promise, [onValue, onReason]);

/** Runs a step as a microtask. @param {() => unknown} step */
const soon = (step) => react(resolved(), step);

/** The body of an operation that returns a promise, and so never throws. @param {() => Promise<any>} body */
function promising(body) {
  try {
    return body();
  } catch (error) {
    return rejected(error);
  }
}

/** Calls a script's callback that may return a promise. @param {Function | undefined} callback @param {unknown} self @param {unknown[]} args */
const invoke = (callback, self, ...args) => promising(() => resolved(callback && Reflect.apply(callback, self, args)));

/** Waits for all, and fails with the first that fails. @param {Promise<any>[]} promises @returns {Promise<void>} */
function waitForAll(promises) {
  return new Promise((resolve, reject) => {
    let left = promises.length;
    if (left === 0) resolve();
    for (const promise of promises) react(promise, () => --left === 0 && resolve(), reject);
  });
}

/** A promise with the means to settle it. */
class Deferred {
  pending = true;
  /** @type {(value: unknown) => void} */
  #resolve = ignore;
  /** @type {(reason: unknown) => void} */
  #reject = ignore;
  /** @type {Promise<any>} */
  promise = new Promise((resolve, reject) => {
    this.#resolve = resolve;
    this.#reject = reject;
  });

  /** @param {unknown} [value] */
  resolve(value) {
    this.pending = false;
    this.#resolve(value);
    return this;
  }

  /** @param {unknown} reason */
  reject(reason) {
    this.pending = false;
    this.#reject(reason);
    return this;
  }

  /** Rejects this promise, or a new one if this has settled, without that counting as unhandled. @param {unknown} reason */
  rejectQuietly(reason) {
    /** @type {Deferred} */
    const target = this.pending ? this : new Deferred();
    react(target.promise, undefined, ignore);
    return target.reject(reason);
  }
}

module.exports = { ignore, resolved, rejected, react, soon, promising, invoke, waitForAll, Deferred };
