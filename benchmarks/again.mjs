// Usage: SHELL again.mjs same|new SECONDS DRIVER_URL [GLUE_URL]. Loads a package and does its job, again and again, in this
// context or each time in a new one. Prints the best time in milliseconds, and the result.
// Glue that remembers its instance is named, and the `unload` of its exports then makes it forget.

/** @typedef {{ setup(): Promise<() => unknown>, expected: string }} Driver */

/** @type {{ scriptArgs: string[], print(line: string): void, quit(status: number): void }} */
const shell = /** @type {any} */ (globalThis);

let instances = 0;
for (const name of /** @type {const} */ (['instantiate', 'instantiateStreaming'])) {
  const original = WebAssembly[name];
  WebAssembly[name] = (/** @type {any[]} */ ...args) => {
    instances++;
    return Reflect.apply(original, WebAssembly, args);
  };
}

/** @param {string} driver @param {string | undefined} glue @returns {Promise<[number, string]>} */
async function loadAndRun(driver, glue) {
  const before = instances;
  const started = performance.now();
  const { setup, expected } = /** @type {Driver} */ (await import(driver));
  const result = String(await (await setup())());
  const time = performance.now() - started;
  if (result !== expected) throw new Error(`expected ${expected}, got ${result}`);
  if (instances === before) throw new Error('the package was not instantiated again');
  for (const exported of glue ? Object.values(await import(glue)) : []) exported?.unload?.();
  return [time, result];
}

/** A worker is a new context on a shared engine. @param {string} driver @returns {Promise<[number, string]>} */
function inNewContext(driver) {
  const worker = new Worker(`${import.meta.url}?${encodeURIComponent(driver)}`, { type: 'module' });
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message));
  }).finally(() => worker.terminate());
}

const { search } = new URL(import.meta.url);
if (search) {
  postMessage(await loadAndRun(decodeURIComponent(search.slice(1)), undefined));
} else {
  const [where, seconds, driver, glue] = shell.scriptArgs;
  const rounds = [];
  const end = performance.now() + Number(seconds) * 1000;
  while (rounds.length < 2 || performance.now() < end) {
    rounds.push(await (where === 'new' ? inNewContext(driver) : loadAndRun(driver, glue)));
  }
  shell.print(`${Math.min(...rounds.map(([time]) => time))} ${rounds[0][1].replaceAll(' ', '_')}`);
  shell.quit(0);
}
