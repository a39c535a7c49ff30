// The global object as an event target. Its listeners hear of uncaught errors, and can handle them.
(function (native, require) {
  'use strict';
  const { EventTarget, ErrorEvent, PromiseRejectionEvent, dispatch, hasListeners } = require('events');
  const { addEventListener, removeEventListener, dispatchEvent } = EventTarget.prototype;

  // What a listener throws is not offered to the listeners in turn, which could go round for ever.
  let listenerFailed = false;

  native('task.onUncaught')((error, promise) => {
    const type = promise ? 'unhandledrejection' : 'error';
    if (listenerFailed || !hasListeners(globalThis, type)) return listenerFailed = false;
    const event = promise
      ? new PromiseRejectionEvent(type, { promise, reason: error, cancelable: true })
      : new ErrorEvent(type, { error, message: `Uncaught ${error instanceof Error ? error : 'exception'}`, cancelable: true });
    return !dispatch(globalThis, event, true, (thrown) => {
      listenerFailed = true;
      native('task.report')(thrown);
    });
  });

  return { addEventListener, removeEventListener, dispatchEvent };
})
