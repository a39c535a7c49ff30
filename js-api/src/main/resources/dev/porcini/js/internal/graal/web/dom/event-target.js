// https://dom.spec.whatwg.org/#interface-eventtarget. It stands apart from its events because `performance` inherits
// from it, and a program that only reads the clock should not wait for them.
'use strict';

const { slots, defineInterfaces } = require('../webidl/interfaces');

/**
 * A list of listeners is replaced and never changed, so a dispatch goes through those that it began with.
 * @type {import('../webidl/interfaces').Slots<Map<string, import('./events').Listener[]>>}
 */
const targets = slots('EventTarget');

/** Makes an object an event target, where its interface has no constructor to do so. @template {object} T @param {T} object */
const asEventTarget = (object) => targets.attach(object, new Map());

/** A method that is called on nothing belongs to the global object. @param {object | undefined} self */
function targetFor(self) {
  const target = self ?? globalThis;
  if (target === globalThis && !targets.has(target)) asEventTarget(target);
  targets.of(target);
  return target;
}

class EventTarget {
  constructor() { asEventTarget(this); }
  /** @param {unknown} _type @param {unknown} _callback */
  addEventListener(_type, _callback) { require('./events').listen(targetFor(this), arguments); }
  /** @param {unknown} _type @param {unknown} _callback */
  removeEventListener(_type, _callback) { require('./events').stopListening(targetFor(this), arguments); }
  /** @param {any} event @returns {boolean} */
  dispatchEvent(event) { return require('./events').dispatch(targetFor(this), event, false); }
}

defineInterfaces(EventTarget);

module.exports = { EventTarget, targets, asEventTarget, targetFor };
