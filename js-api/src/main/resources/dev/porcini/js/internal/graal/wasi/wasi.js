(function (native) {
  'use strict';
  const create = native('create');
  const functions = native('functions');
  const setMemory = native('setMemory');
  const exit = native('exit');

  /** Unwinds the guest after proc_exit. A script sees it only when that is called outside start(). */
  class WASIExit extends Error {
    constructor(code) {
      super(`the program exited with status ${code}`);
      this.name = 'WASIExit';
      this.code = code;
    }
  }

  function check(holds, what, expected) {
    if (!holds) throw new TypeError(`WASI: ${what} must be ${expected}`);
  }

  function checkObject(value, what) {
    check(typeof value === 'object' && value !== null && !Array.isArray(value), what, 'an object');
    return value;
  }

  function definedEntries(record, what) {
    return Object.fromEntries(Object.entries(checkObject(record, what)).filter(([, value]) => value !== undefined));
  }

  function exportsOf(instance) {
    return checkObject(checkObject(instance, 'instance').exports, 'instance.exports');
  }

  class WASI {
    #system;
    #started = false;

    constructor(options = {}) {
      const { version, args = [], env = {}, preopens = {}, returnOnExit = true } = checkObject(options, 'options');
      check(version === 'preview1', 'options.version', "'preview1'");
      check(Array.isArray(args), 'options.args', 'an array');
      check(typeof returnOnExit === 'boolean', 'options.returnOnExit', 'a boolean');
      ['stdin', 'stdout', 'stderr'].forEach((stream, number) => {
        check((options[stream] ?? number) === number, `options.${stream}`, `${number}, the context's own stream`);
      });
      this.#system = create(
        Array.from(args, String),
        definedEntries(env, 'options.env'),
        definedEntries(preopens, 'options.preopens'),
        definedEntries(options.readOnlyPreopens ?? {}, 'options.readOnlyPreopens'),
      );
      this.wasiImport = Object.fromEntries(functions(this.#system));
      this.wasiImport.proc_exit = (code) => {
        if (!returnOnExit) exit(code);
        throw new WASIExit(code);
      };
    }

    getImportObject() {
      return { wasi_snapshot_preview1: this.wasiImport };
    }

    finalizeBindings(instance, { memory = exportsOf(instance).memory } = {}) {
      if (this.#started) throw new Error('WASI: this object has already started an instance');
      setMemory(this.#system, memory);
      this.#started = true;
    }

    start(instance) {
      const { _start, _initialize } = exportsOf(instance);
      check(typeof _start === 'function', 'instance.exports._start', 'a function');
      check(_initialize === undefined, 'instance.exports._initialize', 'undefined in a command');
      this.finalizeBindings(instance);
      try {
        _start();
        return 0;
      } catch (thrown) {
        if (thrown instanceof WASIExit) return thrown.code;
        throw thrown;
      }
    }

    initialize(instance) {
      const { _start, _initialize = () => {} } = exportsOf(instance);
      check(_start === undefined, 'instance.exports._start', 'undefined in a reactor');
      check(typeof _initialize === 'function', 'instance.exports._initialize', 'a function');
      this.finalizeBindings(instance);
      _initialize();
    }
  }

  return { WASI };
})
