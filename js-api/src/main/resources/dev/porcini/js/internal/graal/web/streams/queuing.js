// https://streams.spec.whatwg.org/#qs and https://streams.spec.whatwg.org/#queue-with-sizes
'use strict';

const { defineInterfaces } = require('../webidl/interfaces');
const { toDictionary, toCallback, optional } = require('../webidl/conversions');

/** A list that gives up its first item in constant time. @template T */
class Queue {
  /** @type {(T | undefined)[]} */
  #items = [];
  #head = 0;

  get length() { return this.#items.length - this.#head; }
  /** @param {T} item */
  push(item) { this.#items.push(item); }
  peek() { return /** @type {T} */ (this.#items[this.#head]); }

  shift() {
    const item = this.peek();
    this.#items[this.#head++] = undefined;
    if (this.#head * 2 >= this.#items.length) {
      this.#items = this.#items.slice(this.#head);
      this.#head = 0;
    }
    return item;
  }

  /** Empties the queue, and returns what it had. */
  drain() {
    const items = /** @type {T[]} */ (this.#items.slice(this.#head));
    this.#items = [];
    this.#head = 0;
    return items;
  }
}

class SizedQueue {
  /** @type {Queue<{ value: unknown, size: number }>} */
  #entries = new Queue();
  totalSize = 0;

  get length() { return this.#entries.length; }
  peek() { return this.#entries.peek().value; }

  /** @param {unknown} value @param {number} size */
  push(value, size) {
    if (!(size >= 0 && size < Infinity)) throw new RangeError(`The size of a chunk must be finite and not negative, but is ${size}`);
    this.#entries.push({ value, size });
    this.totalSize += size;
  }

  shift() {
    const { value, size } = this.#entries.shift();
    // Rounding can take the sum below zero.
    this.totalSize = Math.max(0, this.totalSize - size);
    return value;
  }

  clear() {
    this.#entries.drain();
    this.totalSize = 0;
  }
}

/** @typedef {{ highWaterMark: number, size: (chunk: unknown) => number }} Strategy */

/** @param {number} highWaterMark @returns {Strategy} */
const counting = (highWaterMark) => ({ highWaterMark, size: () => 1 });

/** Reads the members of a script's strategy, which `strategyOf` checks later. @param {unknown} value */
function toStrategyInit(value) {
  const init = toDictionary(value, 'The strategy');
  return {
    highWaterMark: optional(init.highWaterMark, (mark) => +mark),
    size: optional(init.size, (size) => toCallback(size, "The strategy's size")),
  };
}

/** @param {ReturnType<typeof toStrategyInit>} init @param {number} defaultMark @returns {Strategy} */
function strategyOf(init, defaultMark) {
  const { highWaterMark = defaultMark, size } = init;
  if (!(highWaterMark >= 0)) throw new RangeError(`The highWaterMark must be 0 or more, but is ${highWaterMark}`);
  return size ? { highWaterMark, size: (chunk) => +size(chunk) } : counting(highWaterMark);
}

/** Reads the optional callbacks of a source, sink or transformer, in order. @param {Record<string, any>} members @param {string[]} names */
const callbacksOf = (members, ...names) => names.map((name) => optional(members[name], (value) => toCallback(value, `'${name}'`)));

/** @param {unknown} init */
function requiredMark(init) {
  const { highWaterMark } = toDictionary(init, 'The init');
  if (highWaterMark === undefined) throw new TypeError('A queuing strategy needs a highWaterMark');
  return +highWaterMark;
}

// Scripts see these functions, and each must be named "size".
const BY_BYTES = { size: (/** @type {{ byteLength: number }} */ chunk) => chunk.byteLength };
const BY_COUNT = { size: () => 1 };

class ByteLengthQueuingStrategy {
  #highWaterMark;
  #size = BY_BYTES.size;
  /** @param {unknown} init */
  constructor(init) { this.#highWaterMark = requiredMark(init); }
  get highWaterMark() { return this.#highWaterMark; }
  get size() { return this.#size; }
}

class CountQueuingStrategy {
  #highWaterMark;
  #size = BY_COUNT.size;
  /** @param {unknown} init */
  constructor(init) { this.#highWaterMark = requiredMark(init); }
  get highWaterMark() { return this.#highWaterMark; }
  get size() { return this.#size; }
}

defineInterfaces(ByteLengthQueuingStrategy, CountQueuingStrategy);

module.exports = { ByteLengthQueuingStrategy, CountQueuingStrategy, Queue, SizedQueue, counting, toStrategyInit, strategyOf, callbacksOf };
