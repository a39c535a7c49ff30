// https://html.spec.whatwg.org/multipage/workers.html#dedicated-workers-and-the-worker-interface
'use strict';

const { defineInterfaces } = require('../webidl/interfaces');
const { requireArguments, toDictionary, toEnum } = require('../webidl/conversions');
const { EventTarget, dispatch, listenersOf, targetFor } = require('../dom/events');
const { defineHandlers } = require('./event-handlers');
const { ErrorEvent } = require('./events');
const { Port, channel } = require('./messaging');
const { WorkerGlobalScope, connect } = require('./scope');

const report = native('task.report');

class Worker extends EventTarget {
  #port;
  #thread;

  /** @param {unknown} url @param {unknown} options */
  constructor(url, options = undefined) {
    requireArguments('Worker', arguments.length, 1);
    super();
    const { name = '', type = 'classic' } = toDictionary(options, 'The options');
    const isModule = toEnum(type, ['classic', 'module'], 'Worker: the type') === 'module';
    const filename = require('../url/url').absolute(url);
    const [outer, inner] = channel();
    this.#port = new Port(outer);
    this.#port.deliverTo(this);
    this.#thread = native('messaging.spawn')(filename, isModule, `${name}`, inner, (message, stack) => {
      if (!this.#port.handle) return;
      // An error that nothing listens for is uncaught here in turn, and keeps the worker's stack.
      const error = Object.assign(new Error(message), { stack: stack || message });
      if (listenersOf(this, 'error').length > 0) dispatch(this, new ErrorEvent('error', { message, filename, error, cancelable: true }));
      else report(error);
    });
  }

  /** @param {unknown} _message */
  postMessage(_message) { this.#port.postArguments(arguments); }

  terminate() {
    this.#port.close();
    native('messaging.terminate')(this.#thread);
  }
}

class DedicatedWorkerGlobalScope extends WorkerGlobalScope {}

defineHandlers(Worker, 'message', 'messageerror', 'error');
defineInterfaces(Worker, DedicatedWorkerGlobalScope);

/**
 * Makes this realm a worker's, and runs its script. Messages wait until a module's first `await` or its end.
 * @param {Handle} handle @param {string} name @param {boolean} isModule @param {() => any} run
 */
function becomeWorker(handle, name, isModule, run) {
  const port = new Port(handle);
  connect({ port, name, isClassic: !isModule });
  try {
    const completion = run();
    if (isModule) completion.catch(report);
  } catch (error) {
    report(error);
  }
  port.deliverTo(targetFor(globalThis));
}

module.exports = { Worker, DedicatedWorkerGlobalScope, becomeWorker };
