'use strict';

const { coded, standIn, standIns } = require('./errors');
const [builtinModules, prefixedModules] = native('host.builtinNames')();

/** @param {string | URL} place */
function createRequire(place) {
  const isPath = typeof place === 'string' && !place.startsWith('file:');
  if (isPath ? !require('./path').isAbsolute(place) : !`${place}`.startsWith('file:')) {
    const message = `The argument 'filename' must be a file URL or an absolute path. Received '${place}'`;
    throw coded(TypeError, 'ERR_INVALID_ARG_VALUE', message);
  }
  return native('host.createRequire')(`${isPath ? require('./url').pathToFileURL(place) : place}`);
}

/** @param {string} name */
function isBuiltin(name) {
  const bare = name.replace(/^node:/, '');
  return builtinModules.includes(bare) || (bare !== name && prefixedModules.includes(bare));
}

/** @type {(specifier: string, parent?: { filename?: string } | null) => unknown} */
const loadDirectly = (specifier, parent) =>
  native('host.require')(specifier, `${require('./url').pathToFileURL(parent?.filename ?? './')}`, parent ?? undefined);
let load = loadDirectly;

const Module = standIn('module', 'Module');

// Node does not document it, but glue replaces it to put a module of its own in the place of a dependency.
Object.defineProperty(Module, '_load', {
  get: () => load,
  set(replacement) {
    load = replacement;
    native('host.interceptRequire')(load === loadDirectly ? undefined : load.bind(Module));
  },
  enumerable: true,
  configurable: true,
});

module.exports = Object.assign(Module, { Module, builtinModules, createRequire, isBuiltin }, standIns('module', 'register registerHooks'));
