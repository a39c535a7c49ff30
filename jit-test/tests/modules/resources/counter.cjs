#!/usr/bin/env node
globalThis.counterRuns = (globalThis.counterRuns ?? 0) + 1;
exports.count = 1;
exports.increment = () => ++exports.count;
exports.self = this;
exports.isSloppy = (function () { return this !== undefined; })();
exports.load = (specifier) => require(specifier);
exports.require = require;
exports.module = module;
exports.importLater = () => import('./plain.mjs');
exports.nodeNames = [typeof __filename, typeof __dirname, typeof process, typeof Buffer];
exports.global = global;
if (exports.count) return;
exports.unreached = true;
