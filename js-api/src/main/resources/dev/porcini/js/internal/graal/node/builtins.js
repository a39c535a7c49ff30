// What each of Node's built-in names stands for.
'use strict';

const webGlobal = native('host.webGlobal');
const errors = () => require('./errors');

/** The modules that are a script of the same name. */
const SCRIPTS = ['assert', 'buffer', 'crypto', 'events', 'fs', 'module', 'os', 'path', 'process', 'timers', 'url', 'util', 'zlib'];

/** @param {string} names */
const globals = (names) => Object.fromEntries(names.split(' ').map((name) => [name, webGlobal(name)]));

/** @type {Record<string, () => unknown>} */
const OTHERS = {
  'assert/strict': () => require('./assert').strict,
  console: () => console,
  constants: () => ({ ...require('./constants').fs, ...require('./constants').errno }),
  'fs/promises': () => require('./fs').promises,
  'path/posix': () => require('./path').posix,
  'path/win32': () => require('./path').win32,
  perf_hooks: () => ({
    ...globals('performance Performance PerformanceEntry PerformanceMark PerformanceMeasure'),
    ...errors().standIns('perf_hooks', 'PerformanceObserver createHistogram monitorEventLoopDelay'),
  }),
  'stream/web': () => ({
    ...globals('ReadableStream WritableStream TransformStream ByteLengthQueuingStrategy CountQueuingStrategy'),
    ...globals('TextEncoderStream TextDecoderStream CompressionStream DecompressionStream'),
  }),
  string_decoder: () => require('./string-decoder'),
  sys: () => require('./util'),
  'timers/promises': () => require('./timers').promises,
  tty: () => ({ isatty: () => false, ...errors().standIns('tty', 'ReadStream WriteStream') }),
  'util/types': () => require('./util').types,
  vm: () => ({
    runInThisContext: (/** @type {string} */ code, /** @type {string | { filename?: string }} */ options = {}) =>
      native('process.runScript')(code, typeof options === 'string' ? options : options.filename ?? 'evalmachine'),
    ...errors().standIns('vm', 'Script compileFunction createContext runInContext runInNewContext'),
  }),
  wasi: () => native('host.wasi')(),
  worker_threads: () => require('./worker-threads').workerThreads,
};

/** What a namespace of each module that is left out shows. Any other name can still be imported by name. */
const LEFT_OUT = new Map([
  ['child_process', 'exec execFile execFileSync execSync fork spawn spawnSync'],
  ['http', 'Agent Server createServer get request'],
  ['https', 'Agent Server createServer get request'],
  ['net', 'Server Socket connect createConnection createServer'],
  ['readline', 'Interface createInterface'],
  ['stream', 'Duplex PassThrough Readable Stream Transform Writable finished pipeline'],
  ['stream/promises', 'finished pipeline'],
  ['tls', 'TLSSocket connect createServer'],
]);

/** What loaders and consoles look for in any module. */
const PROBED = ['then', 'default', '__esModule', 'toJSON'];

/**
 * A module that loads, and whose every function throws.
 * @param {string} name
 */
function leftOut(name) {
  const { standIn, standIns } = errors();
  const names = LEFT_OUT.get(name);
  const stub = Object.assign(standIn(name, 'The default export'), names && standIns(name, names));
  return new Proxy(stub, {
    get(target, key, receiver) {
      if (typeof key === 'string' && !(key in target) && !PROBED.includes(key) && receiver === loaded.get(name)) {
        Reflect.set(target, key, standIn(name, key));
      }
      return Reflect.get(target, key, receiver);
    },
  });
}

/** @type {Map<string, unknown>} */
const loaded = new Map();

/** @param {string} name */
function exportsOf(name) {
  if (!loaded.has(name)) {
    loaded.set(name, SCRIPTS.includes(name) ? require(`./${name}`) : Object.hasOwn(OTHERS, name) ? OTHERS[name]() : leftOut(name));
  }
  return loaded.get(name);
}

module.exports = {
  exportsOf,
  get process() { return require('./process'); },
  get navigator() { return webGlobal('navigator'); },
  get require() { return require('./module').createRequire(native('url.location')()); },
};
