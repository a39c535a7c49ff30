// https://dom.spec.whatwg.org/#events, without a tree: an event has one target, and no path to capture or bubble along.
'use strict';

const { slots, defineInterfaces, defineConstants, defineAttributes } = require('../webidl/interfaces');
const { requireArguments, isObject, toDictionary } = require('../webidl/conversions');
const { EventTarget, targets, asEventTarget, targetFor } = require('./event-target');

const report = native('task.report');
const now = native('task.now');

/**
 * @typedef {object} Listener
 * @property {any} callback
 * @property {boolean} capture
 * @property {boolean} [once]
 * @property {boolean} [passive]
 * @property {boolean} [removed]
 * @property {() => void} [forgetSignal]
 */

class EventState {
  /** @type {object | null} */
  target = null;
  /** @type {object | null} */
  currentTarget = null;
  timeStamp = now();
  trusted = false;
  defaultPrevented = false;
  stopped = false;
  stoppedImmediately = false;
  inPassiveListener = false;

  /** @param {string} type @param {Record<string, unknown>} init */
  constructor(type, init) {
    this.type = type;
    this.bubbles = Boolean(init.bubbles);
    this.cancelable = Boolean(init.cancelable);
    this.composed = Boolean(init.composed);
  }

  cancel() { this.defaultPrevented ||= this.cancelable && !this.inPassiveListener; }

  /** What `initEvent` does. Returns false while the event is being dispatched. @param {unknown} type @param {unknown} bubbles @param {unknown} cancelable */
  reset(type, bubbles, cancelable) {
    const name = `${type}`;
    if (this.currentTarget) return false;
    Object.assign(this, new EventState(name, { bubbles, cancelable, composed: this.composed }), { timeStamp: this.timeStamp });
    return true;
  }
}

/** @type {import('../webidl/interfaces').Slots<EventState>} */
const events = slots('Event');

const PHASES = { NONE: 0, CAPTURING_PHASE: 1, AT_TARGET: 2, BUBBLING_PHASE: 3 };
const IS_TRUSTED = { ...Object.getOwnPropertyDescriptor({ get isTrusted() { return events.of(this).trusted; } }, 'isTrusted'), configurable: false };

class Event {
  /** @param {unknown} type @param {unknown} init */
  constructor(type, init = undefined) {
    requireArguments('Event', arguments.length, 1);
    events.attach(this, new EventState(`${type}`, toDictionary(init, 'Event: the init')));
    Object.defineProperty(this, 'isTrusted', IS_TRUSTED);
  }

  get srcElement() { return events.of(this).target; }
  get eventPhase() { return events.of(this).currentTarget ? PHASES.AT_TARGET : PHASES.NONE; }
  get returnValue() { return !events.of(this).defaultPrevented; }
  set returnValue(value) { if (!value) events.of(this).cancel(); }
  get cancelBubble() { return events.of(this).stopped; }
  set cancelBubble(value) { events.of(this).stopped ||= Boolean(value); }
  preventDefault() { events.of(this).cancel(); }
  stopPropagation() { events.of(this).stopped = true; }
  stopImmediatePropagation() { events.of(this).stopped = events.of(this).stoppedImmediately = true; }

  composedPath() {
    const { currentTarget } = events.of(this);
    return currentTarget ? [currentTarget] : [];
  }

  /** @param {unknown} type */
  initEvent(type, bubbles = false, cancelable = false) {
    requireArguments('initEvent', arguments.length, 1);
    events.of(this).reset(type, bubbles, cancelable);
  }
}

class CustomEvent extends Event {
  #detail;

  /** @param {unknown} type @param {any} init */
  constructor(type, init = undefined) {
    requireArguments('CustomEvent', arguments.length, 1);
    super(type, init);
    this.#detail = init?.detail ?? null;
  }

