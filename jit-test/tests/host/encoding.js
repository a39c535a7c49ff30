const bytes = (...values) => Uint8Array.from(values);
const decode = (label, ...values) => new TextDecoder(label).decode(bytes(...values));

assertEqArray(new TextEncoder().encode('a€\ud800'), [0x61, 0xe2, 0x82, 0xac, 0xef, 0xbf, 0xbd]);
const room = new Uint8Array(6);
assertDeepEq({ ...new TextEncoder().encodeInto('a😀€', room) }, { read: 3, written: 5 });

assertEq(decode('utf-8', 0xef, 0xbb, 0xbf, 0x61), 'a');
assertEq(new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes(0xef, 0xbb, 0xbf)), '\ufeff');
assertEq(decode('utf8', 0xed, 0xa0, 0x80), '\ufffd\ufffd\ufffd');
assertEq(decode('utf8', 0xed, 0xa0), '\ufffd\ufffd');
assertEq(decode('utf8', 0xed, 0xa0, 0x61), '\ufffd\ufffda');
assertEq(decode('utf8', 0xf0, 0x9f, 0x98, 0x61, 0xc0, 0x80, 0xe2, 0x82), '\ufffda\ufffd\ufffd\ufffd');
assertEq(decode('utf-16', 0xff, 0xfe, 0x00, 0xd8, 0x61, 0x00, 0x62), '\ufffda\ufffd');
assertEq(decode('UTF-16BE ', 0x20, 0xac), '€');
assertEq(decode('latin1', 0x80, 0x81, 0xe9), '€\x81é');
assertEq(decode('shift_jis', 0x82, 0xa0), 'あ');
assertEq(new TextDecoder('ascii').encoding, 'windows-1252');
assertEq(new TextDecoder().decode(), '');
assertThrowsInstanceOf(() => new TextDecoder('utf-7'), RangeError);
assertThrowsInstanceOf(() => new TextDecoder('not a name'), RangeError);
assertThrowsInstanceOf(() => new TextDecoder().decode('text'), TypeError);

const fatal = new TextDecoder('utf-8', { fatal: true });
assertThrowsInstanceOf(() => fatal.decode(bytes(0xe2, 0x82)), TypeError);
assertEq(fatal.decode(bytes(0xef, 0xbf, 0xbd)), '\ufffd');

// A stream may be cut anywhere, and only its first character can be a byte-order mark.
const text = 'a\ufeff€😀';
const whole = new TextEncoder().encode(`\ufeff${text}`);
for (let cut = 0; cut <= whole.length; cut++) {
  assertEq(fatal.decode(whole.subarray(0, cut), { stream: true }) + fatal.decode(whole.subarray(cut)), text);
}

const shared = new Uint8Array(new SharedArrayBuffer(4)).fill(0x61);
assertEq(new TextDecoder().decode(new DataView(shared.buffer, 1, 2)), 'aa');
const detached = bytes(0x61);
detached.buffer.transfer();
assertEq(new TextDecoder().decode(detached), '');

assertEq(btoa('\xff\x00a'), '/wBh');
assertEq(atob(' Y\nQ== '), 'a');
assertEq(atob('YWI'), 'ab');
for (const bad of ['Y', 'YQ=', 'YQ==YQ==', 'Y€==', '-_-_']) {
  assertEq(assertThrowsInstanceOf(() => atob(bad), DOMException).name, 'InvalidCharacterError', bad);
}
assertEq(assertThrowsInstanceOf(() => btoa('€'), DOMException).code, DOMException.INVALID_CHARACTER_ERR);
