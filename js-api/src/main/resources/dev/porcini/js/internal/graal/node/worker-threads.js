'use strict';

const { coded, standIns } = require('./errors');
const EventEmitter = require('./events');
const messagePorts = require('./message-ports');
const { MessageChannel, MessagePort, Port, channel } = require('../web/html/messaging');

const SHARE_ENV = Symbol.for('nodejs.worker_threads.SHARE_ENV');

/** The last thread's id, which all the threads of a program share. */
let lastId = new Int32Array(new SharedArrayBuffer(4));

/** @type {Map<unknown, unknown>} */
let environmentData = new Map();

/** The workers that this thread has to wait for. @type {Set<Worker>} */
const awaited = new Set();

/** @param {string | URL} file */
function urlOf(file) {
  if (typeof file !== 'string') return `${file}`;
  if (require('./path').isAbsolute(file) || /^\.\.?[\\/]/.test(file)) return `${require('./url').pathToFileURL(file)}`;
  throw coded(TypeError, 'ERR_WORKER_PATH', `The worker's script must be a URL, an absolute path, or start with './' or '../'. Received '${file}'`);
}

class Worker extends EventEmitter {
  #port;
  #thread;
  #exited = Promise.withResolvers();

  /**
   * @param {string | URL} file
   * @param {{ eval?: boolean, workerData?: unknown, transferList?: object[], env?: object | symbol, argv?: unknown[] }} options
   */
  constructor(file, options = {}) {
    super();
    const { workerData, transferList = [], env = SHARE_ENV, argv = [] } = options;
    const url = options.eval ? undefined : urlOf(file);
    const [outer, inner] = channel();
    const [outerControl, innerControl] = channel();
    const control = new Port(outerControl);
    this.threadId = Atomics.add(lastId, 0, 1) + 1;
    control.post({
      workerData,
      environmentData,
      lastId,
      threadId: this.threadId,
      argv: argv.map(String),
      env: { ...typeof env === 'object' && env !== null ? env : require('./process').env },
    }, transferList);

    const onUnreadable = (/** @type {unknown} */ error) => this.emit('messageerror', error);
    this.#port = new Port(outer);
    this.#port.start(({ data }) => this.emit('message', data), onUnreadable);
    control.start(({ data: [type, error, properties] }) => {
      this.emit(type, ...type === 'error' ? [properties ? Object.assign(error, properties) : error] : []);
    }, onUnreadable);

    const onFailure = (/** @type {string} */ message) => this.emit('error', new Error(message));
    this.#thread = native('thread.spawn')(url, options.eval ? `${file}` : undefined, inner, innerControl, onFailure, (status) => {
      awaited.delete(this);
      this.#port.close();
      this.threadId = -1;
      this.#exited.resolve(status);
      this.emit('exit', status);
    });
    awaited.add(this);
  }

  /** @param {unknown} _message */
  postMessage(_message) { this.#port.postArguments(arguments); }

  terminate() {
    // The program must last until the thread has ended.
    const waiting = native('task.schedule')(() => {}, Number.MAX_SAFE_INTEGER, true);
    this.#exited.promise.then(() => native('task.cancel')(waiting));
    native('thread.terminate')(this.#thread);
    return this.#exited.promise;
  }

  ref() {
    if (this.threadId > 0) awaited.add(this);
    native('thread.keepAlive')(this.#thread, true);
  }

  unref() {
    awaited.delete(this);
    native('thread.keepAlive')(this.#thread, false);
  }
}

/** @type {Record<string, unknown>} */
const workerThreads = {
  Worker,
  MessageChannel,
  MessagePort,
  SHARE_ENV,
  isMainThread: true,
  threadId: 0,
  parentPort: null,
  workerData: null,
  resourceLimits: {},
  receiveMessageOnPort: messagePorts.receiveMessageOnPort,
  getEnvironmentData: (/** @type {unknown} */ key) => environmentData.get(key),
  setEnvironmentData(/** @type {unknown} */ key, /** @type {unknown} */ value) {
    if (value === undefined) environmentData.delete(key);
    else environmentData.set(key, value);
  },
  get BroadcastChannel() { return native('host.webGlobal')('BroadcastChannel'); },
  ...standIns('worker_threads', 'markAsUntransferable moveMessagePortToContext postMessageToThread'),
};

/** @type {(control: InstanceType<typeof Port>, error: unknown) => void} */
function sendError(control, error) {
  try {
    // A clone of an error lacks properties such as `code`.
    control.post(['error', error, error instanceof Error && { ...error }]);
  } catch {
    control.post(['error', error instanceof Error ? new Error(error.message) : require('./util').inspect(error)]);
  }
}

/**
 * Runs this realm as a worker to its end, which comes when it has no work and waits for no message, or at its first
 * uncaught error.
 * @type {(handle: Handle, controlHandle: Handle, run: () => Promise<unknown> | undefined) => void}
 */
function runWorker(handle, controlHandle, run) {
  const process = require('./process');
  const control = new Port(controlHandle);
  const start = /** @type {any} */ (messagePorts.receiveMessageOnPort(control.object)).message;
  const parentPort = /** @type {globalThis.MessagePort} */ (new Port(handle).object);
  ({ lastId, environmentData } = start);
  Object.assign(workerThreads, { isMainThread: false, parentPort, threadId: start.threadId, workerData: start.workerData });
  process.argv.push(...start.argv);
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, start.env);
  messagePorts.watch(parentPort);
  // Node's port starts with any first listener, and the web's only with `onmessage`.
  parentPort.addEventListener = (/** @type {Parameters<EventTarget['addEventListener']>} */ ...listener) => {
    Reflect.apply(MessagePort.prototype.addEventListener, parentPort, listener);
    if (listener[0] === 'message') parentPort.start();
  };
  control.post(['online']);
  try {
    try {
      run()?.catch(native('task.report'));
    } catch (error) {
      native('task.report')(error);
    }
    native('thread.serve')(() => awaited.size > 0 || messagePorts.isListening());
  } catch (error) {
    sendError(control, error);
    process.exitCode = 1;
  }
  process.exit();
}

module.exports = { workerThreads, runWorker };
