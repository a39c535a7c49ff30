// What makes a class an interface: https://webidl.spec.whatwg.org/#js-interfaces
'use strict';

/**
 * The private state of the objects of one interface.
 * @template State
 * @typedef {object} Slots
 * @property {(value: unknown) => boolean} has
 * @property {(value: unknown, label?: string) => State} of throws a TypeError for an object of another kind
 * @property {<T extends object>(object: T, state: State) => T} attach
 * @property {<T extends object>(type: { prototype: T }, state: State) => T} create runs no constructor
 */

/** @type {Map<object, string>} */
const namesByPrototype = new Map();

/** A subclass of this adds its private fields to any object. */
class Existing {
  /** @param {object} object */
  constructor(object) { return object; }
}

/** @type {(name: string) => Slots<any>} */
function slots(name) {
  class Branded extends Existing {
    #state;
    /** @param {object} object @param {unknown} state */
    constructor(object, state) {
      super(object);
      this.#state = state;
    }
    /** @param {unknown} value @returns {value is Branded} */
    static has(value) { return typeof value === 'object' && value !== null && #state in value; }
    /** @param {unknown} value @param {string} [label] */
    static of(value, label) {
      if (Branded.has(value)) return value.#state;
      throw new TypeError(label ? `${label} must be of type ${name}` : `Illegal invocation: 'this' is not of type ${name}`);
    }
  }
  /** @type {Slots<any>['attach']} */
  const attach = (object, state) => (new Branded(object, state), object);
  return { has: Branded.has, of: Branded.of, attach, create: (type, state) => attach(Object.create(type.prototype), state) };
}

const illegalConstructor = () => new TypeError('Illegal constructor');

/** Gives classes the enumerable members and the tag that interfaces have. @param {Function[]} classes */
function defineInterfaces(...classes) {
  for (const type of classes) {
    for (const key of Object.getOwnPropertyNames(type.prototype)) {
      if (key !== 'constructor') Object.defineProperty(type.prototype, key, { enumerable: true });
    }
    for (const key of Object.getOwnPropertyNames(type)) {
      if (key !== 'length' && key !== 'name' && key !== 'prototype') Object.defineProperty(type, key, { enumerable: true });
    }
    Object.defineProperty(type.prototype, Symbol.toStringTag, { value: type.name, configurable: true });
    namesByPrototype.set(type.prototype, type.name);
  }
}

/** @param {Function} type @param {Record<string, number>} constants */
function defineConstants(type, constants) {
  for (const [name, value] of Object.entries(constants)) {
    for (const holder of [type, type.prototype]) Object.defineProperty(holder, name, { value, enumerable: true });
  }
}

/**
 * Defines read-only attributes that give the state's fields of the same names.
 * @template State
 * @param {Function} type @param {Slots<State>} states @param {(keyof State & string)[]} names
 */
function defineAttributes(type, states, names) {
  for (const name of names) include(type, { get [name]() { return states.of(this)[name]; } });
}

/** Adds the members of a mixin. @param {Function} type @param {object} members */
function include(type, members) {
  Object.defineProperties(type.prototype, Object.getOwnPropertyDescriptors(members));
}

/** The name of the nearest interface that an object inherits from. @param {object} object */
function interfaceOf(object) {
  for (let holder = Object.getPrototypeOf(object); holder !== null; holder = Object.getPrototypeOf(holder)) {
    const name = namesByPrototype.get(holder);
    if (name !== undefined) return name;
  }
  return undefined;
}

module.exports = { slots, illegalConstructor, defineInterfaces, defineConstants, defineAttributes, include, interfaceOf };
