const URL_TEXT = 'https://host.test/';

for (const init of [{ method: 'connect' }, { method: 'a b' }, { mode: 'navigate' }, { cache: 'only-if-cached' }, { signal: {} }, { window: {} }]) {
  assertThrowsInstanceOf(() => new Request(URL_TEXT, init), TypeError, JSON.stringify(init));
}
assertThrowsInstanceOf(() => new Request('https://user@host.test/'), TypeError);
assertErrorMessage(() => new Request(URL_TEXT, { method: 'PUT', body: new ReadableStream() }), TypeError, /duplex/);
assertThrowsInstanceOf(() => new Response('', { statusText: 'two\nlines' }), TypeError);

// A request that cannot be made takes nothing from its input.
const original = new Request(URL_TEXT, { method: 'POST', body: new Blob(['kept']).stream(), duplex: 'half' });
assertThrowsInstanceOf(() => new Request(original, { method: 'HEAD' }), TypeError);
assertEq(original.bodyUsed, false);
assertEq(await new Request(original).text(), 'kept');
assertEq(original.bodyUsed, true);

// Only HTTP's own spaces and letters count.
assertEq(new Headers({ a: '\t\xa0x\xa0 ' }).get('a'), '\xa0x\xa0');
assertThrowsInstanceOf(() => new Headers({ '\u212a': '' }), TypeError);
assertDeepEq([...new Headers([['Set-Cookie', 'a'], ['set-cookie', 'b']])], [['set-cookie', 'a'], ['set-cookie', 'b']]);

const typeOf = async (url) => (await fetch(url)).headers.get('content-type');
assertEq(await typeOf('data:IMAGE/Svg+XML ; A="b c";a=d;e,'), 'image/svg+xml;a="b c"');
assertEq(await typeOf('data:a/b/c,'), 'text/plain;charset=US-ASCII');
assertEq((await new Response('', { headers: [['content-type', 'a/b;charset=x'], ['content-type', 'a/b']] }).blob()).type, 'a/b;charset=x');

const objectUrl = URL.createObjectURL(new Blob(['abcdef']));
const range = async (text) => (await fetch(objectUrl, { headers: { range: text } })).text();
assertEqArray([await range('bytes=1-2'), await range('bytes=4-'), await range('bytes=4-99')], ['bc', 'ef', 'ef']);
await assertRejects(range('bytes=6-'), TypeError, /no range/);

const ABC = 'sha256-ungWv48Bz+pBQUDeXa4iI7ADYaOWF3qctBD/YfIAFa0=';
assertEq(await (await fetch('data:,abc', { integrity: ABC })).text(), 'abc');
await assertRejects(fetch('data:,abd', { integrity: ABC }), TypeError, /integrity/);
await assertRejects(fetch('data:,abc', { integrity: `${ABC} sha512-AAAA` }), TypeError, /integrity/);

// No listener can keep a signal from aborting a request, or a body that has not been read.
for (const read of [(response) => response.text(), (response) => response.body.getReader().read()]) {
  const controller = new AbortController();
  controller.signal.onabort = (event) => event.stopImmediatePropagation();
  const response = await fetch('data:,a', { signal: controller.signal });
  const pending = fetch('data:,a', { signal: controller.signal });
  controller.abort(new RangeError());
  await assertRejects(pending, RangeError);
  await assertRejects(read(response), RangeError);
}

// A clone has chunks of its own, whichever kind of stream the body is.
for (const body of ['a', ReadableStream.from([Uint8Array.of(97)])]) {
  const response = new Response(body);
  assertEq(response.body.locked, false);
  const copy = response.clone();
  (await response.body.getReader().read()).value[0] = 98;
  assertEq(await copy.text(), 'a');
}

// Streaming compilation goes by what a response is, not by what it says.
const wasm = () => new Response(wasmTextToBinary('(module)'), { headers: { 'content-type': 'application/wasm' } });
const disguised = Object.defineProperties(wasm(), { ok: { value: false }, arrayBuffer: { value: null } });
assertEq(await WebAssembly.compileStreaming(disguised) instanceof WebAssembly.Module, true);
const imitation = Object.create(Response.prototype, { ok: { value: true }, headers: { value: wasm().headers }, arrayBuffer: { value: () => wasm().arrayBuffer() } });
await assertRejects(WebAssembly.compileStreaming(imitation), TypeError, /Response/);
