import assert, { AssertionError } from 'node:assert';
import strict from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';

function holds(check, ...values) {
  try {
    check(...values);
    return true;
  } catch (error) {
    assertEq(error.code, 'ERR_ASSERTION');
    return false;
  }
}

assertEqArray([assert, assert.ok, strict].flatMap((ok) => [holds(ok, 1), holds(ok, 0)]), [true, false, true, false, true, false]);
assertErrorMessage(() => assert(false, 'given'), AssertionError, 'given');
assertErrorMessage(() => assert.equal(1, 2, new RangeError('own')), RangeError, 'own');
assertErrorMessage(() => assert.strictEqual('1', 1), AssertionError, "'1' strictEqual 1");
assertErrorMessage(assert.fail, AssertionError, 'Failed');
assertEqArray([null, undefined, 0].map((value) => holds(assert.ifError, value)), [true, true, false]);
assertEqArray([assert.equal, strict.equal, assert.notEqual, strict.notEqual].map((check) => holds(check, 1, '1')), [true, false, false, true]);
assertEqArray([assert.match, assert.doesNotMatch].map((check) => holds(check, 'ab', /b/)), [true, false]);

const cycle = (value) => {
  const object = { value };
  return Object.assign(object, { object });
};
for (const [index, [first, second, loosely, strictly]] of [
  [{ a: [1, NaN] }, { a: [1, NaN] }, true, true],
  [{ a: 1 }, { a: '1' }, true, false],
  [{ a: undefined }, { b: undefined }, false, false],
  [{}, { a: 1 }, false, false],
  [[0], [-0], true, false],
  [[], {}, false, false],
  [[1], '1', false, false],
  [new Array(1), [], false, false],
  [{}, Object.create(null), true, false],
  [{ [Symbol.iterator]: 1 }, {}, true, false],
  [new Date(1), new Date(2), false, false],
  [/a/g, /a/, false, false],
  [new Error('a'), new Error('b'), false, false],
  [new URL('a:b'), new URL('a:c'), false, false],
  [Buffer.of(1), Uint8Array.of(1), true, false],
  [Uint8Array.of(1).buffer, Uint8Array.of(2).buffer, false, false],
  [new Set([{ a: 1 }, 2]), new Set([2, { a: 1 }]), true, true],
  [new Set([{}, {}]), new Set([{}, []]), false, false],
  [new Map([[1, 2]]), new Map([[1, 3]]), false, false],
  [new WeakMap(), new WeakMap(), false, false],
  [cycle(1), cycle(1), true, true],
  [cycle(1), cycle(2), false, false],
].entries()) {
  assertEq(holds(assert.deepEqual, first, second), loosely, `loosely, ${index}`);
  assertEq(holds(strict.notDeepEqual, first, second), !strictly, `strictly, ${index}`);
  assertEq(isDeepStrictEqual(second, first), strictly, `the other way, ${index}`);
}
