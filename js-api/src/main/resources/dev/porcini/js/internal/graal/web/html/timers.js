// https://html.spec.whatwg.org/multipage/timers-and-user-prompts.html
'use strict';

const schedule = native('task.schedule');
const cancel = native('task.cancel');
const microtask = native('task.microtask');
const report = native('task.report');

/** @type {Map<number, Handle>} */
const active = new Map();
let lastId = 0;

/** @param {unknown} handler @param {number} delay @param {unknown[]} args @param {boolean} repeats */
function start(handler, delay, args, repeats) {
  const callback = typeof handler === 'function' ? handler : globalThis.eval.bind(undefined, `${handler}`);
  const id = ++lastId;
  const wait = Math.max(delay | 0, repeats ? 1 : 0);
  const fire = () => {
    if (repeats) active.set(id, schedule(fire, wait, true));
    else active.delete(id);
    Reflect.apply(callback, globalThis, args);
  };
  active.set(id, schedule(fire, wait, true));
  return id;
}

/** @param {number} id */
function clear(id) {
  const timer = active.get(id);
  active.delete(id);
  if (timer !== undefined) cancel(timer);
}

module.exports = {
  /** @param {unknown} handler @param {unknown[]} args */
  setTimeout(handler, delay = 0, ...args) { return start(handler, delay, args, false); },
  /** @param {unknown} handler @param {unknown[]} args */
  setInterval(handler, delay = 0, ...args) { return start(handler, delay, args, true); },
  clearTimeout(id = 0) { clear(id | 0); },
  clearInterval(id = 0) { clear(id | 0); },

  /** @param {unknown} error */
  reportError(error) {
    if (arguments.length === 0) require('../webidl/conversions').requireArguments('reportError', 0, 1);
    report(error);
  },

  /** @param {unknown} callback */
  queueMicrotask(callback) {
    if (typeof callback !== 'function') throw new TypeError('queueMicrotask: the callback must be a function');
    // GraalJS drops the remaining jobs when one throws.
    microtask(() => {
      try {
        callback();
      } catch (error) {
        report(error);
      }
    });
  },
};
