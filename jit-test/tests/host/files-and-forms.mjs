assertEq(new Blob([new Uint8Array(new SharedArrayBuffer(2)), new DataView(new ArrayBuffer(4), 1), '€']).size, 8);
assertEq(new Blob([], { type: null }).type, 'null');
assertEq(new Blob([], { type: 'tëxt' }).type, '');
assertEq(await new Blob(['abcdef']).slice(0.5, 3.5).text(), 'abcd');
assertThrowsInstanceOf(() => new Blob('text'), TypeError);

const source = Uint8Array.of(1);
const blob = new Blob([source]);
source[0] = 2;
(await blob.bytes())[0] = 3;
assertEqArray(await blob.bytes(), [1]);

const large = new Blob([new Uint8Array(200000).fill(7)]);
assertEqArray((await Array.fromAsync(large.stream())).map((chunk) => chunk.length), [65536, 65536, 65536, 3392]);

const file = structuredClone(new File([large.slice(0, 2)], 'a.txt', { type: 'Text/Plain', lastModified: 5.9 }));
assertEqArray([file instanceof File, file.name, file.type, file.size, file.lastModified], [true, 'a.txt', 'text/plain', 2, 5]);

const latin = new Blob([Uint8Array.of(0xe9)], { type: 'text/plain;charset=latin1' });
const blocking = new FileReaderSync();
assertEq(blocking.readAsText(latin), 'é');
assertEq(blocking.readAsText(latin, 'koi8-r'), 'И');
assertEq(blocking.readAsText(latin, 'no such label'), 'é');
assertEq(blocking.readAsBinaryString(latin), '\xe9');
assertEq(blocking.readAsDataURL(blob), 'data:application/octet-stream;base64,AQ==');
assertEqArray(new Uint8Array(blocking.readAsArrayBuffer(latin)), [0xe9]);

async function eventsOf(afterStart) {
  const reader = new FileReader();
  const log = [];
  for (const type of ['loadstart', 'progress', 'load', 'abort', 'loadend']) reader[`on${type}`] = () => log.push(type);
  const ended = new Promise((resolve) => reader.addEventListener('loadend', resolve));
  reader.readAsText(latin);
  afterStart(reader);
  await ended;
  await new Promise((resolve) => setTimeout(resolve));
  return `${log} ${reader.readyState} ${reader.result}`;
}

assertEq(await eventsOf((reader) => {
  assertEq(assertThrowsInstanceOf(() => reader.readAsText(latin), DOMException).name, 'InvalidStateError');
}), 'loadstart,progress,load,loadend 2 é');
assertEq(await eventsOf((reader) => reader.abort()), 'abort,loadend 2 null');

const form = new FormData();
form.append('a', 1);
form.append('b"\n', 'line\nbreak €');
form.append('a', 2);
form.set('a', 3);
form.append('upload', new Blob([Uint8Array.of(13, 10, 45, 45, 255)], { type: 'image/png' }), 'ü".png');
assertEqArray([...form.keys()], ['a', 'b"\n', 'upload']);
assertThrowsInstanceOf(() => form.append('a', 'text', 'name.txt'), TypeError);

// A name or a file's name cannot break out of its header, and everything comes back.
const encoded = new Response(form);
assertEq((await encoded.clone().text()).includes('name="b%22%0D%0A"\r\n\r\nline\r\nbreak €\r\n'), true);
const decoded = await encoded.formData();
assertEqArray([decoded.get('a'), decoded.get('b"\r\n')], ['3', 'line\r\nbreak €']);
assertEqArray([decoded.get('upload').name, decoded.get('upload').type], ['ü".png', 'image/png']);
assertEqArray(await decoded.get('upload').bytes(), [13, 10, 45, 45, 255]);
assertDeepEq([...await new Response(new FormData()).formData()], []);
assertDeepEq([...await new Response(new URLSearchParams('x=%26+y')).formData()], [['x', '& y']]);

const multipart = (body) => new Response(body, { headers: { 'content-type': 'multipart/form-data; boundary="b"' } }).formData();
assertDeepEq([...await multipart('preamble\r\n--b \r\ncontent-disposition: form-data; name=n\r\n\r\n\r\n--b--')], [['n', '']]);
await assertRejects(multipart('--b\r\nContent-Disposition: form-data; name="n"\r\n\r\nvalue'), TypeError, /ends too early/);
await assertRejects(multipart('--b\r\nContent-Type: text/plain\r\n\r\nvalue\r\n--b--'), TypeError, /has no name/);
await assertRejects(new Response('a=b').formData(), TypeError, /text\/plain/);
