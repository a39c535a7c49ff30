const decode = (label, ...bytes) => new TextDecoder(label).decode(Uint8Array.from(bytes));

for (const [label, bytes, text] of [
  ['x-user-defined', [0x61, 0xff], 'a\uf7ff'],
  ['l6', [0xff], 'ĸ'],
  ['iso885914', [0xd0], 'Ŵ'],
  ['logical', [0xfa, 0xff], 'ת\ufffd'],
  ['koi8-u', [0xae], 'ў'],
  ['x-mac-ukrainian', [0xff], '€'],
  ['windows-1255', [0xca, 0x81], '\u05ba\x81'],
  ['gbk', [0x80, 0xa3, 0xa0, 0xb0, 0xa1], '€\u3000啊'],
  ['gb18030', [0x81, 0x30, 0x81, 0x30, 0x90, 0x30, 0x81, 0x30], '\x80\u{10000}'],
  ['gb18030', [0x81, 0x30, 0x81, 0x40], '\ufffd0丂'],
  ['big5', [0x88, 0x62, 0xa4, 0x40, 0xa3, 0xe1], 'Ê\u0304一€'],
  ['sjis', [0xb1, 0xf0, 0x40, 0x87, 0x40], 'ｱ\ue000①'],
  ['euc-jp', [0x8e, 0xb1, 0x8f, 0xb0, 0xa1, 0xa4, 0xa2], 'ｱ丂あ'],
  ['korean', [0x81, 0x41, 0xc9, 0xa1], '갂\ufffd'],
  ['iso-2022-jp', [0x1b, 0x24, 0x42, 0x24, 0x22, 0x1b, 0x28, 0x4a, 0x5c, 0x1b, 0x28], 'あ¥\ufffd('],
  ['iso-2022-jp', [0x1b, 0x28, 0x42, 0x1b, 0x28, 0x42], '\ufffd'],
  ['utf-16be', [0xff, 0xfe], '\ufffe'],
]) {
  assertEq(decode(label, ...bytes), text, label);
  const decoder = new TextDecoder(label);
  assertEq(bytes.map((byte) => decoder.decode(Uint8Array.of(byte), { stream: true })).join('') + decoder.decode(), text, label);
}

// A bad byte must never swallow the quotation mark that ends a string.
for (const label of ['utf-8', 'shift_jis', 'euc-jp', 'gb18030', 'big5', 'euc-kr']) {
  for (let lead = 0x80; lead <= 0xff; lead++) assertEq(decode(label, lead, 0x22).at(-1), '"', `${label} ${lead}`);
}

assertEq(new TextDecoder('\f Latin2\n').encoding, 'iso-8859-2');
for (const label of ['8859_1', 'cp437', 'iso-2022-kr', '\vutf-8', '\u212aoi8-r']) assertThrowsInstanceOf(() => new TextDecoder(label), RangeError, label);
assertThrowsInstanceOf(() => new TextDecoder('iso-8859-3', { fatal: true }).decode(Uint8Array.of(0xa5)), TypeError);
assertEq(new URLSearchParams('a=%ED%B0%80').get('a'), '\ufffd\ufffd\ufffd');
