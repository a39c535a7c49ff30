// Marks and measures: https://w3c.github.io/user-timing/
'use strict';

const { slots, illegalConstructor, defineInterfaces, defineAttributes } = require('../webidl/interfaces');
const { requireArguments, isObject, toDictionary, optional } = require('../webidl/conversions');

const now = native('task.now');

/** @type {import('../webidl/interfaces').Slots<{ name: string, entryType: string, startTime: number, duration: number, detail: unknown }>} */
const entries = slots('PerformanceEntry');

/** @type {object[]} */
let timeline = [];

/** @param {unknown} detail */
const cloneOf = (detail) => (detail === undefined ? null : require('../html/structured-clone').structuredClone(detail));

/** @param {any} value */
function toTime(value) {
  const time = +value;
  if (!(time >= 0 && time < Infinity)) throw new TypeError(`A time must be finite and not negative, but is ${time}`);
  return time;
}

class PerformanceEntry {
  constructor() { throw illegalConstructor(); }
  toJSON() { return { ...entries.of(this) }; }
}

class PerformanceMark extends PerformanceEntry {
  /** @param {unknown} name @param {unknown} options */
  // @ts-expect-error The parent's constructor is not for calling.
  constructor(name, options = undefined) {
    requireArguments('PerformanceMark', arguments.length, 1);
    const text = `${name}`;
    const { detail, startTime } = toDictionary(options, 'The options');
    return entries.create(new.target, { name: text, entryType: 'mark', startTime: optional(startTime, toTime) ?? now(), duration: 0, detail: cloneOf(detail) });
  }
}

class PerformanceMeasure extends PerformanceEntry {}

defineAttributes(PerformanceEntry, entries, ['name', 'entryType', 'startTime', 'duration']);
defineAttributes(PerformanceMark, entries, ['detail']);
defineAttributes(PerformanceMeasure, entries, ['detail']);
defineInterfaces(PerformanceEntry, PerformanceMark, PerformanceMeasure);

/** @param {string} [type] @param {string} [name] @returns {(entry: object) => boolean} */
const matching = (type, name) => (entry) =>
  (type === undefined || entries.of(entry).entryType === type) && (name === undefined || entries.of(entry).name === name);

/** @param {object} entry */
function record(entry) {
  timeline.push(entry);
  return entry;
}

/** @param {unknown} mark a time, or the name of a mark */
function timeOf(mark) {
  if (typeof mark === 'number') return toTime(mark);
  const found = timeline.filter(matching('mark', `${mark}`)).pop();
  if (found === undefined) throw require('../webidl/dom-exception').domError('SyntaxError', `The mark '${mark}' does not exist`);
  return entries.of(found).startTime;
}

/** @param {string} name @param {unknown} startOrOptions @param {string | undefined} endMark */
function measure(name, startOrOptions, endMark) {
  const { detail, duration, end, start } = isObject(startOrOptions) ? startOrOptions : toDictionary({ start: startOrOptions ?? undefined }, 'The start');
  const given = [duration, end, start].filter((member) => member !== undefined).length;
  if (isObject(startOrOptions) && (given > 0 || detail !== undefined) && (endMark !== undefined || given === 3 || (start ?? end) === undefined)) {
    throw new TypeError('measure: the options must have a start or an end, at most two of those and a duration, and no end mark beside them');
  }
  const length = optional(duration, toTime);
  const begin = optional(start, timeOf);
  const endTime = optional(endMark ?? end, timeOf) ?? (begin === undefined || length === undefined ? now() : begin + length);
  const startTime = begin ?? endTime - (length ?? endTime);
  return record(entries.create(PerformanceMeasure, { name, entryType: 'measure', startTime, duration: endTime - startTime, detail: cloneOf(detail) }));
}

module.exports = {
  PerformanceEntry,
  PerformanceMark,
  PerformanceMeasure,
  measure,
  /** @param {string} name @param {unknown} options */
  mark: (name, options) => record(new PerformanceMark(name, options)),
  /** @param {string} [type] @param {string} [name] */
  select: (type, name) => timeline.filter(matching(type, name)).sort((a, b) => entries.of(a).startTime - entries.of(b).startTime),
  /** @param {string} type @param {string} [name] */
  clear(type, name) { timeline = timeline.filter((entry) => !matching(type, name)(entry)); },
};
