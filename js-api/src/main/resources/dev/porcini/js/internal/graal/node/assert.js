// The checks that glue makes of its own state. Those that only tests use are left out.
'use strict';

const { standIns } = require('./errors');
const inspect = (/** @type {unknown} */ value) => require('./util').inspect(value);
const equality = () => require('./deep-equality');

/** @typedef {string | Error | undefined} Message */
/** @typedef {(actual: any, expected: any) => boolean} Relation */

class AssertionError extends Error {
  /** @param {{ message?: string, actual?: unknown, expected?: unknown, operator?: string }} details */
  constructor({ message, actual, expected, operator }) {
    super(message ?? `${inspect(actual)} ${operator} ${inspect(expected)}`);
    Object.assign(this, { generatedMessage: message === undefined, code: 'ERR_ASSERTION', actual, expected, operator });
  }
}
AssertionError.prototype.name = 'AssertionError';

/** @type {(message: Message, details: object) => never} */
function raise(message, details) {
  throw message instanceof Error ? message : new AssertionError({ message, ...details });
}

/** @type {(operator: string, holds: Relation) => (actual: unknown, expected: unknown, message?: Message) => void} */
const check = (operator, holds) => (actual, expected, message) => {
  if (!holds(actual, expected)) raise(message, { actual, expected, operator });
};

/** A check and its opposite. @type {(name: string, opposite: string, holds: Relation) => Record<string, Function>} */
const checks = (name, opposite, holds) =>
  ({ [name]: check(name, holds), [opposite]: check(opposite, (actual, expected) => !holds(actual, expected)) });

/** Each of the two modules is such a function, with the checks as its properties. */
const newOk = () => (/** @type {unknown} */ value, /** @type {Message} */ message) => {
  if (!value) raise(message, { actual: value, expected: true, operator: '==' });
};

const [assert, strict] = [newOk(), newOk()];

/** @type {Record<string, unknown>} */
const members = {
  AssertionError,
  strict,
  ok: assert,
  fail: (/** @type {Message} */ message) => raise(message ?? 'Failed', { operator: 'fail' }),
  ifError(/** @type {any} */ value) {
    if (value === null || value === undefined) return;
    raise(`ifError got unwanted exception: ${value.message ?? inspect(value)}`, { actual: value, expected: null, operator: 'ifError' });
  },
  ...checks('equal', 'notEqual', (actual, expected) => equality().isLooselyEqual(actual, expected)),
  ...checks('strictEqual', 'notStrictEqual', Object.is),
  ...checks('deepEqual', 'notDeepEqual', (actual, expected) => equality().isDeepEqual(actual, expected, false)),
  ...checks('deepStrictEqual', 'notDeepStrictEqual', (actual, expected) => equality().isDeepEqual(actual, expected, true)),
  ...checks('match', 'doesNotMatch', (text, pattern) => pattern.test(text)),
  ...standIns('assert', 'doesNotReject doesNotThrow partialDeepStrictEqual rejects throws'),
};

Object.assign(strict, members, {
  equal: members.strictEqual,
  notEqual: members.notStrictEqual,
  deepEqual: members.deepStrictEqual,
  notDeepEqual: members.notDeepStrictEqual,
});

module.exports = Object.assign(assert, members, { strict });
