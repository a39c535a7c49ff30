// Shows any value as text, in the form that Node's util.inspect has. It calls no getter of a program's and no trap of a
// proxy, so showing a value does not change it.
'use strict';

const { interfaceOf } = require('../webidl/interfaces');
const { escapeText, quote, inColumns, enclose } = require('./layout');

const kindOf = native('value.kindOf');
const intrinsic = native('value.intrinsic');

const CUSTOM = Symbol.for('nodejs.util.inspect.custom');
const DEFAULTS = { depth: 2, breakLength: 80, maxArrayLength: 100, maxStringLength: 10000, showHidden: false, customInspect: true, sorted: false };
/** An object goes on one line only if it has fewer levels than this within it. */
const LEVELS_IN_A_LINE = 3;
const TYPED_ARRAY = Object.getPrototypeOf(Uint8Array.prototype);
const PAIR_LISTS = ['Headers', 'URLSearchParams', 'FormData'];

/**
 * What is special to a kind of object. `title` stands alone if there is nothing else to show.
 * @typedef {object} Shape
 * @property {string} [title]
 * @property {string} [name] goes before the brace
 * @property {number} [listLength] makes it a list, whose indexes are not shown as keys
 * @property {() => string[]} [entries]
 */

/** @param {number} count @param {string} noun */
const counted = (count, noun) => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** The value of a data property, own or inherited. @param {object} object @param {PropertyKey} key @returns {any} */
function peek(object, key) {
  for (let holder = object; holder !== null && kindOf(holder) !== 'Proxy'; holder = Object.getPrototypeOf(holder)) {
    const property = Object.getOwnPropertyDescriptor(holder, key);
    if (property) return property.value;
  }
  return undefined;
}

/** Null for an object with no prototype. @param {object} object @returns {string | null} */
function classNameOf(object) {
  for (let holder = Object.getPrototypeOf(object); holder !== null; holder = Object.getPrototypeOf(holder)) {
    if (kindOf(holder) === 'Proxy') break;
    const type = Object.getOwnPropertyDescriptor(holder, 'constructor')?.value;
    const name = typeof type === 'function' && peek(type, 'name');
    if (name && typeof name === 'string') return name;
  }
  return Object.getPrototypeOf(object) === null ? null : 'Object';
}

/** @param {string | symbol} key */
function showKey(key) {
  if (typeof key === 'symbol') return escapeText(key.toString());
  /** @param {string} c @param {number} i */
  const fits = (c, i) => c === '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (i > 0 && c >= '0' && c <= '9');
  return key !== '' && key.split('').every(fits) ? key : quote(key);
}

/** @param {Function} value */
function functionTitle(value) {
  const name = peek(value, 'name');
  const named = typeof name === 'string' && name !== '';
  if (Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false && Function.prototype.toString.call(value).startsWith('class')) {
    const parent = peek(Object.getPrototypeOf(value), 'name');
    return `[class ${named ? name : '(anonymous)'}${parent ? ` extends ${parent}` : ''}]`;
  }
  const tag = peek(value, Symbol.toStringTag);
  return `[${typeof tag === 'string' ? tag : 'Function'}${named ? `: ${name}` : ' (anonymous)'}]`;
}

/** @param {Error} error */
function errorTitle(error) {
  const stack = peek(error, 'stack');
  const { name = 'Error', message = '' } = interfaceOf(error) ? error : { name: peek(error, 'name'), message: peek(error, 'message') };
  const summary = [name, message].filter((part) => typeof part === 'string' && part !== '').join(': ');
  const text = typeof stack === 'string' && stack !== '' ? stack : summary;
  const frames = text.includes('\n    at ') ? text.slice(text.indexOf('\n    at ')) : '';
  // A program may have changed the name or the message since the stack was taken.
  const head = text.includes(summary) ? text.slice(0, text.length - frames.length) : summary;
  const type = classNameOf(error) ?? '';
  const titled = type.endsWith('Error') && head.startsWith('Error') && !head.includes(type) ? type + head.slice('Error'.length) : head;
  return frames ? titled + frames : `[${titled}]`;
}

