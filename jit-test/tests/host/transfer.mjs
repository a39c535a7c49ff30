const refuses = (action) => assertEq(assertThrowsInstanceOf(action, DOMException).name, 'DataCloneError');
const next = (target) => new Promise((resolve) => target.addEventListener('message', ({ data }) => resolve(data), { once: true }));

// What an object is decides how it is cloned, not what it says of itself.
assertDeepEq(structuredClone({ a: 1, get [Symbol.toStringTag]() { throw new Error('read'); } }), { a: 1 });
assertEq(structuredClone(Object.defineProperty(new (class extends Int16Array {})(3), 'length', { value: 1 })).length, 3);
assertEq(structuredClone(Object.assign(new Error(), { stack: undefined })).stack, undefined);
for (const value of [new CustomEvent('x'), new FormData(), performance, new (class extends EventTarget {})(), new WebAssembly.Tag({ parameters: [] })]) {
  refuses(() => structuredClone(value));
}
const shrunk = new DataView(new ArrayBuffer(4, { maxByteLength: 4 }), 2, 2);
shrunk.buffer.resize(3);
refuses(() => structuredClone(shrunk));

let chain = null;
for (let i = 0; i < 20000; i++) chain = i % 2 ? { chain } : new Map([['chain', chain]]);
let depth = 0;
for (let link = structuredClone(chain); link !== null; link = link.chain ?? link.get('chain')) depth++;
assertEq(depth, 20000);

const resizable = new ArrayBuffer(2, { maxByteLength: 6 });
const [view, buffer] = structuredClone([new Uint8Array(resizable).fill(5), resizable], { transfer: [resizable] });
buffer.resize(3);
assertEqArray([resizable.detached, buffer.maxByteLength, ...view], [true, 6, 5, 5, 0]);

const { port1 } = new MessageChannel();
refuses(() => port1.postMessage(0, [port1]));

// The clone of a shared memory's buffer is still that memory's.
const memory = new WebAssembly.Memory({ initial: 1, maximum: 3, shared: true });
const growable = structuredClone(memory.toResizableBuffer());
assertThrowsInstanceOf(() => growable.grow(65537), RangeError);
growable.grow(2 * 65536);
assertEq(memory.grow(1), 2);
assertEq(growable.slice(1).byteLength, 3 * 65536 - 1);

// Each channel of the name gets a copy of its own, in a worker too, and the sender gets none.
const [sender, near, stranger] = ['news', 'news', 'other'].map((name) => new BroadcastChannel(name));
sender.onmessage = stranger.onmessage = () => quit(1);
const worker = new Worker('data:text/javascript,new BroadcastChannel("news").onmessage = ({ data }) => postMessage(data.fill(2)); postMessage(0)');
await next(worker);
sender.postMessage(Uint8Array.of(1));
assertDeepEq(await Promise.all([next(worker), next(near)]), [Uint8Array.of(2), Uint8Array.of(1)]);
sender.close();
assertEq(assertThrowsInstanceOf(() => sender.postMessage(0), DOMException).name, 'InvalidStateError');
