// https://w3c.github.io/hr-time/#sec-performance
'use strict';

const { slots, illegalConstructor, defineInterfaces, defineAttributes } = require('../webidl/interfaces');
const { requireArguments, optional, toDOMString } = require('../webidl/conversions');
const { EventTarget, asEventTarget } = require('../dom/event-target');

const now = native('task.now');

/** @type {import('../webidl/interfaces').Slots<{ timeOrigin: number }>} */
const clocks = slots('Performance');

const timeline = () => require('./user-timing');

class Performance extends EventTarget {
  constructor() {
    super();
    throw illegalConstructor();
  }

  now() { return now(); }
  toJSON() { return { ...clocks.of(this) }; }

  /** @param {unknown} name @param {unknown} options */
  mark(name, options = undefined) {
    requireArguments('mark', arguments.length, 1);
    return timeline().mark(`${name}`, options);
  }

  /** @param {unknown} name @param {unknown} startOrOptions @param {unknown} endMark */
  measure(name, startOrOptions = undefined, endMark = undefined) {
    requireArguments('measure', arguments.length, 1);
    return timeline().measure(`${name}`, startOrOptions, optional(endMark, toDOMString));
  }

  getEntries() { return timeline().select(); }
  /** @param {unknown} type */
  getEntriesByType(type) { return timeline().select(`${type}`); }
  /** @param {unknown} name @param {unknown} type */
  getEntriesByName(name, type = undefined) { return timeline().select(optional(type, toDOMString), `${name}`); }
  /** @param {unknown} name */
  clearMarks(name = undefined) { timeline().clear('mark', optional(name, toDOMString)); }
  /** @param {unknown} name */
  clearMeasures(name = undefined) { timeline().clear('measure', optional(name, toDOMString)); }
}

defineAttributes(Performance, clocks, ['timeOrigin']);
defineInterfaces(Performance);

module.exports = { Performance, performance: asEventTarget(clocks.create(Performance, { timeOrigin: Date.now() - now() })) };
