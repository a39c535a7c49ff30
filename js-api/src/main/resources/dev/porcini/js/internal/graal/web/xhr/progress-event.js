// https://xhr.spec.whatwg.org/#interface-progressevent
'use strict';

const { slots, defineInterfaces, defineAttributes } = require('../webidl/interfaces');
const { requireArguments, toDictionary } = require('../webidl/conversions');
const { Event, dispatch, listenersOf } = require('../dom/events');

/** @type {import('../webidl/interfaces').Slots<{ lengthComputable: boolean, loaded: number, total: number }>} */
const progress = slots('ProgressEvent');

class ProgressEvent extends Event {
  /** @param {unknown} type @param {unknown} init */
  constructor(type, init = undefined) {
    requireArguments('ProgressEvent', arguments.length, 1);
    super(type, init);
    const { lengthComputable, loaded = 0, total = 0 } = toDictionary(init, 'ProgressEvent: the init');
    const state = { lengthComputable: Boolean(lengthComputable), loaded: +loaded, total: +total };
    if (!Number.isFinite(state.loaded) || !Number.isFinite(state.total)) throw new TypeError('ProgressEvent: loaded and total must be finite');
    progress.attach(this, state);
  }
}

defineAttributes(ProgressEvent, progress, ['lengthComputable', 'loaded', 'total']);
defineInterfaces(ProgressEvent);

/** @param {object} target @param {string} type */
function fireProgress(target, type, loaded = 0, total = 0) {
  if (listenersOf(target, type).length > 0) dispatch(target, new ProgressEvent(type, { loaded, total, lengthComputable: total > 0 }));
}

module.exports = { ProgressEvent, fireProgress };
