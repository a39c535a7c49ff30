for (const [host, canonical] of [
  ['straße.example', 'xn--strae-oqa.example'],
  ['ＡＢＣ。example', 'abc.example'],
  ['-ü..example', 'xn----eha..example'],
  ['[1:2:3:4:5:6:7::]', '[1:2:3:4:5:6:7:0]'],
  ['[::0.0.1.255]', '[::1ff]'],
  ['[A:0:0:b:0:0:0:C]', '[a:0:0:b::c]'],
]) {
  assertEq(new URL(`https://${host}/`).host, canonical);
}

for (const host of ['a\u200db.example', 'xn--0.example', '[::1.2.3.010]', '[::1.2.3]', '[01234::]', '[1::2::3]', '[1:2:3:4:5:6:7:8::]', '[1.2.3.4::]', '[:1]']) {
  assertEq(URL.canParse(`https://${host}/`), false, host);
}
