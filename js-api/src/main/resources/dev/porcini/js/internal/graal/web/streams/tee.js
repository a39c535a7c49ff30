// https://streams.spec.whatwg.org/#readablestream-tee
'use strict';

const { Deferred, resolved, react, soon } = require('../webidl/promises');
const { toBytes } = require('../webidl/buffers');
const { Reader } = require('./readable-state');

/** @typedef {import('./readable-state').Readable} Readable */

const SIDES = [0, 1];

/**
 * What both kinds of tee share. One read is under way at a time, and the source is cancelled once both branches are.
 * A chunk is handed on a microtask late, since that is how long an error of the source takes to arrive.
 * @template {import('./readable-state').Controller} C
 */
class Tee {
  /** @type {import('./readable-state').Readable<C>[]} */
  branches;
  canceled = [false, false];
  reading = false;
  #stream;
  #reader;
  #readAgain = [false, false];
  /** @type {unknown[]} */
  #reasons = [undefined, undefined];
  #cancellation = new Deferred();
  #read;

  /**
   * @param {Readable} stream
   * @param {(source: import('./readable-state').Source<C>) => import('./readable-state').Readable<C>} create
   * @param {(tee: Tee<C>, side: number) => void} read
   */
  constructor(stream, create, read) {
    this.#stream = stream;
    this.#read = read;
    this.#reader = this.#acquire(false);
    this.branches = SIDES.map((side) => create({ pull: () => this.#pull(side), cancel: (reason) => this.#cancel(side, reason) }));
  }

  /** The controllers of the branches that still want chunks. */
  get open() { return this.branches.filter((_, side) => !this.canceled[side]).map((branch) => branch.controller); }

  /** @param {boolean} byob */
  reader(byob) {
    if (this.#reader.byob !== byob) {
      this.#reader.release();
      this.#reader = this.#acquire(byob);
    }
    return this.#reader;
  }

  /** @param {(chunk: any) => void} deliver @param {(view: any) => void} close @returns {import('./readable-state').ReadRequest} */
  request(deliver, close) {
    return {
      chunk: (chunk) => soon(() => {
        this.#readAgain = [false, false];
        try {
          deliver(chunk);
        } catch (error) {
          for (const branch of this.branches) branch.controller.error(error);
          this.#cancellation.resolve(this.#stream.cancel(error));
          return;
        }
        this.reading = false;
        if (this.#readAgain.includes(true)) this.#pull(this.#readAgain.indexOf(true));
      }),
      close: (view) => {
        this.reading = false;
        close(view);
        this.#ended();
      },
      error: () => { this.reading = false; },
    };
  }

  /** @param {boolean} byob */
  #acquire(byob) {
    const reader = new Reader(this.#stream, byob);
    react(reader.closed.promise, undefined, (error) => {
      if (reader !== this.#reader) return;
      for (const branch of this.branches) branch.controller.error(error);
      this.#ended();
    });
    return reader;
  }

  #ended() { if (this.canceled.includes(false)) this.#cancellation.resolve(); }

  /** @param {number} side */
  #pull(side) {
    if (this.reading) {
      this.#readAgain[side] = true;
    } else {
      this.reading = true;
      this.#read(this, side);
    }
    return resolved();
  }

  /** @param {number} side @param {unknown} reason */
  #cancel(side, reason) {
    this.canceled[side] = true;
    this.#reasons[side] = reason;
    if (!this.canceled.includes(false)) this.#cancellation.resolve(this.#stream.cancel(this.#reasons));
    return this.#cancellation.promise;
  }
}

/** @param {Readable} stream @param {(chunk: unknown) => unknown} forSecond */
function defaultTee(stream, forSecond) {
  return new Tee(stream, require('./default-controller').createReadable, (tee) => tee.reader(false).read(tee.request((chunk) => {
    const chunks = [chunk, tee.canceled[1] ? chunk : forSecond(chunk)];
    for (const side of SIDES) tee.branches[side].controller.enqueue(chunks[side]);
  }, () => tee.open.forEach((controller) => controller.close()))));
}

/** @typedef {Tee<import('./byte-controller').ByteController>} ByteTee */

/** Reads straight into the buffer of the branch that asks, if it has one. The other gets a copy. @param {ByteTee} tee @param {number} side */
function readBytes(tee, side) {
  const [own, other] = [side, 1 - side].map((index) => tee.branches[index].controller);
  const view = own.byobView;
  const copy = (/** @type {unknown} */ chunk) => toBytes(chunk, 'The chunk');
  if (view === null) {
    tee.reader(false).read(tee.request((chunk) => {
      const { open } = tee;
      open.map((_, index) => (index === 0 ? chunk : copy(chunk))).forEach((each, index) => open[index].enqueue(each));
    }, () => tee.open.forEach((controller) => controller.end())));
    return;
  }
  tee.reader(true).readInto(view, 1, tee.request((chunk) => {
    const copied = tee.canceled[1 - side] ? undefined : copy(chunk);
    if (own.hasPullInto) own.respondWithNewView(chunk);
    if (copied) other.enqueue(copied);
  }, (chunk) => {
    for (const controller of tee.open) controller.close();
    if (chunk === undefined) return;
    if (own.hasPullInto) own.respondWithNewView(chunk);
    other.end();
  }));
}

/** @param {Readable} stream @param {(chunk: unknown) => unknown} forSecond makes the second branch's chunk, unless the stream is of bytes @returns {Readable[]} */
function tee(stream, forSecond = (chunk) => chunk) {
  if (!stream.controller.isForBytes) return defaultTee(stream, forSecond).branches;
  return new Tee(stream, require('./byte-controller').createByteStream, readBytes).branches;
}

module.exports = { tee };
