import { promisify } from 'node:util';
import zlib, { gunzipSync } from 'node:zlib';

const text = 'porcini '.repeat(20000);
const codeOf = (action) => assertThrowsInstanceOf(action, Error).code;

// The web's streams are the other side of each format.
const through = async (stream, data) => Buffer.from(await new Response(new Blob([data]).stream().pipeThrough(stream)).arrayBuffer());
for (const [pack, unpack, format] of [['gzip', 'gunzip', 'gzip'], ['deflate', 'inflate', 'deflate'], ['deflateRaw', 'inflateRaw', 'deflate-raw']]) {
  assertEq(`${zlib[`${unpack}Sync`](await through(new CompressionStream(format), text))}`, text);
  assertEq(`${await through(new DecompressionStream(format), zlib[`${pack}Sync`](text))}`, text);
  assertEq(`${await promisify(zlib[unpack])(await promisify(zlib[pack])(text, { level: 9 }))}`, text);
  assertEq(zlib[`${pack}Sync`](text, { level: 0 }).length > text.length, true);
  assertEq(zlib[`${unpack}Sync`](zlib[`${pack}Sync`]('')).length, 0);
}

const packed = zlib.gzipSync(text);
assertEq(`${zlib.unzipSync(packed)}`, `${zlib.unzipSync(zlib.deflateSync(text))}`);
assertEq(`${gunzipSync(Buffer.concat([zlib.gzipSync('two '), zlib.gzipSync('members'), Buffer.alloc(9)]))}`, 'two members');
assertEq(gunzipSync(new Uint8Array(packed).buffer, { maxOutputLength: text.length }).length, text.length);

assertEq(codeOf(() => gunzipSync(packed, { maxOutputLength: text.length - 1 })), 'ERR_BUFFER_TOO_LARGE');
assertEq(codeOf(() => gunzipSync(packed.subarray(0, 30))), 'Z_BUF_ERROR');
assertEq(codeOf(() => zlib.inflateSync(packed)), 'Z_DATA_ERROR');
assertEq(codeOf(() => zlib.gzipSync(1)), 'ERR_INVALID_ARG_TYPE');
assertEq(codeOf(() => zlib.gzipSync('', { level: 10 })), 'ERR_OUT_OF_RANGE');
assertEq(codeOf(() => zlib.deflateSync('', { dictionary: packed })), 'ERR_FEATURE_UNAVAILABLE_ON_PLATFORM');
assertEq((await new Promise((resolve) => zlib.gunzip('no gzip data', resolve))).code, 'Z_DATA_ERROR');
