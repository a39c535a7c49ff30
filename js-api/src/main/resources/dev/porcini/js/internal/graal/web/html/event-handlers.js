// The `on...` attributes: https://html.spec.whatwg.org/multipage/webappapis.html#event-handlers
'use strict';

const { include } = require('../webidl/interfaces');
const { isObject } = require('../webidl/conversions');
const { events, targetFor, listenersOf, addListener, removeListener } = require('../dom/events');

/** @typedef {(handler: Function, target: object, event: any) => boolean} Invoke calls a handler, and says whether it cancels the event */
/** @typedef {import('../dom/events').Listener & { handler?: object }} HandlerListener */

/** @type {Invoke} */
const callWithEvent = (handler, target, event) => Reflect.apply(handler, target, [event]) === false;

/** @param {object} target @param {string} type @returns {HandlerListener | undefined} */
const listenerOf = (target, type) => listenersOf(targetFor(target), type).find((listener) => Object.hasOwn(listener, 'handler'));

/** @param {object} target @param {string} type */
const getHandler = (target, type) => listenerOf(target, type)?.handler ?? null;

/** A handler keeps its place among the listeners until it is set to null. @param {object} target @param {string} type @param {unknown} handler */
function setHandler(target, type, handler, invoke = callWithEvent) {
  const existing = listenerOf(target, type);
  if (!isObject(handler)) {
    if (existing) removeListener(target, type, existing);
  } else if (existing) {
    existing.handler = handler;
  } else {
    /** @type {HandlerListener} */
    const listener = {
      handler,
      capture: false,
      /** @param {unknown} event */
      callback(event) {
        if (typeof listener.handler === 'function' && invoke(listener.handler, target, event)) events.of(event).cancel();
      },
    };
    addListener(target, type, listener);
  }
}

/** @param {Function} type @param {string[]} eventTypes */
function defineHandlers(type, ...eventTypes) {
  for (const name of eventTypes) {
    include(type, {
      get [`on${name}`]() { return getHandler(this, name); },
      /** @param {unknown} handler */
      set [`on${name}`](handler) { setHandler(this, name, handler); },
    });
  }
}

module.exports = { getHandler, setHandler, defineHandlers };
