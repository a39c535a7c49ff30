// What makes the global object look like a worker's, the environment that browser builds need least of.
// https://html.spec.whatwg.org/multipage/workers.html#the-global-scope
'use strict';

/** How a true worker was started. The main scope has no parent. @type {{ port?: import('./messaging').Port, name: string, isClassic: boolean }} */
let parent = { name: '', isClassic: false };

class WorkerGlobalScope {
  constructor() { throw new TypeError('Illegal constructor'); }
  /** @param {unknown} value */
  static [Symbol.hasInstance](value) { return value === globalThis; }
}

Object.defineProperty(WorkerGlobalScope.prototype, Symbol.toStringTag, { value: 'WorkerGlobalScope', configurable: true });

module.exports = {
  WorkerGlobalScope,
  crossOriginIsolated: true,
  isSecureContext: true,
  get name() { return parent.name; },
  get origin() { return native('url.scopeOrigin')(); },
  get navigator() {
    return { userAgent: 'Porcini', platform: '', language: 'en-US', languages: ['en-US'], hardwareConcurrency: native('task.processors')() };
  },

  /** With no parent, the message is checked and then dropped. @param {unknown} _message */
  postMessage(_message) { (parent.port ??= new (require('./messaging').Port)(undefined)).postArguments(arguments); },

  close() { native('task.stop')(); },

  /** @param {unknown[]} urls */
  importScripts(...urls) {
    if (!parent.isClassic) throw new TypeError('importScripts is not available in a module worker');
    for (const url of urls.map(require('../url/url').absolute)) {
      const cause = native('messaging.importScript')(url);
      if (cause !== undefined) throw require('../webidl/dom-exception').domError('NetworkError', `Cannot import '${url}': ${cause}`);
    }
  },

  /** @param {typeof parent} connection */
  connect(connection) { parent = connection; },
};
