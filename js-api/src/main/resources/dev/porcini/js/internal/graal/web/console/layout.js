// Puts the parts of a value on lines, by the rules that Node's console has made familiar.
'use strict';

const ROW_ITEMS = 12;

/** @type {Record<string, string>} */
const ESCAPES = { '\b': '\\b', '\t': '\\t', '\n': '\\n', '\f': '\\f', '\r': '\\r', '\\': '\\\\' };

/** Escapes what a terminal would act on or could not show. @param {string} text @param {string} [mark] a quotation mark */
function escapeText(text, mark) {
  let escaped = '';
  for (const c of text) {
    const code = c.codePointAt(0) ?? 0;
    if (c === mark) escaped += `\\${c}`;
    else if (code < 0x20 || c === '\\' || (code >= 0x7f && code < 0xa0)) escaped += ESCAPES[c] ?? `\\x${code.toString(16).toUpperCase().padStart(2, '0')}`;
    else escaped += code >= 0xd800 && code < 0xe000 ? `\\u${code.toString(16).toUpperCase()}` : c;
  }
  return escaped;
}

/** Takes the kind of quotation mark that needs no escapes, if there is one. @param {string} text */
function quote(text) {
  const mark = ["'", '"', '`'].find((candidate) => !text.includes(candidate) && !(candidate === '`' && text.includes('${'))) ?? "'";
  return mark + escapeText(text, mark) + mark;
}

/** @param {number[][]} ranges @param {number} code */
const isIn = (ranges, code) => ranges.some(([first, last]) => code >= first && code <= last);
const UNSPACED = [[0x300, 0x36f], [0x200b, 0x200f], [0x20d0, 0x20ff], [0xfe00, 0xfe0f]];
const WIDE = [
  [0x1100, 0x115f], [0x2e80, 0xa4cf], [0xac00, 0xd7a3], [0xf900, 0xfaff], [0xfe30, 0xfe6f], [0xff01, 0xff60],
  [0xffe0, 0xffe6], [0x1f300, 0x1faff], [0x20000, 0x3fffd],
];

/** How many columns of a terminal a text takes. @param {string} text */
function widthOf(text) {
  let width = 0;
  for (const c of text) {
    const code = c.codePointAt(0) ?? 0;
    width += code < 0x300 ? 1 : Number(!isIn(UNSPACED, code)) + Number(isIn(WIDE, code));
  }
  return width;
}

/**
 * Sets many short items in a grid that looks about square. Returns its rows, or the items if they do not suit one.
 * @param {string[]} items @param {number} room @param {boolean} alignRight @param {number} noteCount how many lines follow the items
 */
function inColumns(items, room, alignRight, noteCount) {
  const widths = items.map(widthOf);
  const cell = widths.reduce((most, width) => Math.max(most, width), 0) + 2;
  const total = widths.reduce((sum, width) => sum + width + 2, 0);
  if (cell * 3 >= room || (total / cell <= 5 && cell > 8) || items.some((item) => item.includes('\n'))) return items;
  // A character is about two and a half times as high as it is wide.
  const typical = Math.max(cell - 3 - Math.sqrt(cell - total / (items.length + noteCount)), 1);
  const count = Math.min(Math.round(Math.sqrt(2.5 * items.length / typical)), Math.floor(room / cell), ROW_ITEMS);
  if (count < 2) return items;
  const columns = Array.from({ length: count }, () => 0);
  widths.forEach((width, i) => { columns[i % count] = Math.max(columns[i % count], width); });
  const rows = [];
  for (let start = 0; start < items.length; start += count) {
    const cells = items.slice(start, start + count).map((item, column, row) => {
      const padding = ' '.repeat(columns[column] - widths[start + column]);
      if (column === row.length - 1) return alignRight ? padding + item : item;
      return alignRight ? `${padding}${item}, ` : `${item}, ${padding}`;
    });
    rows.push(cells.join(''));
  }
  return rows;
}

/** @param {string} opening @param {string[]} entries @param {string} closing @param {number} room 0 for an entry a line */
function enclose(opening, entries, closing, room) {
  if (entries.length === 0) return opening + closing;
  const length = entries.reduce((sum, entry) => sum + entry.length + 2, opening.length + 10);
  if (length <= room && ![opening, ...entries].some((part) => part.includes('\n'))) return `${opening} ${entries.join(', ')} ${closing}`;
  return `${opening}\n  ${entries.join(',\n').replaceAll('\n', '\n  ')}\n${closing}`;
}

module.exports = { escapeText, quote, widthOf, inColumns, enclose };
