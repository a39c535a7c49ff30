// What makes the global object look like a worker's, the environment that browser builds need least of.
(function (native, require) {
  'use strict';
  const { interfaces } = require('idl');

  class WorkerGlobalScope {
    constructor() { throw new TypeError('Illegal constructor'); }
    static [Symbol.hasInstance](value) { return value === globalThis; }
  }

  let classic = false;
  let location;

  return {
    ...interfaces(WorkerGlobalScope),
    crossOriginIsolated: true,
    navigator: { userAgent: 'Porcini', language: 'en-US', languages: ['en-US'], hardwareConcurrency: native('task.processors')() },
    get location() { return location ??= new (require('url').URL)(native('url.location')()); },

    importScripts(...urls) {
      if (!classic) throw new TypeError('importScripts is not available in a module worker');
      for (const url of urls.map(require('url').absolute)) {
        const cause = native('messaging.importScript')(url);
        if (cause !== undefined) throw require('dom-exception').error('NetworkError', `Cannot import '${url}': ${cause}`);
      }
    },
    allowImportScripts() { classic = true; },
  };
})
