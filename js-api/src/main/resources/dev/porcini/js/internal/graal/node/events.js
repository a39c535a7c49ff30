'use strict';

const { checkType, coded } = require('./errors');

/** @typedef {string | symbol} Name */
/** @typedef {((...values: any[]) => unknown) & { listener?: Function }} Listener */
/** @typedef {{ _events?: Record<Name, Listener[]>, _maxListeners?: number, [key: string]: any }} Emitter */

/** A function and no class, since older packages call it on an object of their own, or never call it at all. */
function EventEmitter() {}

/** @param {Emitter} emitter */
const tableOf = (emitter) => /** @type {Record<Name, Listener[]>} */ (emitter._events ??= Object.create(null));

/**
 * A list of listeners never changes, so that `emit` goes through it as it was.
 * @param {Emitter} emitter
 * @param {Name} name
 * @param {Listener} listener
 * @param {boolean} first
 */
function add(emitter, name, listener, first) {
  checkType(listener, 'function', 'listener');
  const table = tableOf(emitter);
  if (table.newListener) emitter.emit('newListener', name, listener.listener ?? listener);
  table[name] = first ? [listener, ...table[name] ?? []] : [...table[name] ?? [], listener];
  return emitter;
}

/**
 * @param {Emitter} emitter
 * @param {Name} name
 * @param {Listener} listener
 * @returns {Listener}
 */
function onlyOnce(emitter, name, listener) {
  checkType(listener, 'function', 'listener');
  let fired = false;
  const wrapper = Object.assign((/** @type {unknown[]} */ ...values) => {
    if (fired) return undefined;
    fired = true;
    emitter.removeListener(name, wrapper);
    return listener.apply(emitter, values);
  }, { listener });
  return wrapper;
}

/** @type {ThisType<Emitter> & Record<string, (name: Name, listener: Listener, ...rest: unknown[]) => unknown>} */
const methods = {
  on(name, listener) { return add(this, name, listener, false); },
  prependListener(name, listener) { return add(this, name, listener, true); },
  once(name, listener) { return this.on(name, onlyOnce(this, name, listener)); },
  prependOnceListener(name, listener) { return this.prependListener(name, onlyOnce(this, name, listener)); },

  removeListener(name, listener) {
    checkType(listener, 'function', 'listener');
    const table = tableOf(this);
    const index = table[name]?.findLastIndex((other) => other === listener || other.listener === listener) ?? -1;
    if (index < 0) return this;
    table[name] = table[name].toSpliced(index, 1);
    if (table[name].length === 0) delete table[name];
    if (table.removeListener) this.emit('removeListener', name, listener.listener ?? listener);
    return this;
  },

  removeAllListeners(name) {
    const others = this.eventNames().filter((/** @type {Name} */ other) => other !== 'removeListener');
    for (const each of name === undefined ? [...others, 'removeListener'] : [name]) {
      for (const listener of this.rawListeners(each).reverse()) this.removeListener(each, listener);
    }
    return this;
  },

  emit(name, /** @type {any[]} */ ...values) {
    const listeners = tableOf(this)[name];
    if (listeners === undefined && name === 'error') {
      if (values[0] instanceof Error) throw values[0];
      const message = `Unhandled error. (${require('./util').inspect(values[0])})`;
      throw Object.assign(coded(Error, 'ERR_UNHANDLED_ERROR', message), { context: values[0] });
    }
    for (const listener of listeners ?? []) listener.apply(this, values);
    return listeners !== undefined;
  },

  rawListeners(name) { return [...tableOf(this)[name] ?? []]; },
  listeners(name) { return (tableOf(this)[name] ?? []).map((listener) => listener.listener ?? listener); },
  listenerCount(name) { return tableOf(this)[name]?.length ?? 0; },
  eventNames() { return Reflect.ownKeys(tableOf(this)); },
  getMaxListeners() { return this._maxListeners ?? EventEmitter.defaultMaxListeners; },
  setMaxListeners(count) { return Object.assign(this, { _maxListeners: count }); },
};
Object.assign(EventEmitter.prototype, methods, { addListener: methods.on, off: methods.removeListener });

/**
 * The arguments of the next event of a name, from an emitter or an `EventTarget`.
 * @param {Emitter} emitter
 * @param {Name} name
 * @param {{ signal?: AbortSignal }} options
 */
async function once(emitter, name, { signal } = {}) {
  signal?.throwIfAborted();
  const { promise, resolve, reject } = Promise.withResolvers();
  const onEvent = (/** @type {unknown[]} */ ...values) => resolve(values);
  const onAbort = () => reject(signal?.reason);
  const isEmitter = typeof emitter.on === 'function';
  emitter[isEmitter ? 'once' : 'addEventListener'](name, onEvent);
  if (isEmitter && name !== 'error') emitter.on('error', reject);
  signal?.addEventListener('abort', onAbort);
  try {
    return await promise;
  } finally {
    emitter[isEmitter ? 'off' : 'removeEventListener'](name, onEvent);
    if (isEmitter) emitter.off('error', reject);
    signal?.removeEventListener('abort', onAbort);
  }
}

EventEmitter.defaultMaxListeners = 10;
Object.assign(EventEmitter, { EventEmitter, once });

module.exports = /** @type {new () => { emit(name: Name, ...values: unknown[]): boolean }} */ (/** @type {unknown} */ (EventEmitter));
