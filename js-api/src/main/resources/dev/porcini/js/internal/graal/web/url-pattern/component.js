// The pattern for one part of a URL: https://urlpattern.spec.whatwg.org/#pattern-strings
'use strict';

const { tokenize, continuesName, invalidPattern } = require('./tokenizer');

/** `prefix` is the character that a group takes with it when it is optional or repeats. @typedef {{ delimiter?: string, prefix?: string, ignoreCase?: boolean }} Options */

/** Fixed text if it has no name, and otherwise a group. @typedef {{ name: string, value: string, modifier: string, prefix: string, suffix: string }} Part */

const ANYTHING = '.*';
/** A context may have an ECMAScript that is too old for the flag that the standard asks for. */
const UNICODE_FLAG = 'unicodeSets' in RegExp.prototype ? 'v' : 'u';

/** @param {string} text */
const escapeRegExp = (text) => text.replace(/[.+*?^${}()[\]|/\\]/g, '\\$&');

/** @param {string} text */
const escapePattern = (text) => text.replace(/[+*?:{}()\\]/g, '\\$&');

/** @param {Options} options */
const segmentOf = ({ delimiter }) => `[^${escapeRegExp(delimiter ?? '')}]+?`;

/** @param {Part} part */
const isNumbered = ({ name }) => /^\d/.test(name);

class Parser {
  /** @type {Part[]} */
  #parts = [];
  #pending = '';
  #at = 0;
  #input;
  #tokens;
  #options;
  #encode;

  /** @param {string} input @param {Options} options @param {(text: string) => string} encode */
  constructor(input, options, encode) {
    this.#input = input;
    this.#tokens = tokenize(input, false);
    this.#options = options;
    this.#encode = encode;
  }

  parse() {
    while (this.#tokens[this.#at].type !== 'end') {
      const char = this.#take('char') ?? '';
      const group = this.#group();
      if (group) {
        const isPrefix = char === this.#options.prefix;
        if (!isPrefix) this.#pending += char;
        this.#add(isPrefix ? char : '', group, '');
      } else if (char !== '') {
        this.#pending += char;
      } else if (this.#tokens[this.#at].type === 'escaped') {
        this.#pending += this.#take('escaped');
      } else {
        this.#expect('open');
        const [prefix, inner, suffix] = [this.#text(), this.#group(), this.#text()];
        this.#expect('close');
        this.#add(prefix, inner, suffix);
      }
    }
    this.#flush();
    return this.#parts;
  }

  /** @param {import('./tokenizer').TokenType} type */
  #take(type) { return this.#tokens[this.#at].type === type ? this.#tokens[this.#at++].value : undefined; }

  /** @param {import('./tokenizer').TokenType} type */
  #expect(type) {
    const { index, value } = this.#tokens[this.#at];
    if (this.#take(type) === undefined) throw invalidPattern(this.#input, index, type === 'close' ? 'a "}" is missing' : `"${value}" cannot stand here`);
  }

  #text() {
    let text = '';
    for (let next; (next = this.#take('char') ?? this.#take('escaped')) !== undefined;) text += next;
    return text;
  }

  #group() {
    const { index } = this.#tokens[this.#at];
    const name = this.#take('name');
    const value = this.#take('regexp') ?? (name === undefined ? this.#take('asterisk') && ANYTHING : segmentOf(this.#options));
    if (this.#parts.some((part) => part.name === name)) throw invalidPattern(this.#input, index, `the name "${name}" is used twice`);
    return value === undefined ? undefined : { name: name ?? `${this.#parts.filter(isNumbered).length}`, value };
  }

  /** @param {string} text @param {string} modifier */
  #addText(text, modifier) {
    if (text !== '') this.#parts.push({ name: '', value: this.#encode(text), modifier, prefix: '', suffix: '' });
  }

  #flush() {
    this.#addText(this.#pending, '');
    this.#pending = '';
  }

  /** @param {string} prefix @param {{ name: string, value: string } | undefined} group @param {string} suffix */
  #add(prefix, group, suffix) {
    const modifier = this.#take('modifier') ?? this.#take('asterisk') ?? '';
    if (!group && modifier === '') {
      this.#pending += prefix;
      return;
    }
    this.#flush();
    if (group) this.#parts.push({ ...group, modifier, prefix: this.#encode(prefix), suffix: this.#encode(suffix) });
    else this.#addText(prefix, modifier);
  }
}

/** @param {Part} part */
function regExpOf({ name, value, modifier, prefix, suffix }) {
  if (name === '') return `(?:${escapeRegExp(value)})${modifier}`;
  const [before, after] = [escapeRegExp(prefix), escapeRegExp(suffix)];
  const repeats = modifier === '*' || modifier === '+';
  if (before + after === '') return repeats ? `((?:${value})${modifier})` : `(${value})${modifier}`;
  if (!repeats) return `(?:${before}(${value})${after})${modifier}`;
  return `(?:${before}((?:${value})(?:${after}${before}(?:${value}))*)${after})${modifier === '*' ? '?' : ''}`;
}

/** A part's shortest spelling that reads back the same. @param {Part} part @param {Part | undefined} previous @param {Part | undefined} next @param {Options} options */
function patternOf(part, previous, next, options) {
  const { name, value, modifier, prefix, suffix } = part;
  if (name === '') return modifier === '' ? escapePattern(value) : `{${escapePattern(value)}}${modifier}`;
  const isBareName = !isNumbered(part) && value === segmentOf(options);
  const wouldRunOn = isBareName && modifier === '' && next?.prefix === '' && next.suffix === ''
    && (next.name === '' ? continuesName(next.value) : isNumbered(next));
  const wouldTakePrefix = prefix === '' && previous?.name === '' && previous.value.at(-1) === (options.prefix ?? '');
  const needsBraces = suffix !== '' || (prefix !== '' && prefix !== options.prefix) || wouldRunOn || wouldTakePrefix;
  const isAsterisk = isNumbered(part) && value === ANYTHING
    && (!previous || previous.name === '' || previous.modifier !== '' || needsBraces || prefix !== '');
  const expression = isAsterisk ? '*' : `(${value})`;
  const group = (isNumbered(part) ? '' : `:${name}`) + (isBareName ? '' : expression);
  const text = escapePattern(prefix) + group + (isBareName && continuesName(suffix) ? '\\' : '') + escapePattern(suffix);
  return (needsBraces ? `{${text}}` : text) + modifier;
}

class Component {
  #names;
  #regExp;

  /** @param {string} input @param {(text: string) => string} encode makes fixed text canonical @param {Options} options */
  constructor(input, encode, options = {}) {
    const parts = new Parser(input, options, encode).parse();
    const groups = parts.filter((part) => part.name !== '');
    this.#names = groups.map((part) => part.name);
    try {
      this.#regExp = new RegExp(`^${parts.map(regExpOf).join('')}$`, UNICODE_FLAG + (options.ignoreCase ? 'i' : ''));
    } catch (cause) {
      throw new TypeError(`Invalid URL pattern '${input}': a regular expression in it is not valid`, { cause });
    }
    this.pattern = parts.map((part, i) => patternOf(part, parts[i - 1], parts[i + 1], options)).join('');
    this.hasRegExpGroups = groups.some(({ value }) => value !== ANYTHING && value !== segmentOf(options));
  }

  /** @param {string} input */
  match(input) {
    const found = this.#regExp.exec(input);
    return found && { groups: Object.fromEntries(this.#names.map((name, i) => [name, found[i + 1]])), input };
  }
}

module.exports = { Component, escapePattern };
