const file = await fetch('resources/data.json#ignored');
assertEqArray([file.ok, file.status, file.url], [true, 200, new URL('resources/data.json', import.meta.url).href]);
assertEq(file.headers.get('Content-Type'), 'application/json');
assertThrowsInstanceOf(() => file.headers.set('a', 'b'), TypeError);
const copy = file.clone();
assertDeepEq(await file.json(), { answer: 42 });
assertEq(file.bodyUsed, true);
await assertRejects(file.text(), TypeError);
assertEq((await copy.arrayBuffer()).byteLength, Number(copy.headers.get('content-length')));

await assertRejects(fetch('resources/missing.json'), TypeError, /missing\.json': no such file/);
await assertRejects(fetch('resources'), TypeError, /directory/);
await assertRejects(fetch('unknown-scheme://place/'), TypeError, /only file:, data: and blob:/);
await assertRejects(fetch('resources/data.json', { method: 'PUT', body: '' }), TypeError, /can only be read/);
await assertRejects(fetch('data:,', { signal: AbortSignal.abort(new RangeError()) }), RangeError);

const data = await fetch('data:application/wasm;base64,AGFzbQ EAAAA');
assertEq(data.headers.get('content-type'), 'application/wasm');
assertEqArray(await data.bytes(), [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0]);
assertEq(await (await fetch('data:,a%20b?c')).text(), 'a b?c');
await assertRejects(fetch('data:;base64,*'), TypeError, /not Base64/);

const blob = new Blob(['a', Uint8Array.of(98), new Blob(['cd'])], { type: 'Text/Plain' });
assertEq(await blob.slice(1, -1).text(), 'bc');
const objectUrl = URL.createObjectURL(blob);
assertEq((await (await fetch(objectUrl)).blob()).type, 'text/plain');
URL.revokeObjectURL(objectUrl);
await assertRejects(fetch(objectUrl), TypeError);

const headers = new Headers([['B', ' 1 '], ['a', '2'], ['b', '3']]);
assertDeepEq([...headers], [['a', '2'], ['b', '1, 3']]);
assertThrowsInstanceOf(() => headers.append('a b', ''), TypeError);
assertThrowsInstanceOf(() => headers.append('a', 'x\ny'), TypeError);

const request = new Request('data:,', { method: 'post', body: new URLSearchParams({ a: 'b c' }) });
assertEq(request.method, 'POST');
assertEq(request.headers.get('content-type'), 'application/x-www-form-urlencoded;charset=UTF-8');
assertEq(await new Request(request).text(), 'a=b+c');
assertEq(request.bodyUsed, true);
assertThrowsInstanceOf(() => new Request('data:,', { body: '' }), TypeError);
assertThrowsInstanceOf(() => new Response('', { status: 204 }), TypeError);
assertThrowsInstanceOf(() => new Response('', { status: 99 }), RangeError);
assertEq(Response.json([1]).headers.get('content-type'), 'application/json');
assertEq(Response.error().ok, false);
assertEq(new Response().body, null);

// Glue code reads a body in chunks to show progress, and hands them on in a new response.
const reader = new Response('chunked').body.getReader();
const relayed = new Response(new ReadableStream({
  async pull(controller) {
    const { value, done } = await reader.read();
    if (done) controller.close();
    else for (const byte of value) controller.enqueue(Uint8Array.of(byte));
  },
}));
assertEqArray(await Promise.all([relayed.clone().text(), relayed.text()]), ['chunked', 'chunked']);
await assertRejects(new Response(new ReadableStream({ pull() { throw new RangeError(); } })).text(), RangeError);

let cancelled = false;
const endless = new ReadableStream({ pull: (controller) => controller.enqueue(1), cancel() { cancelled = true; } });
for await (const chunk of endless) break;
assertEqArray([cancelled, endless.locked], [true, false]);
assertEqArray(await Array.fromAsync(ReadableStream.from('ab')), ['a', 'b']);
