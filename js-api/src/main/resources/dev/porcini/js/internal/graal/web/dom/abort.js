// https://dom.spec.whatwg.org/#aborting-ongoing-activities
'use strict';

const { slots, illegalConstructor, defineInterfaces, defineAttributes } = require('../webidl/interfaces');
const { requireArguments, toSequence, toUnsigned } = require('../webidl/conversions');
const { Event, EventTarget, asEventTarget, dispatch } = require('./events');
const { defineHandlers } = require('../html/event-handlers');

/** @param {string} name @param {string} message */
const domError = (name, message) => require('../webidl/dom-exception').domError(name, message);

/** @type {import('../webidl/interfaces').Slots<Signal>} */
const signals = slots('AbortSignal');

class Signal {
  aborted = false;
  /** @type {unknown} */
  reason;
  /** @type {AbortSignal} */
  object = asEventTarget(signals.create(AbortSignal, this));
  /** @type {Set<() => void>} */
  #algorithms = new Set();
  /** Set for a signal that only follows others, none of which follows any. @type {Set<Signal> | undefined} */
  #sources;
  /** @type {Set<Signal>} */
  #dependents = new Set();

  /** A signal that aborts with the first of these. @param {Signal[]} sources */
  static following(sources) {
    const signal = new Signal();
    const aborted = sources.find((source) => source.aborted);
    if (aborted) return signal.abort(aborted.reason);
    signal.#sources = new Set(sources.flatMap((source) => [...source.#sources ?? [source]]));
    for (const source of signal.#sources) source.#dependents.add(signal);
    return signal;
  }

  /** Adds a step that runs before any listener, and that no script can stop. Returns a function that removes it. @param {() => void} step */
  onAbort(step) {
    this.#algorithms.add(step);
    return () => { this.#algorithms.delete(step); };
  }

  /** @param {unknown} reason */
  abort(reason = domError('AbortError', 'The operation was aborted')) {
    if (this.aborted) return this;
    const all = [this, ...this.#dependents];
    for (const signal of all) {
      signal.aborted = true;
      signal.reason = reason;
      for (const source of signal.#sources ?? []) source.#dependents.delete(signal);
    }
    for (const signal of all) {
      for (const step of signal.#algorithms) step();
      signal.#algorithms.clear();
      dispatch(signal.object, new Event('abort'));
    }
    return this;
  }
}

class AbortSignal extends EventTarget {
  constructor() {
    super();
    throw illegalConstructor();
  }

  throwIfAborted() {
    const { aborted, reason } = signals.of(this);
    if (aborted) throw reason;
  }

  /** @param {unknown} reason */
  static abort(reason = undefined) { return new Signal().abort(reason).object; }

  /** @param {unknown} milliseconds */
  static timeout(milliseconds) {
    const delay = toUnsigned(milliseconds, 'AbortSignal.timeout: the time');
    const signal = new Signal();
    native('task.schedule')(() => signal.abort(domError('TimeoutError', 'The operation timed out')), delay, false);
    return signal.object;
  }

  /** @param {unknown} sources */
  static any(sources) {
    requireArguments('AbortSignal.any', arguments.length, 1);
    const each = (/** @type {unknown} */ source) => signals.of(source, 'AbortSignal.any: each item');
    return Signal.following(toSequence(sources, each, 'AbortSignal.any: the argument')).object;
  }
}

class AbortController {
  #signal = new Signal();
  get signal() { return this.#signal.object; }
  /** @param {unknown} reason */
  abort(reason = undefined) { this.#signal.abort(reason); }
}

defineAttributes(AbortSignal, signals, ['aborted', 'reason']);
defineHandlers(AbortSignal, 'abort');
defineInterfaces(AbortController, AbortSignal);

module.exports = { AbortController, AbortSignal, Signal, signals };
