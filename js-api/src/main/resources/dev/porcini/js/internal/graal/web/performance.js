(function (native, require) {
  'use strict';
  const { INTERNAL, requireInternal, interfaces } = require('idl');
  const now = native('task.now');
  const timeOrigin = Date.now() - now();
  let entries = [];

  class PerformanceEntry {
    #fields;
    constructor(token = undefined, fields = undefined) {
      requireInternal(token);
      this.#fields = fields;
    }
    get name() { return this.#fields.name; }
    get entryType() { return this.#fields.entryType; }
    get startTime() { return this.#fields.startTime; }
    get duration() { return this.#fields.duration; }
    get detail() { return this.#fields.detail; }
    toJSON() { return { ...this.#fields }; }
  }

  class PerformanceMark extends PerformanceEntry {
    constructor(name, options = undefined) {
      const startTime = Number(options?.startTime ?? now());
      if (!(startTime >= 0)) throw new TypeError('A mark cannot start at a negative time');
      super(INTERNAL, { name: `${name}`, entryType: 'mark', startTime, duration: 0, detail: options?.detail ?? null });
    }
  }

  class PerformanceMeasure extends PerformanceEntry {}

  const matches = (entry, type, name) =>
    (type === undefined || entry.entryType === `${type}`) && (name === undefined || entry.name === `${name}`);
  const select = (type, name) => entries.filter((entry) => matches(entry, type, name)).sort((a, b) => a.startTime - b.startTime);
  const record = (entry) => (entries.push(entry), entry);

  function timeOf(mark) {
    if (mark === undefined || typeof mark === 'number') return mark;
    const found = entries.findLast((entry) => matches(entry, 'mark', mark));
    if (found === undefined) throw require('dom-exception').error('SyntaxError', `The mark '${mark}' does not exist`);
    return found.startTime;
  }

  class Performance {
    constructor(token = undefined) { requireInternal(token); }
    get timeOrigin() { return timeOrigin; }
    now() { return now(); }
    mark(name, options = undefined) { return record(new PerformanceMark(name, options)); }
    measure(name, startOrOptions = undefined, endMark = undefined) {
      const options = typeof startOrOptions === 'object' ? { end: endMark, ...startOrOptions } : { start: startOrOptions, end: endMark };
      const start = timeOf(options.start);
      const end = timeOf(options.end) ?? (options.duration === undefined ? now() : (start ?? 0) + options.duration);
      const startTime = start ?? end - (options.duration ?? end);
      const fields = { name: `${name}`, entryType: 'measure', startTime, duration: end - startTime, detail: options.detail ?? null };
      return record(new PerformanceMeasure(INTERNAL, fields));
    }
    getEntries() { return select(); }
    getEntriesByType(type) { return select(`${type}`); }
    getEntriesByName(name, type = undefined) { return select(type, `${name}`); }
    clearMarks(name = undefined) { entries = entries.filter((entry) => !matches(entry, 'mark', name)); }
    clearMeasures(name = undefined) { entries = entries.filter((entry) => !matches(entry, 'measure', name)); }
    toJSON() { return { timeOrigin }; }
  }

  return { ...interfaces(Performance, PerformanceEntry, PerformanceMark, PerformanceMeasure), performance: new Performance(INTERNAL) };
})
