const through = (stream, ...chunks) => new Response(ReadableStream.from(chunks).pipeThrough(stream)).bytes();
const inflate = (format, ...chunks) => through(new DecompressionStream(format), ...chunks);

const text = new TextEncoder().encode(Array.from({ length: 30000 }, (_, i) => i).join());
for (const format of ['gzip', 'deflate', 'deflate-raw']) {
  const packed = await through(new CompressionStream(format), text.subarray(0, 10), new ArrayBuffer(0), text.subarray(10));
  assertEq(packed.length < text.length / 2, true);
  assertEq(new TextDecoder().decode(await inflate(format, packed.subarray(0, 5), packed.subarray(5))), new TextDecoder().decode(text));
  await assertRejects(inflate(format, packed.subarray(0, -1)), TypeError, /ends too early/);
  await assertRejects(inflate(format, packed, Uint8Array.of(0)), TypeError, /after its end/);
  assertEq((await inflate(format, await through(new CompressionStream(format)))).length, 0);
}

// "a" as the gzip command packs it, with the file's name "n" in the header.
const named = Uint8Array.of(0x1f, 0x8b, 8, 8, 0, 0, 0, 0, 0, 3, 0x6e, 0, 0x4b, 4, 0, 0x43, 0xbe, 0xb7, 0xe8, 1, 0, 0, 0);
assertEqArray(await inflate('gzip', ...Array.from(named, (byte) => Uint8Array.of(byte))), [0x61]);
await assertRejects(inflate('gzip', named.with(15, 0)), TypeError, /checksum/);
await assertRejects(inflate('gzip', named.with(0, 0)), TypeError, /no gzip header/);
await assertRejects(inflate('deflate', named), TypeError, /not valid/);
await assertRejects(inflate('gzip', 'text'), TypeError, /ArrayBuffer/);
assertErrorMessage(() => new CompressionStream('brotli'), TypeError, /'deflate', 'deflate-raw', 'gzip'/);
