import { createRequire, isBuiltin } from 'node:module';
import { fileURLToPath } from 'node:url';
import { spawn, someFutureFunction } from 'node:child_process';
import * as net from 'net';
import { Readable } from 'stream';
import fs, { watch } from 'fs';
import conditional from '../modules/resources/asks-for-packages.cjs';
import counter from '../modules/resources/counter.cjs';

// Glue tells Node by these, and a worker by the others.
assertEq(typeof process.versions.node, 'string');
assertEq(`${process}`, '[object process]');
assertEq(global, globalThis);
assertEqArray(counter.nodeNames, ['string', 'string', 'object', 'function']);
for (const name of ['self', 'location', 'importScripts', 'WorkerGlobalScope', 'postMessage', 'Worker', 'XMLHttpRequest', 'require']) {
  assertEq(name in globalThis, false, name);
}
for (const name of ['fetch', 'URL', 'TextDecoder', 'structuredClone', 'ReadableStream', 'setImmediate']) {
  assertEq(typeof globalThis[name], 'function', name);
}

assertEq(import.meta.filename, fileURLToPath(import.meta.url));
assertEq(`${import.meta.dirname}/`, scriptdir);
assertEq(process.argv[1], import.meta.filename);

// The condition is node, the browser field does not count, and a built-in's name is never a package's.
assertEq(conditional('conditions'), 'node');
assertEq(conditional('fields'), 'main');
assertEq(conditional('browser-map'), 'server');
assertEq(conditional('events'), (await import('node:events')).default);

const require = createRequire(import.meta.url);
assertEq(require('fs'), fs);
assertEq(require('node:fs'), process.getBuiltinModule('fs'));
assertEq(createRequire(`${scriptdir}../modules/resources/`)('./data').answer, 42);
assertEq(require.resolve('fs'), 'fs');
assertEqArray(['fs', 'node:test', 'test'].map(isBuiltin), [true, true, false]);
for (const name of require('module').builtinModules) assertEq(Object(require(name)), (await import(`node:${name}`)).default, name);

// What is left out loads, and throws when it is used.
class Source extends Readable {}
for (const use of [spawn, someFutureFunction, net.connect, require('dgram').createSocket, watch, () => new Source()]) {
  const error = assertErrorMessage(use, Error, /^\w+ of node:\w+ is not available/);
  assertEq(error.code, 'ERR_FEATURE_UNAVAILABLE_ON_PLATFORM');
}
