import crypto from 'node:crypto';
import EventEmitter, { once } from 'node:events';
import os from 'node:os';
import { performance as hooked } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import util from 'node:util';
import { runInThisContext } from 'node:vm';
import { WASI } from 'node:wasi';

// An emitter of the old kind, whose constructor never calls its parent's.
function Old() {}
util.inherits(Old, EventEmitter);
const emitter = new Old();
const calls = [];
const removed = () => calls.push('removed');
emitter.on('e', (value) => calls.push(value)).once('e', () => calls.push('once')).once('e', removed).off('e', removed);
emitter.prependListener('e', function () { calls.push(this === emitter); });
assertEqArray([emitter.emit('e', 1), emitter.emit('e', 2), emitter.emit('toString')], [true, true, false]);
assertEqArray(calls, [true, 1, 'once', true, 2]);
assertEq(emitter.listenerCount('e'), 2);
assertEqArray(emitter.removeAllListeners().eventNames(), []);
assertErrorMessage(() => emitter.emit('error', new RangeError('unheard')), RangeError, 'unheard');
setImmediate(() => emitter.emit('later', 1, 2));
assertEqArray(await once(emitter, 'later'), [1, 2]);
setImmediate(() => emitter.emit('error', new RangeError('instead')));
await assertRejects(once(emitter, 'never'), RangeError, 'instead');

assertEq(util.format('%s: %d%%', 'a', 1, { b: [Buffer.of(1, 2)] }), 'a: 1% { b: [ <Buffer 01 02> ] }');
assertEq(util.inspect({ a: { b: 1 } }, { depth: 0 }), '{ a: [Object] }');
assertEq(util.inspect({ [util.inspect.custom]: () => 'custom' }), 'custom');
assertEq(util.TextDecoder, TextDecoder);
assertEq(await util.promisify((a, callback) => callback(null, a + 1))(1), 2);
assertEq(await util.promisify(setTimeout)(1, 'slept'), await sleep(1, 'slept'));
assertEqArray(await new Promise((resolve) => util.callbackify(async (a) => a)(1, (...values) => resolve(values))), [null, 1]);
const { isUint8Array, isPromise, isNativeError, isAnyArrayBuffer, isMap, isDate, isRegExp } = util.types;
for (const [test, value] of [
  [isUint8Array, Buffer.alloc(0)], [isPromise, sleep(0)], [isNativeError, new TypeError()], [isMap, new Map()],
  [isAnyArrayBuffer, new SharedArrayBuffer(0)], [isDate, new Date()], [isRegExp, /a/],
]) {
  assertEqArray([value, Object.create(Object.getPrototypeOf(value)), 1].map(test), [true, false, false]);
}

// The digests of "abc" in FIPS 180 and RFC 1321, and the second HMAC of RFC 4231.
assertEq(crypto.createHash('SHA256').update('a').update('6263', 'hex').digest('hex').slice(0, 16), 'ba7816bf8f01cfea');
assertEq(crypto.hash('md5', Buffer.from('abc')), '900150983cd24fb0d6963f7d28e17f72');
assertEq(crypto.createHmac('sha256', 'Jefe').update('what do ya want for nothing?').digest().readUInt32BE(), 0x5bdcc146);
assertEq(crypto.createHmac('sha1', '').digest('base64'), '+9sdGxiqbAgyS31ktx+3Y3BpDh0=');
const random = crypto.randomFillSync(new Uint32Array(10), 1, 8);
assertEqArray([random[0], random.some((word) => word !== 0), random[9]], [0, true, 0]);
assertEq(crypto.timingSafeEqual(crypto.randomBytes(1 << 17), await util.promisify(crypto.randomBytes)(1 << 17)), false);
assertEqArray([...new Set(Array.from({ length: 200 }, () => crypto.randomInt(-1, 2)))].sort(), [-1, 0, 1]);
assertEq(crypto.webcrypto, globalThis.crypto);

assertEq(hooked, performance);
assertEq(os.cpus().length >= os.availableParallelism(), true);
assertEq(os.platform(), process.platform);
assertEq(runInThisContext('this'), globalThis);

// A command that calls proc_exit(3).
const command = wasmTextToBinary(`
  (import "wasi_snapshot_preview1" "proc_exit" (func $exit (param i32)))
  (memory (export "memory") 1)
  (func (export "_start") (call $exit (i32.const 3)))`);
const wasi = new WASI({ version: 'preview1' });
assertEq(wasi.start((await WebAssembly.instantiate(command, wasi.getImportObject())).instance), 3);
