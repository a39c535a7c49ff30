// https://html.spec.whatwg.org/multipage/workers.html#worker-locations
'use strict';

const { slots, illegalConstructor, defineInterfaces, defineAttributes } = require('../webidl/interfaces');

const PARTS = ['href', 'origin', 'protocol', 'host', 'hostname', 'port', 'pathname', 'search', 'hash'];

/** @type {import('../webidl/interfaces').Slots<Record<string, string>>} */
const locations = slots('WorkerLocation');

class WorkerLocation {
  constructor() { throw illegalConstructor(); }
  toString() { return locations.of(this).href; }
}

defineAttributes(WorkerLocation, locations, PARTS);
defineInterfaces(WorkerLocation);

const url = /** @type {Handle} */ (native('url.parse')(native('url.location')()));
const parts = Object.fromEntries(PARTS.map((name) => [name, name === 'origin' ? native('url.scopeOrigin')() : native('url.get')(url, name)]));

module.exports = { location: locations.create(WorkerLocation, parts) };