  get detail() { return this.#detail; }

  /** @param {unknown} type */
  initCustomEvent(type, bubbles = false, cancelable = false, detail = null) {
    requireArguments('initCustomEvent', arguments.length, 1);
    if (events.of(this).reset(type, bubbles, cancelable)) this.#detail = detail;
  }
}

/** @param {object} target @param {string} type */
const listenersOf = (target, type) => targets.of(target).get(type) ?? [];

/** @param {object} target @param {string} type @param {Listener} listener */
function addListener(target, type, listener) {
  targets.of(target).set(type, [...listenersOf(target, type), listener]);
}

/** @param {object} target @param {string} type @param {Listener} listener */
function removeListener(target, type, listener) {
  listener.removed = true;
  listener.forgetSignal?.();
  targets.of(target).set(type, listenersOf(target, type).filter((other) => other !== listener));
}

/** @param {object} target @param {string} type @param {unknown} callback @param {boolean} capture */
const findListener = (target, type, callback, capture) =>
  listenersOf(target, type).find((listener) => listener.callback === callback && listener.capture === capture);

/** @param {unknown} options @returns {Record<string, unknown>} */
const flatten = (options) => (isObject(options) ? options : { capture: options });

/** @param {unknown} callback */
function toListener(callback) {
  if (callback !== null && callback !== undefined && !isObject(callback)) throw new TypeError('A listener must be a function or an object');
  return callback;
}

/**
 * Returns false if a listener cancelled the event.
 * @param {object} target @param {Event} event @param {(error: unknown) => void} onError hears what a listener throws
 */
function dispatch(target, event, trusted = true, onError = report) {
  const state = events.of(event, 'The event');
  if (state.currentTarget) throw require('../webidl/dom-exception').domError('InvalidStateError', 'The event is already being dispatched');
  state.target = state.currentTarget = target;
  state.trusted = trusted;
  for (const capture of [true, false]) {
    for (const listener of state.stopped ? [] : listenersOf(target, state.type)) {
      if (listener.removed || listener.capture !== capture || state.stoppedImmediately) continue;
      if (listener.once) removeListener(target, state.type, listener);
      state.inPassiveListener = Boolean(listener.passive);
      try {
        if (typeof listener.callback === 'function') Reflect.apply(listener.callback, target, [event]);
        else listener.callback.handleEvent(event);
      } catch (error) {
        onError(error);
      }
    }
  }
  state.currentTarget = null;
  state.inPassiveListener = state.stopped = state.stoppedImmediately = false;
  return !state.defaultPrevented;
}

/** @param {object} target @param {IArguments} args those of `addEventListener` */
function listen(target, args) {
  requireArguments('addEventListener', args.length, 2);
  const [type, callback] = [`${args[0]}`, toListener(args[1])];
  const { capture, once, passive, signal } = flatten(args[2]);
  const abort = signal === undefined ? undefined : require('./abort').signals.of(signal, 'addEventListener: the signal');
  if (!callback || abort?.aborted || findListener(target, type, callback, Boolean(capture))) return;
  /** @type {Listener} */
  const listener = { callback, capture: Boolean(capture), once: Boolean(once), passive: Boolean(passive) };
  listener.forgetSignal = abort?.onAbort(() => removeListener(target, type, listener));
  addListener(target, type, listener);
}

/** @param {object} target @param {IArguments} args those of `removeEventListener` */
function stopListening(target, args) {
  requireArguments('removeEventListener', args.length, 2);
  const type = `${args[0]}`;
  const listener = findListener(target, type, toListener(args[1]), Boolean(flatten(args[2]).capture));
  if (listener) removeListener(target, type, listener);
}

defineAttributes(Event, events, ['type', 'target', 'currentTarget', 'bubbles', 'cancelable', 'defaultPrevented', 'composed', 'timeStamp']);
defineConstants(Event, PHASES);
defineInterfaces(Event, CustomEvent);

module.exports = {
  Event, CustomEvent, EventTarget, events, asEventTarget, targetFor, listenersOf, addListener, removeListener, listen,
  stopListening, dispatch,
};
