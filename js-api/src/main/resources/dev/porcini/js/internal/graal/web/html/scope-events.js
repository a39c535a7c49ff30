// The global object as an event target. Its listeners hear of uncaught errors and rejections, and can handle them.
// https://html.spec.whatwg.org/multipage/webappapis.html#runtime-script-errors
'use strict';

const { EventTarget, dispatch, listenersOf, targetFor } = require('../dom/events');
const { getHandler, setHandler } = require('./event-handlers');

const scope = targetFor(globalThis);
const { addEventListener, removeEventListener, dispatchEvent } = EventTarget.prototype;

/** @param {string} type @param {unknown} reason @param {object | undefined} promise */
function eventFor(type, reason, promise) {
  const { ErrorEvent, PromiseRejectionEvent } = require('./events');
  if (promise) return new PromiseRejectionEvent(type, { promise, reason, cancelable: type === 'unhandledrejection' });
  const [summary, filename, lineno, colno] = native('task.describeError')(reason);
  return new ErrorEvent(type, { error: reason, message: `Uncaught ${summary}`, filename, lineno, colno, cancelable: true });
}

native('task.onUncaught')((type, reason, promise) => {
  // What a listener for errors throws is not offered to those listeners in turn, which could go round for ever.
  const onError = native(type === 'error' ? 'task.reportUnheard' : 'task.report');
  return listenersOf(scope, type).length > 0 && !dispatch(scope, eventFor(type, reason, promise), true, onError);
});

/** `onerror` takes the parts of the event, and cancels it by returning true. @type {import('./event-handlers').Invoke} */
function callErrorHandler(handler, target, event) {
  const { errors } = require('./events');
  if (!errors.has(event)) return Reflect.apply(handler, target, [event]) === false;
  const { message, filename, lineno, colno, error } = errors.of(event);
  return Reflect.apply(handler, target, [message, filename, lineno, colno, error]) === true;
}

module.exports = {
  addEventListener,
  removeEventListener,
  dispatchEvent,
  /** @param {string} type */
  getHandler: (type) => getHandler(scope, type),
  /** @param {string} type @param {unknown} handler */
  setHandler: (type, handler) => setHandler(scope, type, handler, type === 'error' ? callErrorHandler : undefined),
};
