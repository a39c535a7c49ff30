// https://console.spec.whatwg.org/#table
'use strict';

const { isObject, optional, toDOMString, toSequence } = require('../webidl/conversions');
const { format } = require('./format');
const { inspect } = require('./inspect');
const { escapeText, widthOf } = require('./layout');

const kindOf = native('value.kindOf');

/** @param {unknown} value */
const cellOf = (value) => inspect(value, { depth: 0, maxArrayLength: 3, breakLength: Infinity }).split('\n')[0];

/** @param {string[][]} rows the first is the heading */
function draw(rows) {
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, widthOf(row[column])), 0));
  /** @param {string} ends the left corner, the crossing and the right corner */
  const rule = (ends) => ends[0] + widths.map((width) => '─'.repeat(width + 2)).join(ends[1]) + ends[2];
  const [heading, ...body] = rows.map((row) => `│ ${row.map((cell, column) => cell + ' '.repeat(widths[column] - widthOf(cell))).join(' │ ')} │`);
  return [rule('┌┬┐'), heading, rule('├┼┤'), ...body, rule('└┴┘')].join('\n');
}

/** @param {any} data @param {unknown} properties */
function table(data, properties) {
  const chosen = optional(properties, (names) => toSequence(names, toDOMString, 'console.table: the columns'));
  const kind = isObject(data) ? kindOf(data) : 'Foreign';
  if (kind === 'Foreign' || typeof data === 'function') return format(data);
  if (kind === 'Map') return draw([['(iteration index)', 'Key', 'Values'], ...[...data].map((pair, i) => [`${i}`, ...pair.map(cellOf)])]);
  if (kind === 'Set') return draw([['(iteration index)', 'Values'], ...[...data].map((item, i) => [`${i}`, cellOf(item)])]);
  const entries = Object.entries(data);
  const columns = chosen ?? [...new Set(entries.flatMap(([, row]) => (isObject(row) ? Object.keys(row) : [])))];
  const hasValues = entries.some(([, row]) => !isObject(row));
  return draw([
    ['(index)', ...columns.map((name) => escapeText(name)), ...hasValues ? ['Values'] : []],
    ...entries.map(([index, row]) => [
      escapeText(index),
      ...columns.map((name) => (isObject(row) && Object.hasOwn(row, name) ? cellOf(row[name]) : '')),
      ...hasValues ? [isObject(row) ? '' : cellOf(row)] : [],
    ]),
  ]);
}

module.exports = { table };
