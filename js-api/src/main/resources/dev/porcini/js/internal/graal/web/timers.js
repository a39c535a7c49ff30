(function (native) {
  'use strict';
  const schedule = native('task.schedule');
  const cancel = native('task.cancel');
  const microtask = native('task.microtask');
  const report = native('task.report');

  const active = new Map();
  let lastId = 0;

  function start(handler, delay, args, repeats) {
    if (typeof handler !== 'function') {
      const code = `${handler}`;
      handler = () => (0, eval)(code);
    }
    const id = ++lastId;
    const wait = Math.max(delay | 0, repeats ? 1 : 0);
    const fire = () => {
      if (repeats) active.set(id, schedule(fire, wait, true));
      else active.delete(id);
      Reflect.apply(handler, globalThis, args);
    };
    active.set(id, schedule(fire, wait, true));
    return id;
  }

  function clear(id) {
    const timer = active.get(id | 0);
    if (active.delete(id | 0)) cancel(timer);
  }

  return {
    setTimeout(handler, delay = 0, ...args) { return start(handler, delay, args, false); },
    setInterval(handler, delay = 0, ...args) { return start(handler, delay, args, true); },
    clearTimeout(id = 0) { clear(id); },
    clearInterval(id = 0) { clear(id); },
    reportError(error) { report(error); },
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
})
