// https://console.spec.whatwg.org/#formatter, with the text that Node's util.format gives.
'use strict';

const { inspect } = require('./inspect');

const kindOf = native('value.kindOf');

/** @param {unknown} value */
const show = (value) => (typeof value === 'string' ? value : inspect(value));

/** @param {(value: any) => number} convert @returns {(value: unknown) => string} */
const numeric = (convert) => (value) => {
  if (typeof value === 'bigint' && convert !== Number.parseFloat) return `${value}n`;
  try {
    return inspect(convert(value));
  } catch {
    return 'NaN';
  }
};

/** An object is shown by its own `toString` only where a program has written one. @param {any} value */
function asString(value) {
  if (typeof value !== 'object' || value === null) return typeof value === 'function' ? Function.prototype.toString.call(value) : show(value);
  const method = kindOf(value) === 'Foreign' ? undefined : value.toString;
  const isOwn = typeof method === 'function' && !Function.prototype.toString.call(method).endsWith('{ [native code] }');
  return isOwn ? String(value) : inspect(value, { depth: 0 });
}

/** @param {unknown} value */
function asJson(value) {
  try {
    return `${JSON.stringify(value)}`;
  } catch (error) {
    if (error instanceof TypeError && error.message.includes('circular')) return '[Circular]';
    throw error;
  }
}

/** @type {Map<string, (value: unknown) => string>} */
const SPECIFIERS = new Map(Object.entries({
  s: asString,
  d: numeric(Number),
  i: numeric((value) => Number.parseInt(value, 10)),
  f: numeric(Number.parseFloat),
  j: asJson,
  o: (/** @type {unknown} */ value) => inspect(value, { depth: 4 }),
  O: (/** @type {unknown} */ value) => inspect(value),
  // A terminal has no use for CSS.
  c: () => '',
}));

/** Only the first value is a template, so what the others hold stays text. @param {unknown[]} values */
function format(...values) {
  const [template] = values;
  if (typeof template !== 'string' || values.length === 1) return values.map(show).join(' ');
  let text = '';
  let used = 1;
  let start = 0;
  for (let at; (at = template.indexOf('%', start)) >= 0 && at + 1 < template.length; start = at + 2) {
    const letter = template[at + 1];
    const convert = used < values.length ? SPECIFIERS.get(letter) : undefined;
    text += template.slice(start, at) + (convert ? convert(values[used++]) : `%${letter === '%' ? '' : letter}`);
  }
  return [text + template.slice(start), ...values.slice(used).map(show)].join(' ');
}

module.exports = {
  format,
  /** @param {unknown} value @param {any} options */
  dir: (value, options) => inspect(value, { customInspect: false, ...options }),
};
