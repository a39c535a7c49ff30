(function (native, require) {
  'use strict';
  const { INTERNAL, requireInternal, interfaces } = require('idl');
  const { Event, EventTarget, dispatch, defineHandler } = require('events');
  const error = (name, message) => require('dom-exception').error(name, message);
  let abort;

  class AbortSignal extends EventTarget {
    #aborted = false;
    #reason;
    #dependents = [];

    constructor(token = undefined) {
      requireInternal(token);
      super();
    }

    get aborted() { return this.#aborted; }
    get reason() { return this.#reason; }
    throwIfAborted() {
      if (this.#aborted) throw this.#reason;
    }

    static abort(reason = undefined) {
      const signal = new AbortSignal(INTERNAL);
      abort(signal, reason);
      return signal;
    }

    static timeout(milliseconds) {
      if (!(milliseconds >= 0 && milliseconds <= Number.MAX_SAFE_INTEGER)) throw new TypeError('timeout: not a valid time');
      const signal = new AbortSignal(INTERNAL);
      native('task.schedule')(() => abort(signal, error('TimeoutError', 'The operation timed out')), milliseconds, false);
      return signal;
    }

    static any(signals) {
      const sources = [...signals];
      const first = sources.find((source) => source.#aborted);
      if (first) return AbortSignal.abort(first.#reason);
      const signal = new AbortSignal(INTERNAL);
      for (const source of sources) source.#dependents.push(signal);
      return signal;
    }

    static {
      // Every dependent signal is aborted before any listener runs.
      abort = (signal, reason = error('AbortError', 'The operation was aborted')) => {
        const aborted = [];
        const queue = [signal];
        for (const next of queue) {
          if (next.#aborted) continue;
          next.#aborted = true;
          next.#reason = reason;
          aborted.push(next);
          queue.push(...next.#dependents.splice(0));
        }
        for (const next of aborted) dispatch(next, new Event('abort'));
      };
      defineHandler(this.prototype, 'abort');
    }
  }

  class AbortController {
    #signal = new AbortSignal(INTERNAL);
    get signal() { return this.#signal; }
    abort(reason = undefined) { abort(this.#signal, reason); }
  }

  return interfaces(AbortController, AbortSignal);
})
