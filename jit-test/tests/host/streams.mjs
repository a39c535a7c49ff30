const settle = () => new Promise((resolve) => setTimeout(resolve));
const all = (stream) => Array.fromAsync(stream);
const failing = (error) => new ReadableStream({ pull() { throw error; } });

function recorder(log, more = {}) {
  return new WritableStream({ write: (chunk) => { log.push(chunk); }, close: () => { log.push('close'); }, abort: (reason) => { log.push(`abort ${reason}`); }, ...more });
}

const doubling = () => new TransformStream({ transform: (chunk, controller) => controller.enqueue(chunk * 2), flush: (controller) => controller.enqueue('end') });
const piped = [];
await ReadableStream.from([1, Promise.resolve(2)]).pipeThrough(doubling()).pipeTo(recorder(piped));
assertEqArray(piped, [2, 4, 'end', 'close']);

// An error goes forward and a failed write goes back, unless that is prevented.
for (const preventAbort of [false, true]) {
  const log = [];
  const destination = recorder(log);
  assertEq(await failing('broken').pipeTo(destination, { preventAbort }).catch(String), 'broken');
  assertEqArray([...log, destination.locked], preventAbort ? [false] : ['abort broken', false]);
}
const cancelled = [];
const endless = (strategy) => new ReadableStream({ pull: (controller) => controller.enqueue(0), cancel: (reason) => { cancelled.push(reason); } }, strategy);
assertEq(await endless().pipeTo(recorder([], { write() { throw 'full'; } })).catch(String), 'full');
const aborter = new AbortController();
const aborted = [];
assertEq(await endless().pipeTo(recorder(aborted, { write: () => aborter.abort('enough') }), { signal: aborter.signal }).catch(String), 'enough');
assertEqArray([...cancelled, ...aborted], ['full', 'enough', 'abort enough']);

// A slow sink holds the source back: one chunk is being written, and each side has its queue.
let made = 0;
new ReadableStream({ pull: (controller) => controller.enqueue(++made) }, new CountQueuingStrategy({ highWaterMark: 3 }))
  .pipeTo(new WritableStream({ write: () => new Promise(() => {}) }, { highWaterMark: 2 }));
await settle();
assertEq(made, 5);

const writer = new WritableStream({}, new ByteLengthQueuingStrategy({ highWaterMark: 4 })).getWriter();
writer.write(new Uint8Array(6));
assertEq(writer.desiredSize, -2);
await writer.ready;
assertEq(writer.desiredSize, 4);
await writer.close();
await assertRejects(writer.write(new Uint8Array(1)), TypeError);

// The source is cancelled only once both branches are, and each reads at its own pace.
const [left, right] = endless().tee();
const leftCancelled = left.cancel('left');
assertEq((await right.values({ preventCancel: true }).next()).value, 0);
assertEq(cancelled.length, 2);
const [one, other] = endless().tee();
await Promise.all([one.cancel('one'), other.cancel('other')]);
assertDeepEq(cancelled[2], ['one', 'other']);
assertEq(await Promise.race([leftCancelled, settle().then(() => 'pending')]), 'pending');
assertEqArray(await Promise.all(failing('both').tee().map((branch) => all(branch).catch(String))), ['both', 'both']);

const broken = failing(new RangeError());
await assertRejects(all(broken), RangeError);
assertEq(broken.locked, false);
await endless().values().return('early');
assertEq(cancelled[3], 'early');

// A byte source writes into the reader's own buffer, here three bytes at a time, which splits the elements.
function counting(total) {
  let next = 0;
  return new ReadableStream({
    type: 'bytes',
    autoAllocateChunkSize: 4,
    pull(controller) {
      const { byobRequest } = controller;
      const count = Math.min(3, byobRequest.view.length, total - next);
      for (let i = 0; i < count; i++) byobRequest.view[i] = next++;
      if (count === 0) controller.close();
      byobRequest.respond(count);
    },
  });
}
const byob = counting(8).getReader({ mode: 'byob' });
const given = new Uint16Array(3);
assertEqArray((await byob.read(given, { min: 2 })).value, [0x0100, 0x0302, 0x0504]);
assertEq(given.buffer.detached, true);
assertDeepEq(await byob.read(new Uint8Array(4), { min: 4 }), { value: Uint8Array.of(6, 7), done: true });
await assertRejects(counting(3).getReader({ mode: 'byob' }).read(new Uint32Array(1)), TypeError, /middle of an element/);
await assertRejects(counting(1).getReader({ mode: 'byob' }).read(new Uint8Array(new WebAssembly.Memory({ initial: 1 }).buffer)), TypeError, /Memory/);
assertThrowsInstanceOf(() => endless().getReader({ mode: 'byob' }), TypeError);

const [first, second] = counting(5).tee();
const intoView = (await first.getReader({ mode: 'byob' }).read(new Uint8Array(5), { min: 5 })).value;
assertEqArray(intoView, [0, 1, 2, 3, 4]);
intoView.fill(9);
assertDeepEq(await all(second), [Uint8Array.of(0, 1, 2), Uint8Array.of(3, 4)]);

// Text may be cut within a character in either direction.
const encoded = await all(ReadableStream.from(['a\ud83d', '\ude00', '\ud83d']).pipeThrough(new TextEncoderStream()));
const oneByOne = encoded.flatMap((chunk) => [...chunk]).map((byte) => Uint8Array.of(byte));
assertEqArray(await all(ReadableStream.from(oneByOne).pipeThrough(new TextDecoderStream())), ['a', '😀', '\ufffd']);
await assertRejects(all(ReadableStream.from(oneByOne.slice(0, 2)).pipeThrough(new TextDecoderStream('utf-8', { fatal: true }))), TypeError);

// A stream that is transferred to a worker is locked here, and works there.
const worker = new Worker(`data:text/javascript,onmessage = ({ data }) => data.readable.pipeThrough(new TextEncoderStream()).pipeTo(data.writable)`);
const readable = ReadableStream.from(['from ', 'afar']);
const back = new TransformStream();
worker.postMessage({ readable, writable: back.writable }, [readable, back.writable]);
assertEq(readable.locked, true);
assertEq(assertThrowsInstanceOf(() => structuredClone(readable, { transfer: [readable] }), DOMException).name, 'DataCloneError');
assertEq(await new Response(back.readable).text(), 'from afar');
