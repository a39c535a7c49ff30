// https://html.spec.whatwg.org/multipage/structured-data.html#safe-passing-of-structured-data
// A value is written to a flat list of primitives and handles, which any realm can read. Neither direction recurses
// into containers, so a linked list of any length can be cloned.
'use strict';

const { interfaceOf } = require('../webidl/interfaces');
const { requireArguments, isObject, toDictionary, toSequence } = require('../webidl/conversions');
const { SERIALIZABLE, TRANSFERABLE } = require('./platform-objects');

const kindOf = native('value.kindOf');
const intrinsic = native('value.intrinsic');
const describeView = native('buffer.describeView');
const capture = native('clone.capture');
const revive = native('clone.revive');

const ERROR_NAMES = ['Error', 'EvalError', 'RangeError', 'ReferenceError', 'SyntaxError', 'TypeError', 'URIError'];

/** @param {string} message @returns {never} */
function refuse(message) {
  throw require('../webidl/dom-exception').domError('DataCloneError', message);
}

/** @template T @param {Map<string, () => T>} table @param {string} name @param {string} action */
const stepsOf = (table, name, action) => (table.get(name) ?? refuse(`An object of the kind ${name} cannot be ${action}`))();

class Writer {
  /** @type {unknown[]} */
  list = [];
  /** @type {Map<object, number>} */
  #ids = new Map();
  /** The containers that are not finished: an object and its keys, or items alone. @type {{ object?: any, items: any[], index: number }[]} */
  #open = [];

  /** What is transferred takes the first numbers, so that the reader has it before any value. @param {object[]} transferred */
  constructor(transferred) {
    for (const object of transferred) this.#ids.set(object, this.#ids.size);
  }

  /** @param {unknown} value */
  write(value) {
    const depth = this.#open.length;
    this.#begin(value);
    while (this.#open.length > depth) {
      const container = this.#open[this.#open.length - 1];
      const { object, items } = container;
      if (container.index === items.length) {
        this.#open.pop();
        this.list.push(null);
        continue;
      }
      const item = items[container.index++];
      // A getter may have deleted a later property.
      if (object && !Object.hasOwn(object, item)) continue;
      if (object) this.list.push(item);
      this.#begin(object ? object[item] : item);
    }
  }

  /** @param {unknown} value */
  #begin(value) {
    if (typeof value === 'symbol' || typeof value === 'function') refuse(`A ${typeof value} cannot be cloned`);
    const kind = isObject(value) ? kindOf(value) : 'Handle';
    if (!isObject(value) || kind === 'Handle') {
      this.list.push('primitive', value);
    } else if (this.#ids.has(value)) {
      this.list.push('reference', this.#ids.get(value));
    } else {
      this.#ids.set(value, this.#ids.size);
      const platform = kind === 'Object' || kind === 'Error' ? interfaceOf(value) : undefined;
      if (platform) this.#platformObject(value, platform);
      else if (ArrayBuffer.isView(value)) this.#view(value, kind);
      else this.#object(value, kind);
    }
  }

  /** @param {any} value @param {string} kind */
  #object(value, kind) {
    const { list } = this;
    switch (kind) {
      case 'Object': case 'Array':
        list.push(kind, kind === 'Array' ? value.length : 0);
        return this.#open.push({ object: value, items: Object.keys(value), index: 0 });
      case 'Map':
        list.push(kind);
        return this.#open.push({ items: [...Map.prototype.entries.call(value)].flat(), index: 0 });
      case 'Set':
        list.push(kind);
        return this.#open.push({ items: [...Set.prototype.values.call(value)], index: 0 });
      case 'Boolean': case 'Number': case 'String': case 'BigInt':
        return list.push('wrapper', intrinsic(kind).prototype.valueOf.call(value));
      case 'Date':
        return list.push(kind, Date.prototype.getTime.call(value));
      case 'RegExp':
        return list.push(kind, Reflect.get(RegExp.prototype, 'source', value), Reflect.get(RegExp.prototype, 'flags', value));
      case 'Error': {
        const { name, stack } = value;
        const message = Object.getOwnPropertyDescriptor(value, 'message');
        list.push(kind, ERROR_NAMES.includes(name) ? name : 'Error');
        list.push(message && 'value' in message ? `${message.value}` : undefined, typeof stack === 'string' ? stack : undefined);
        return this.#open.push({ object: value, items: ['cause'], index: 0 });
      }
      default: {
        const what = kind === 'ArrayBuffer' ? 'A detached ArrayBuffer' : `An object of the kind ${kind}`;
        return list.push('captured', capture(value) ?? refuse(`${what} cannot be cloned`));
      }
    }
  }

  /** @param {ArrayBufferView} view @param {string} kind */
  #view(view, kind) {
    const [buffer, offset, length] = describeView(view) ?? refuse(`A ${kind} whose buffer is detached or too short cannot be cloned`);
    this.list.push('view', kind, offset, length);
    this.write(buffer);
  }

  /** @param {object} object @param {string} name */
  #platformObject(object, name) {
    this.list.push('platform', name);
    this.write(stepsOf(SERIALIZABLE, name, 'cloned').serialize(object));
  }
}

