// Events without a tree: each has one target, and no path to capture or bubble along.
(function (native, require) {
  'use strict';
  const { interfaces, requireArguments, toDictionary, isObject } = require('idl');
  const report = native('task.report');
  const now = native('task.now');

  const PHASES = { NONE: 0, CAPTURING_PHASE: 1, AT_TARGET: 2, BUBBLING_PHASE: 3 };
  let stateOf;

  class Event {
    #state;
    constructor(type, init = undefined) {
      requireArguments('Event', arguments.length, 1);
      const { bubbles, cancelable, composed } = toDictionary(init, 'The init');
      this.#state = {
        type: `${type}`, bubbles: Boolean(bubbles), cancelable: Boolean(cancelable), composed: Boolean(composed),
        timeStamp: now(), target: null, currentTarget: null, trusted: false, canceled: false, stopped: false,
        halted: false, passive: false,
      };
    }
    get type() { return this.#state.type; }
    get target() { return this.#state.target; }
    get srcElement() { return this.#state.target; }
    get currentTarget() { return this.#state.currentTarget; }
    get eventPhase() { return this.#state.currentTarget ? PHASES.AT_TARGET : PHASES.NONE; }
    get bubbles() { return this.#state.bubbles; }
    get cancelable() { return this.#state.cancelable; }
    get composed() { return this.#state.composed; }
    get timeStamp() { return this.#state.timeStamp; }
    get isTrusted() { return this.#state.trusted; }
    get defaultPrevented() { return this.#state.canceled; }
    get returnValue() { return !this.#state.canceled; }
    get cancelBubble() { return this.#state.stopped; }
    composedPath() { return this.#state.currentTarget ? [this.#state.currentTarget] : []; }
    preventDefault() { this.#state.canceled ||= this.#state.cancelable && !this.#state.passive; }
    stopPropagation() { this.#state.stopped = true; }
    stopImmediatePropagation() { this.#state.stopped = this.#state.halted = true; }

    static {
      stateOf = (event) => event.#state;
      for (const [name, value] of Object.entries(PHASES)) {
        for (const holder of [this, this.prototype]) Object.defineProperty(holder, name, { value, enumerable: true });
      }
    }
  }

  /** A subclass of Event whose attributes come from its init, with these defaults. */
  function eventWith(name, defaults) {
    const type = class extends Event {
      #fields = {};
      constructor(eventType, init = undefined) {
        super(...arguments);
        for (const key in defaults) this.#fields[key] = init?.[key] === undefined ? defaults[key] : init[key];
      }
      static {
        for (const key in defaults) {
          Object.defineProperty(this.prototype, key, { get() { return this.#fields[key]; }, configurable: true });
        }
      }
    };
    return Object.defineProperty(type, 'name', { value: name });
  }

  // Kept beside the targets, since the global object is one of them. A list is replaced, never changed.
  const listeners = new WeakMap();

  function listenersOf(target = globalThis) {
    if (!listeners.has(target)) throw new TypeError('Illegal invocation');
    return listeners.get(target);
  }

  function remove(byType, type, listener) {
    listener.removed = true;
    byType.set(type, byType.get(type).filter((other) => other !== listener));
  }

  const find = (byType, type, callback, capture) =>
    byType.get(type)?.find((listener) => listener.callback === callback && listener.capture === capture);
  const flatten = (options) => (isObject(options) ? options : { capture: options });

  function listen(target, type, callback, options) {
    const byType = listenersOf(target);
    const { capture, once, passive, signal } = flatten(options);
    if (signal?.aborted || find(byType, type, callback, Boolean(capture))) return;
    const listener = { callback, capture: Boolean(capture), once, passive, removed: false };
    byType.set(type, [...byType.get(type) ?? [], listener].sort((a, b) => b.capture - a.capture));
    if (signal !== undefined) listen(signal, 'abort', () => remove(byType, type, listener));
  }

  function dispatch(target, event, trusted = true, onError = report) {
    const byType = listenersOf(target);
    const state = stateOf(event);
    if (state.currentTarget) throw require('dom-exception').error('InvalidStateError', 'The event is already being dispatched');
    state.target = state.currentTarget = target;
    state.trusted = trusted;
    for (const listener of state.stopped ? [] : byType.get(state.type) ?? []) {
      if (state.halted) break;
      if (listener.removed) continue;
      if (listener.once) remove(byType, state.type, listener);
      state.passive = listener.passive;
      try {
        if (typeof listener.callback === 'function') Reflect.apply(listener.callback, target, [event]);
        else listener.callback.handleEvent(event);
      } catch (error) {
        onError(error);
      }
    }
    state.currentTarget = null;
    state.passive = state.stopped = state.halted = false;
    return !state.canceled;
  }

  class EventTarget {
    constructor() { listeners.set(this, new Map()); }
    addEventListener(type, callback, options = undefined) {
      requireArguments('addEventListener', arguments.length, 2);
      if (callback === null || callback === undefined) return;
      if (!isObject(callback)) throw new TypeError('addEventListener: the listener must be a function or an object');
      listen(this, `${type}`, callback, options);
    }
    removeEventListener(type, callback, options = undefined) {
      const byType = listenersOf(this);
      const listener = find(byType, `${type}`, callback, Boolean(flatten(options).capture));
      if (listener) remove(byType, `${type}`, listener);
    }
    dispatchEvent(event) {
      if (!(event instanceof Event)) throw new TypeError('dispatchEvent: the argument must be an Event');
      return dispatch(this ?? globalThis, event, false);
    }
  }

  /** Defines the attribute `on<type>`. `invoke` calls a handler; `onSet` hears of each assignment. */
  function defineHandler(holder, type, { invoke = callHandler, onSet } = {}) {
    const handlers = new WeakMap();
    Object.defineProperty(holder, `on${type}`, {
      enumerable: true,
      configurable: true,
      get() { return handlers.get(this) ?? null; },
      set(handler) {
        if (!handlers.has(this)) listen(this, type, (event) => handlers.get(this) && invoke(handlers.get(this), this, event));
        handlers.set(this, typeof handler === 'function' ? handler : null);
        onSet?.(this);
      },
    });
  }

  function callHandler(handler, target, event) {
    if (Reflect.apply(handler, target, [event]) === false) event.preventDefault();
  }

  listeners.set(globalThis, new Map());

  return {
    ...interfaces(
      Event,
      EventTarget,
      eventWith('CustomEvent', { detail: null }),
      eventWith('MessageEvent', { data: null, origin: '', lastEventId: '', source: null, ports: Object.freeze([]) }),
      eventWith('ErrorEvent', { message: '', filename: '', lineno: 0, colno: 0, error: undefined }),
      eventWith('PromiseRejectionEvent', { promise: undefined, reason: undefined }),
    ),
    dispatch,
    defineHandler,
    hasListeners: (target, type) => listenersOf(target).get(type)?.length > 0,
  };
})
