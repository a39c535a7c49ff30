import counter from './resources/counter.cjs';
import * as plain from './resources/plain.mjs';

const { load, require, module } = counter;

// A module runs once, as a sloppy function of its exports that may return early.
assertEq(load('./counter.cjs'), counter);
assertEq(globalThis.counterRuns, 1);
assertEq(counter.self, counter);
assertEq(counter.isSloppy, true);
assertEq('unreached' in counter, false);
assertEq(await counter.importLater(), plain);

// Nothing in it says Node.
assertEqArray(counter.nodeNames, ['undefined', 'undefined', 'undefined', 'undefined']);
assertEq(counter.global, globalThis);
assertEq(typeof globalThis.require, 'undefined');

assertEq(module.exports, counter);
assertEq(module.loaded, true);
assertEq(module.filename, `${scriptdir}resources/counter.cjs`);
assertEq(module.path, `${scriptdir}resources`);
assertEq(require.resolve('./counter'), module.filename);
assertEq(require.resolve('./counter', { paths: [scriptdir, module.path] }), module.filename);
assertEq(require.cache[module.filename], module);
assertEq(require.main, undefined);

// A cycle sees the exports so far.
assertEqArray(load('./cycle-a.cjs').seenByB, ['early']);
assertEq(module.children.at(-1).parent, module);

// A module that fails can be tried again, and so can one that a script has taken out of the cache.
assertErrorMessage(() => load('./fails-once.cjs'), RangeError, 'the first attempt');
assertEq(load('./fails-once.cjs'), 2);
assertEq(load('./fails-once.cjs'), 2);
delete require.cache[require.resolve('./fails-once.cjs')];
assertEq(load('./fails-once.cjs'), 3);

assertEq(load('./data').answer, 42);
assertEq(load('./data.json'), load('./data'));

// A specifier is a path and no URL, and a stack has the file's own columns.
assertEq(load('./odd #1%.cjs')().split('\n')[1].endsWith('/odd%20%231%25.cjs:1:24'), true);

for (const specifier of ['./absent', 'absent']) {
  for (const action of [load, require.resolve]) {
    const error = assertErrorMessage(() => action(specifier), Error, /^Cannot find module '(\.\/)?absent' from .*counter.cjs: /);
    assertEq(error.code, 'MODULE_NOT_FOUND');
  }
}
assertEq(assertThrowsInstanceOf(() => load(1), TypeError).code, 'ERR_INVALID_ARG_TYPE');

// An ES module is the same instance that import gives, with live bindings.
const required = load('./plain.mjs');
plain.set(2);
assertEq(required.value, 2);
assertEq(required.default, 'plain');
assertEq(required.__esModule, true);
assertEq(load('./plain.mjs'), required);
assertEq(load('./whole.mjs')(), 'whole');
assertEq(load('./undeclared'), await import('./resources/undeclared.js'));

assertEq(assertErrorMessage(() => load('./awaits'), Error, /load it with import\(\)/).code, 'ERR_REQUIRE_ASYNC_MODULE');
assertEq(globalThis.awaited, undefined);
await import('./resources/awaits.js');
assertEq(globalThis.awaited, 'awaited');
assertEq((await import('./resources/imports-its-requirer.mjs')).code, 'ERR_REQUIRE_CYCLE_MODULE');