class Inspection {
  /** The objects that are being shown, from the outermost. @type {object[]} */
  #path = [];
  /** @type {Map<object, number>} */
  #circular = new Map();
  #deepest = 0;
  #options;

  /** @param {typeof DEFAULTS} options */
  constructor(options) { this.#options = options; }

  get #room() { return this.#options.breakLength - 2 * this.#path.length; }

  /** @param {any} value @returns {string} */
  show(value) {
    if (typeof value === 'string') return this.#string(value);
    if (typeof value === 'bigint') return `${value}n`;
    if (value === null || (typeof value !== 'object' && typeof value !== 'function')) return Object.is(value, -0) ? '-0' : String(value);
    const kind = kindOf(value);
    if (kind === 'Foreign' || kind === 'Handle') return native('value.display')(value);
    if (kind === 'Proxy') {
      const target = native('value.proxyTarget')(value);
      return target === null ? '<Revoked Proxy>' : this.show(target);
    }
    const custom = this.#options.customInspect && kind !== 'Module' && peek(value, CUSTOM);
    if (typeof custom === 'function' && peek(value, 'constructor')?.prototype !== value) {
      const depth = this.#options.depth - this.#path.length;
      const shown = Reflect.apply(custom, value, [depth, { ...this.#options, depth, stylize: (/** @type {string} */ text) => text }, inspect]);
      if (shown !== value) return typeof shown === 'string' ? shown : this.show(shown);
    }
    if (!this.#path.includes(value)) return this.#object(value, kind);
    if (!this.#circular.has(value)) this.#circular.set(value, this.#circular.size + 1);
    return `[Circular *${this.#circular.get(value)}]`;
  }

  /** @param {string} whole */
  #string(whole) {
    const text = whole.slice(0, this.#options.maxStringLength);
    const rest = text.length < whole.length ? `... ${counted(whole.length - text.length, 'more character')}` : '';
    if (text.length <= 16 || text.length <= this.#room - 4) return quote(text) + rest;
    const lines = text.split('\n').map((line, i, all) => (i < all.length - 1 ? `${line}\n` : line));
    return lines.filter(Boolean).map(quote).join(' +\n  ') + rest;
  }

  /** @param {any} value @param {string} kind */
  #object(value, kind) {
    const className = classNameOf(value);
    const { title, name, listLength, entries } = this.#shapeOf(value, kind, className);
    const keys = this.#keysOf(value, kind, listLength);
    if (title !== undefined && keys.length === 0) return title;
    const [opening, closing] = listLength === undefined ? '{}' : '[]';
    const head = title ?? name ? `${title ?? name} ${opening}` : opening;
    if (keys.length === 0 && (!entries || listLength === 0)) return head + closing;
    const level = this.#path.length;
    if (level > this.#options.depth) return `[${className ?? `${kind}: null prototype`}]`;

    this.#path.push(value);
    this.#deepest = level;
    const items = entries?.() ?? [];
    const properties = keys.map((key) => this.#property(value, key));
    this.#path.pop();
    if (this.#options.sorted) properties.sort();
    const rows = listLength !== undefined && items.length > 6 ? this.#grid(value, items, listLength) : items;
    const mayFitALine = rows.length === items.length && this.#deepest - level < LEVELS_IN_A_LINE;
    const text = enclose(head, [...rows, ...properties], closing, mayFitALine ? this.#room : 0);
    return this.#circular.has(value) ? `<ref *${this.#circular.get(value)}> ${text}` : text;
  }

  /** @param {object} list @param {string[]} items @param {number} length */
  #grid(list, items, length) {
    const notes = length > this.#options.maxArrayLength ? items.slice(-1) : [];
    const cells = items.slice(0, items.length - notes.length);
    const areNumbers = cells.every((_, i) => ['number', 'bigint'].includes(typeof peek(list, i)));
    return [...inColumns(cells, this.#room, areNumbers, notes.length), ...notes];
  }

  /** @param {object} value @param {string} kind @param {number | undefined} listLength */
  #keysOf(value, kind, listLength) {
    // To list the keys of a memory's view would take a string for each byte.
    if (ArrayBuffer.isView(value) && Number(listLength) > DEFAULTS.maxStringLength) return [];
    if (kind === 'Module') return Reflect.ownKeys(value).filter((key) => typeof key === 'string');
    const isIndexed = listLength !== undefined || kind === 'String';
    return Reflect.ownKeys(value).filter((key) => {
      if (isIndexed && typeof key === 'string' && `${Number(key) >>> 0}` === key) return false;
      if (kind === 'Error' && (key === 'name' || key === 'message' || key === 'stack')) return false;
      if (kind === 'Error' && (key === 'cause' || key === 'errors')) return true;
      return this.#options.showHidden || Object.prototype.propertyIsEnumerable.call(value, key);
    });
  }

  /** @param {object} object @param {string | symbol} key */
  #property(object, key) {
    let property;
    try {
      property = Object.getOwnPropertyDescriptor(object, key);
    } catch {
      return `${showKey(key)}: <uninitialized>`;
    }
    const shown = key === 'isTrusted' && interfaceOf(object) ? this.show(Reflect.get(object, key)) : this.#described(property);
    return `${property?.enumerable ? showKey(key) : `[${showKey(key)}]`}: ${shown}`;
  }

  /** @param {PropertyDescriptor} property */
  #described(property = {}) {
    const accessors = [property.get && 'Getter', property.set && 'Setter'].filter(Boolean);
    return accessors.length > 0 ? `[${accessors.join('/')}]` : this.show(property.value);
  }

  /** @param {any} value @param {string} kind @param {string | null} className @returns {Shape} */
  #shapeOf(value, kind, className) {
    const tag = kind === 'Module' ? undefined : peek(value, Symbol.toStringTag);
    /** @param {string} size */
    const named = (size = '') => {
      const base = className === null ? `[${kind}${size}: null prototype]` : className + size;
      return typeof tag === 'string' && tag !== '' && tag !== className ? `${base} [${tag}]` : base;
    };
    /** @param {object} holder @param {string} key */
    const slot = (holder, key) => Reflect.get(holder, key, value);
    if (typeof value === 'function') return { title: functionTitle(value) };
    switch (kind) {
      case 'Array': case 'Arguments': {
        const { length } = value;
        const name = kind === 'Arguments' ? '[Arguments]' : named(`(${length})`);
        return { name: name === `Array(${length})` ? '' : name, listLength: length, entries: () => this.#elements(value, length) };
      }
      case 'Map':
        return { name: named(`(${slot(Map.prototype, 'size')})`), entries: () => this.#pairs(Map.prototype.entries.call(value)) };
      case 'Set':
        return { name: named(`(${slot(Set.prototype, 'size')})`), entries: () => this.#some([...Set.prototype.values.call(value)], (item) => this.show(item)) };
      case 'WeakMap': case 'WeakSet':
        return { name: named(), entries: () => ['<items unknown>'] };
      case 'Promise': {
        const [state, result] = native('value.promiseState')(value);
        return { name: named(), entries: () => [state === 'pending' ? '<pending>' : (state === 'rejected' ? '<rejected> ' : '') + this.show(result)] };
      }
      case 'Error':
        return { title: errorTitle(value) };
      case 'Date':
        return { title: Number.isNaN(Date.prototype.getTime.call(value)) ? 'Invalid Date' : Date.prototype.toISOString.call(value) };
      case 'RegExp':
        return { title: `/${slot(RegExp.prototype, 'source')}/${slot(RegExp.prototype, 'flags')}` };
      case 'Boolean': case 'Number': case 'String': case 'BigInt': case 'Symbol':
        return { title: `[${kind}: ${this.show(intrinsic(kind).prototype.valueOf.call(value))}]` };
      case 'ArrayBuffer': case 'SharedArrayBuffer':
        return { name: named(), entries: () => this.#buffer(value) };
      case 'DataView': {
        const keys = native('buffer.describeView')(value) ? ['byteLength', 'byteOffset', 'buffer'] : ['buffer'];
        return { name: named(), entries: () => keys.map((key) => `${key}: ${this.show(slot(intrinsic(kind).prototype, key))}`) };
      }
      default:
        if (ArrayBuffer.isView(value)) {
          const length = slot(TYPED_ARRAY, 'length');
          return { name: `${className}(${length})${className === kind ? '' : ` [${kind}]`}`, listLength: length, entries: () => this.#elements(value, length) };
        }
        return { name: named() === 'Object' ? '' : named(), entries: this.#platformEntries(value, kind) };
    }
  }

  /** @param {any} list @param {number} length */
  #elements(list, length) {
    const items = [];
    let index = 0;
    /** @type {number[] | undefined} */
    let present;
    while (index < length && items.length < this.#options.maxArrayLength) {
      const property = Object.getOwnPropertyDescriptor(list, index);
      const from = index;
      if (!property) present ??= Object.keys(list).map(Number);
      index = property ? index + 1 : present?.find((next) => next > from && next < length) ?? length;
      items.push(property ? this.#described(property) : `<${counted(index - from, 'empty item')}>`);
    }
    return index < length ? [...items, `... ${counted(length - index, 'more item')}`] : items;
  }

  /** @template T @param {T[]} items @param {(item: T) => string} show */
  #some(items, show) {
    const shown = items.slice(0, this.#options.maxArrayLength).map(show);
    return shown.length < items.length ? [...shown, `... ${counted(items.length - shown.length, 'more item')}`] : shown;
  }

  /** @param {Iterable<[unknown, unknown]>} pairs */
  #pairs(pairs) { return this.#some([...pairs], ([key, value]) => `${this.show(key)} => ${this.show(value)}`); }

  /** @param {ArrayBuffer} buffer */
  #buffer(buffer) {
    if (native('buffer.isDetached')(buffer)) return ['(detached)', 'byteLength: 0'];
    const bytes = new Uint8Array(buffer);
    const shown = Array.from(bytes.subarray(0, this.#options.maxArrayLength), (byte) => byte.toString(16).padStart(2, '0'));
    if (shown.length < bytes.length) shown.push(`... ${counted(bytes.length - shown.length, 'more byte')}`);
    return [`[Uint8Contents]: <${shown.join(' ')}>`, `byteLength: ${bytes.length}`];
  }

  /** The web's objects keep their state out of sight, so their interfaces' attributes are shown. @param {any} value @param {string} kind */
  #platformEntries(value, kind) {
    const name = kind === 'Object' ? interfaceOf(value) : undefined;
    if (name === undefined) return undefined;
    return () => {
      const entries = [];
      for (let holder = value; interfaceOf(holder) !== undefined;) {
        holder = Object.getPrototypeOf(holder);
        for (const [key, { get, value: method, enumerable }] of Object.entries(Object.getOwnPropertyDescriptors(holder))) {
          try {
            if (enumerable && key === 'entries' && PAIR_LISTS.includes(name)) return this.#pairs(method.call(value));
            if (enumerable && get && !key.startsWith('on')) entries.push(`${key}: ${this.show(get.call(value))}`);
          } catch {
            // The attribute has no value in this state, or the object only inherits from the interface.
          }
        }
      }
      return entries;
    };
  }
}

/**
 * A limit that is null means none.
 * @param {unknown} value @param {{ [K in keyof typeof DEFAULTS]?: (typeof DEFAULTS)[K] | null }} [options] @returns {string}
 */
function inspect(value, options) {
  const given = Object.entries(options ?? {}).filter(([, setting]) => setting !== undefined);
  return new Inspection({ ...DEFAULTS, ...Object.fromEntries(given.map(([key, setting]) => [key, setting ?? Infinity])) }).show(value);
}

module.exports = { inspect };
