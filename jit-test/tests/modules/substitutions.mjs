import glue from 'glue';

// CommonJS glue finds its files beside itself, while the scope's location is still the main script.
assertEq(await glue.read('glue.data'), 'beside the glue');
assertEqArray(glue.places, Array(3).fill(import.meta.resolve('glue')));
assertEq(self.location.href, import.meta.url);

// There is an environment with NODE_ENV alone, but no process.
assertEq(glue.mode, 'production');
assertEq(glue.other, undefined);
assertEq(glue.onNode, false);
assertEq(process.env.NODE_ENV, 'production');
assertEq(typeof process, 'undefined');

// A program's own variables, properties and text stay as they are.
assertEqArray([glue.ownSelf, glue.ownLocation, glue.ownProcess, glue.member], ['own', 'own', 'own', 'member']);
assertEqArray(glue.text, [['process', 'env', 'NODE_ENV'].join('.'), 'self.location.href production', 'process.env']);
globalThis.process = { env: { NODE_ENV: 'development' } };
assertEq(process.env.NODE_ENV, 'development');
