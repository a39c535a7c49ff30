const { StringDecoder } = require('string_decoder');
const hex = (buffer) => buffer.toString('hex');
const codeOf = (action) => assertThrowsInstanceOf(action, Error).code;

for (const [encoding, text, bytes] of [
  ['utf8', '\ufeffé😀', 'efbbbfc3a9f09f9880'],
  ['utf16le', 'é\ud800', 'e90000d8'],
  ['latin1', 'aÿ', '61ff'],
  ['base64', '+/8=', 'fbff'],
  ['base64url', '-_8', 'fbff'],
]) {
  assertEq(hex(Buffer.from(text, encoding)), bytes);
  assertEq(Buffer.from(bytes, 'hex').toString(encoding), text);
  assertEq(Buffer.byteLength(text, encoding), bytes.length / 2);
}
assertEq(hex(Buffer.from('\ud800')), 'efbfbd');
assertEq(hex(Buffer.from('-\n_ 8', 'base64')), 'fbff');
assertEq(hex(Buffer.from('0aF1z2', 'hex')), '0af1');
assertEq(Buffer.of(0xe1, 0xed, 0xa0).toString(), '\ufffd\ufffd\ufffd');
assertEq(Buffer.of(0xe1).toString('ascii'), 'a');
assertEq(Buffer.from('abcdef').toString(undefined, 1, 3), 'bc');
assertEq(codeOf(() => Buffer.from('a', 'klingon')), 'ERR_UNKNOWN_ENCODING');
assertEq(codeOf(() => Buffer.from(1)), 'ERR_INVALID_ARG_TYPE');
assertEq(codeOf(() => Buffer.alloc(-1)), 'ERR_OUT_OF_RANGE');

// A buffer of a memory, and a slice of that, are views. A buffer of a view is a copy.
const memory = new WebAssembly.Memory({ initial: 1 });
const view = Buffer.from(memory.buffer, 8, 8);
const copy = Buffer.from(view);
view.slice(1, -1).fill('ab');
assertEq(hex(Buffer.from(memory.buffer, 8, 8)), '0061626162616200');
assertEq(hex(copy), '0000000000000000');
assertEq([view.subarray(1), view.map((byte) => byte), Buffer(1), new Buffer('a')].every(Buffer.isBuffer), true);
assertEq(view instanceof Uint8Array && view instanceof Buffer && view.constructor === Buffer, true);
assertEq(Buffer.isBuffer(new Uint8Array()), false);

assertEq(view.write('é€', 4), 2);
assertEq(view.write('ffee', 0, 1, 'hex'), 1);
assertEq(view.copy(copy, 6, 4), 2);
assertEq(hex(copy), '000000000000c3a9');
assertEq(hex(Buffer.concat([Buffer.of(1), Uint8Array.of(2, 3)], 2)), '0102');
assertEq(hex(Buffer.alloc(3, 'AQI=', 'base64')), '010201');
assertEq(hex(Buffer.from(JSON.parse(JSON.stringify(Buffer.of(1, 2))))), '0102');
assertEqArray([Buffer.of(0x80).compare(Buffer.of(1, 2)), Buffer.compare(Buffer.of(1), Buffer.of(1, 0))], [1, -1]);
assertEq(Buffer.from('a').equals(Uint8Array.of(97)), true);

const text = Buffer.from('one two one');
assertEqArray([text.indexOf('one'), text.indexOf('one', 1), text.indexOf('one', -3), text.indexOf(32), text.indexOf('x')], [0, 8, 8, 3, -1]);
assertEqArray([text.lastIndexOf('one'), text.lastIndexOf('one', 7), text.includes('74776f', 'hex')], [8, 0, true]);

const numbers = Buffer.alloc(8);
assertEq(numbers.writeInt32BE(-2, 4), 8);
assertEqArray([numbers.readUInt32LE(4), numbers.readInt8(7), numbers.readBigUint64BE()], [0xfeffffff, -2, 0xfffffffen]);
numbers.writeIntLE(-0x123456789a, 1, 6);
assertEqArray([hex(numbers), numbers.readIntLE(1, 6), numbers.readUIntBE(1, 2)], ['006687a9cbedfffe', -0x123456789a, 0x6687]);
numbers.writeDoubleLE(1.5);
assertEq(numbers.swap64().readDoubleBE(), 1.5);
assertEq(codeOf(() => numbers.writeUInt8(256)), 'ERR_OUT_OF_RANGE');
assertEq(codeOf(() => numbers.readInt32LE(5)), 'ERR_OUT_OF_RANGE');

const decoder = new StringDecoder();
assertEqArray([decoder.write(Buffer.of(0x61, 0xc3)), decoder.write(Buffer.of(0xa9, 0xe2)), decoder.end()], ['a', 'é', '\ufffd']);

// Glue calls these on a plain view of its memory.
const plain = new Uint8Array(5);
assertEqArray([Buffer.prototype.utf8Write.call(plain, 'éé', 1, 3), Buffer.prototype.hexWrite.call(plain, '21', 3)], [2, 1]);
assertEqArray([Buffer.prototype.utf8Slice.call(plain, 1, 4), Buffer.from(plain).latin1Slice(3)], ['é!', '!\0']);
