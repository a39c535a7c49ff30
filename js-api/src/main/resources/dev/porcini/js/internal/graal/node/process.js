'use strict';

const { checkType, standIns, unavailable } = require('./errors');
const EventEmitter = require('./events');
const queueMicrotask = native('host.webGlobal')('queueMicrotask');
const now = native('task.now');
const [platform, arch] = native('process.system')();
const started = now();

/** The release whose API this platform has a part of. Glue refuses to start on an old one. */
const VERSION = '24.0.0';

/** @param {1 | 2} fd */
const outputStream = (fd) => Object.assign(new EventEmitter(), {
  fd,
  writable: true,
  write(/** @type {string | Uint8Array} */ chunk, /** @type {unknown[]} */ ...rest) {
    const encoding = typeof rest[0] === 'string' ? rest[0] : 'utf8';
    require('./descriptors').write(fd, typeof chunk === 'string' ? require('./buffer').Buffer.from(chunk, encoding) : chunk, -1);
    if (typeof rest.at(-1) === 'function') queueMicrotask(rest.at(-1));
    return true;
  },
});

/** @param {[number, number]} since */
function hrtime(since = [0, 0]) {
  const nanoseconds = Math.round(now() * 1e6) - since[0] * 1e9 - since[1];
  return [Math.floor(nanoseconds / 1e9), nanoseconds % 1e9];
}
hrtime.bigint = () => BigInt(Math.round(now() * 1e6));

function memoryUsage() {
  const [, heapTotal, heapUsed] = native('process.memory')();
  return { rss: heapTotal, heapTotal, heapUsed, external: 0, arrayBuffers: 0 };
}
memoryUsage.rss = () => memoryUsage().rss;

let exiting = false;

/** Tells the listeners, once, and returns the status that they leave. */
function announceExit() {
  if (!exiting) {
    exiting = true;
    process.emit('exit', Number(process.exitCode ?? 0));
  }
  return Number(process.exitCode ?? 0);
}

/** @type {Record<string, any>} */
const process = Object.assign(new EventEmitter(), {
  [Symbol.toStringTag]: 'process',
  title: 'porcini',
  version: `v${VERSION}`,
  versions: { node: VERSION },
  release: { name: 'node' },
  features: {},
  platform,
  arch,
  pid: 1,
  ppid: 0,
  argv0: 'porcini',
  execPath: 'porcini',
  execArgv: [],
  argv: ['porcini', ...native('process.arguments')()],
  env: new Proxy(Object.fromEntries(native('process.environment')()), {
    set: (variables, name, value) => Reflect.set(variables, name, `${value}`),
  }),
  exitCode: undefined,
  stdin: Object.assign(new EventEmitter(), { fd: 0 }, standIns('process', 'on once pipe read resume')),
  stdout: outputStream(1),
  stderr: outputStream(2),
  hrtime,
  memoryUsage,
  uptime: () => (now() - started) / 1000,
  umask: () => 0o22,
  cwd: native('process.cwd'),
  chdir: (/** @type {string} */ path) => require('./descriptors').attempt('chdir', [path], native('file.chdir')),

  nextTick(/** @type {Function} */ callback, /** @type {unknown[]} */ ...values) {
    checkType(callback, 'function', 'callback');
    queueMicrotask(() => callback(...values));
  },

  exit(/** @type {unknown} */ status) {
    if (status !== undefined) process.exitCode = status;
    native('process.exit')(announceExit());
  },

  emitWarning(/** @type {string | Error} */ warning, /** @type {string | { type?: string }} */ options = {}) {
    const name = typeof options === 'string' ? options : options.type ?? 'Warning';
    const error = typeof warning === 'string' ? Object.assign(new Error(warning), { name }) : warning;
    if (!process.emit('warning', error)) process.stderr.write(`${error.name}: ${error.message}\n`);
  },

  getBuiltinModule: (/** @type {string} */ name) =>
    (require('./module').isBuiltin(name) ? require('./builtins').exportsOf(name.replace(/^node:/, '')) : undefined),

  /** Node has deprecated it, but file systems that were compiled to Wasm still get their flags here. */
  binding(/** @type {string} */ name) {
    if (name !== 'constants') throw unavailable(`process.binding('${name}')`);
    return { fs: require('./constants').fs, os: require('./os').constants };
  },

  ...standIns('process', 'abort cpuUsage dlopen kill'),
});

native('task.onUncaught')((type, error, promise) => {
  if (type === 'rejectionhandled') return process.emit('rejectionHandled', promise);
  if (promise !== undefined && process.emit('unhandledRejection', error, promise)) return true;
  if (process.emit('uncaughtException', error, promise === undefined ? 'uncaughtException' : 'unhandledRejection')) return true;
  // A browser's worker would outlive a rejection.
  if (native('thread.isWorker')()) throw error;
  return false;
});

native('process.onEnd')(() => {
  while (process.emit('beforeExit', Number(process.exitCode ?? 0)) && native('process.runLoop')());
  if (announceExit() !== 0) process.exit();
});

module.exports = process;