class Reader {
  #list;
  #at;
  /** @type {unknown[]} */
  #objects;
  /** @type {{ object: any, kind: string, key?: [unknown] }[]} */
  #open = [];

  /** @param {any[]} list @param {number} at @param {object[]} transferred */
  constructor(list, at, transferred) {
    this.#list = list;
    this.#at = at;
    this.#objects = [...transferred];
  }

  #next() { return this.#list[this.#at++]; }

  /** @returns {any} */
  read() {
    const depth = this.#open.length;
    const value = this.#begin(this.#next());
    while (this.#open.length > depth) {
      const container = this.#open[this.#open.length - 1];
      const { object, kind, key } = container;
      const head = this.#next();
      if (head === null) {
        this.#open.pop();
      } else if (kind === 'Set') {
        object.add(this.#begin(head));
      } else if (kind === 'Map') {
        const item = this.#begin(head);
        container.key = key ? undefined : [item];
        if (key) object.set(key[0], item);
      } else if (kind === 'Error' || head in object) {
        Object.defineProperty(object, head, { value: this.#begin(this.#next()), writable: true, enumerable: kind !== 'Error', configurable: true });
      } else {
        object[head] = this.#begin(this.#next());
      }
    }
    return value;
  }

  /** A container is still empty when it is returned. @param {string} kind */
  #begin(kind) {
    if (kind === 'primitive') return this.#next();
    if (kind === 'reference') return this.#objects[this.#next()];
    const id = this.#objects.push(undefined) - 1;
    return this.#objects[id] = this.#create(kind);
  }

  /** @param {string} kind @returns {object} */
  #create(kind) {
    switch (kind) {
      case 'Object': case 'Array': {
        const length = this.#next();
        return this.#opened(kind === 'Array' ? new Array(length) : {}, kind);
      }
      case 'Map': return this.#opened(new Map(), kind);
      case 'Set': return this.#opened(new Set(), kind);
      case 'wrapper': return Object(this.#next());
      case 'Date': return new Date(this.#next());
      case 'RegExp': return new RegExp(this.#next(), this.#next());
      case 'captured': return revive(this.#next());
      case 'platform': return stepsOf(SERIALIZABLE, this.#next(), 'cloned').deserialize(this.read());
      case 'view': {
        const [type, offset, length] = [intrinsic(this.#next()), this.#next(), this.#next()];
        return new type(this.read(), offset, length);
      }
      default: {
        const error = new (intrinsic(this.#next()))(this.#next());
        return this.#opened(Object.defineProperty(error, 'stack', { value: this.#next(), writable: true, configurable: true }), kind);
      }
    }
  }

  /** @param {object} object @param {string} kind */
  #opened(object, kind) {
    this.#open.push({ object, kind });
    return object;
  }
}

/**
 * The list for a value: what is transferred, a null, and then the value. Nothing is detached if it fails.
 * @param {unknown} value @param {object[]} transfer
 */
function serialize(value, transfer = []) {
  const names = transfer.map((object) => interfaceOf(object) ?? kindOf(object));
  const steps = names.map((name) => stepsOf(TRANSFERABLE, name, 'transferred'));
  if (new Set(transfer).size < transfer.length) refuse('An object is in the transfer list twice');
  const writer = new Writer(transfer);
  writer.write(value);
  /** @param {object} object @param {number} i */
  const check = (object, i) => steps[i].isTransferable(object) || refuse(`The ${names[i]} in the transfer list is detached, closed or locked`);
  transfer.forEach(check);
  /** @type {unknown[]} */
  const head = transfer.flatMap((object, i) => {
    // A transform stream takes its two sides with it, which may be in the list as well.
    check(object, i);
    const handles = steps[i].transfer(object);
    return [names[i], handles.length, ...handles];
  });
  return head.concat([null], writer.list);
}

/** @param {any[]} list @returns {{ data: any, ports: object[] }} */
function deserialize(list) {
  const transferred = [];
  const ports = [];
  let at = 0;
  for (; list[at] !== null; at += 2 + list[at + 1]) {
    const object = stepsOf(TRANSFERABLE, list[at], 'transferred').receive(list.slice(at + 2, at + 2 + list[at + 1]));
    transferred.push(object);
    if (list[at] === 'MessagePort') ports.push(object);
  }
  return { data: new Reader(list, at + 1, transferred).read(), ports };
}

/** @param {unknown} list @returns {object[]} */
function toTransferList(list = []) {
  return toSequence(list, (item) => {
    if (!isObject(item)) throw new TypeError('Only objects can be transferred');
    return item;
  }, 'The transfer list');
}

/** The second argument of a `postMessage`, which is a list or has one. @param {any} options */
const transferListOf = (options) =>
  toTransferList(isObject(options) && options[Symbol.iterator] ? options : toDictionary(options, 'The options').transfer);

module.exports = {
  serialize,
  deserialize,
  transferListOf,
  /** @param {unknown} value @param {unknown} options */
  structuredClone(value, options = undefined) {
    requireArguments('structuredClone', arguments.length, 1);
    return deserialize(serialize(value, toTransferList(toDictionary(options, 'The options').transfer))).data;
  },
};
