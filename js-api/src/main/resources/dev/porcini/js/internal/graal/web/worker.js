(function (native, require) {
  'use strict';
  const { interfaces, requireArguments, toDictionary } = require('idl');
  const { EventTarget, ErrorEvent, dispatch, defineHandler, hasListeners } = require('events');
  const messaging = require('messaging');
  const report = native('task.report');

  class Worker extends EventTarget {
    #port;
    #thread;
    #terminated = false;

    constructor(url, options = undefined) {
      requireArguments('Worker', arguments.length, 1);
      super();
      const { type = 'classic', name = '' } = toDictionary(options, 'The options');
      if (type !== 'classic' && type !== 'module') throw new TypeError(`'${type}' is not a type of worker`);
      const filename = require('url').absolute(url);
      const [outer, inner] = messaging.channel();
      this.#port = outer;
      messaging.receive(outer, this);
      this.#thread = native('messaging.spawn')(filename, type === 'module', `${name}`, inner, (message, stack) => {
        if (this.#terminated) return;
        // An error that nothing listens for is uncaught here in turn, and keeps the worker's stack.
        const error = Object.assign(new Error(message), { stack: stack || message });
        if (hasListeners(this, 'error')) dispatch(this, new ErrorEvent('error', { message, filename, error, cancelable: true }));
        else report(error);
      });
    }

    postMessage(message) { messaging.send(this.#port, arguments); }
    terminate() {
      this.#terminated = true;
      messaging.close(this.#port);
      native('messaging.terminate')(this.#thread);
    }

    static {
      for (const type of ['message', 'messageerror', 'error']) defineHandler(this.prototype, type);
    }
  }

  class DedicatedWorkerGlobalScope extends require('scope').WorkerGlobalScope {}

  function callErrorHandler(handler, target, event) {
    if (handler.call(target, event.message, event.filename, event.lineno, event.colno, event.error) === true) event.preventDefault();
  }

  /** Makes this realm a worker's, and runs its script. Messages wait until a module's first `await` or its end. */
  function becomeWorker(port, name, isModule, run) {
    const { WorkerGlobalScope, importScripts, allowImportScripts } = require('scope');
    if (!isModule) allowImportScripts();
    Object.assign(globalThis, require('scope-events'), interfaces(DedicatedWorkerGlobalScope), {
      self: globalThis,
      name,
      WorkerGlobalScope,
      importScripts,
      postMessage(message) { messaging.send(port, arguments); },
      close() { native('messaging.closeSelf')(); },
    });
    for (const type of ['message', 'messageerror', 'unhandledrejection']) defineHandler(globalThis, type);
    defineHandler(globalThis, 'error', { invoke: callErrorHandler });
    try {
      const completion = run();
      if (isModule) completion.catch(report);
    } catch (error) {
      report(error);
    }
    messaging.receive(port, globalThis);
  }

  return { ...interfaces(Worker), becomeWorker };
})
