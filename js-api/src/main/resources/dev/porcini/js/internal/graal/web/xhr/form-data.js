// https://xhr.spec.whatwg.org/#interface-formdata
'use strict';

const { slots, defineInterfaces } = require('../webidl/interfaces');
const { requireArguments, optional, toUSVString } = require('../webidl/conversions');
const { definePairIterable, withPair, withoutName, valuesNamed } = require('../webidl/pairs');
const { blobs, files, createFile } = require('../file/blob');

/** A name, and a string or a File. @typedef {[string, string | object]} Entry */

/** @type {import('../webidl/interfaces').Slots<{ entries: Entry[] }>} */
const forms = slots('FormData');

/** @param {string} operation @param {IArguments} args a name, a value and perhaps a file's name @returns {Entry} */
function toEntry(operation, args) {
  requireArguments(operation, args.length, 2);
  const name = toUSVString(args[0]);
  const value = args[1];
  if (args.length < 3 && !blobs.has(value)) return [name, toUSVString(value)];
  const content = blobs.of(value, `${operation}: a value that has a file name`);
  const filename = optional(args[2], toUSVString);
  if (!files.has(value)) return [name, createFile(content, filename ?? 'blob')];
  return [name, filename === undefined ? value : createFile(content, filename, files.of(value).lastModified)];
}

/** @param {string} operation @param {IArguments} args */
function nameIn(operation, args) {
  requireArguments(operation, args.length, 1);
  return toUSVString(args[0]);
}

class FormData {
  /** @param {unknown} form */
  constructor(form = undefined) {
    if (form !== undefined) throw new TypeError('FormData: there are no form elements here, so it takes no argument');
    forms.attach(this, { entries: [] });
  }

  /** @param {unknown} _name @param {unknown} _value */
  append(_name, _value) { forms.of(this).entries.push(toEntry('append', arguments)); }
  /** @param {unknown} _name */
  delete(_name) { forms.of(this).entries = withoutName(forms.of(this).entries, nameIn('delete', arguments)); }
  /** @param {unknown} _name */
  get(_name) { return valuesNamed(forms.of(this).entries, nameIn('get', arguments))[0] ?? null; }
  /** @param {unknown} _name */
  getAll(_name) { return valuesNamed(forms.of(this).entries, nameIn('getAll', arguments)); }
  /** @param {unknown} _name */
  has(_name) { return valuesNamed(forms.of(this).entries, nameIn('has', arguments)).length > 0; }
  /** @param {unknown} _name @param {unknown} _value */
  set(_name, _value) { forms.of(this).entries = withPair(forms.of(this).entries, ...toEntry('set', arguments)); }
}

definePairIterable(FormData, (form) => forms.of(form).entries);
defineInterfaces(FormData);

module.exports = { FormData, forms };
