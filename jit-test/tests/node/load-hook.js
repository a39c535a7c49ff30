// Glue puts a module of its own in the place of a dependency by replacing Module._load.
const Module = require('module');
const { basename } = require('path');

const original = Module._load;
const asked = [];
Module._load = (specifier, parent, ...rest) => {
  asked.push(`${specifier} from ${basename(parent.filename)}`);
  return specifier === 'not-installed' ? 'replaced' : original(specifier, parent, ...rest);
};

const asks = require('../modules/resources/asks-for-packages.cjs');
assertEq(asks('not-installed'), 'replaced');
assertEq(asks('./data.json').answer, 42);
assertEq(Module.createRequire(`${__dirname}/other.js`)('module'), Module);
assertEq(assertThrowsInstanceOf(() => require('./missing'), Error).code, 'MODULE_NOT_FOUND');

Module._load = original;
assertEq(assertThrowsInstanceOf(() => asks('not-installed'), Error).code, 'MODULE_NOT_FOUND');
assertEqArray(asked, [
  '../modules/resources/asks-for-packages.cjs from load-hook.js',
  'not-installed from asks-for-packages.cjs',
  './data.json from asks-for-packages.cjs',
  'module from other.js',
  './missing from load-hook.js',
]);
