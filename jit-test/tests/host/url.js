const parsed = [
  ['HTTP://User:p@ss@EXAMPLE.com:80/a/../b/./c?q=a b\'#f g', undefined, 'http://User:p%40ss@example.com/b/c?q=a%20b%27#f%20g'],
  ['  http:\\\\host\\a\tb\n ', undefined, 'http://host/ab'],
  ['http:host', undefined, 'http://host/'],
  ['http:x', 'http://host/a/b', 'http://host/a/x'],
  ['https:x', 'http://host/a/b', 'https://x/'],
  ['//other:8080', 'https://host/a', 'https://other:8080/'],
  ['', 'http://host/a?q#f', 'http://host/a?q'],
  ['?', 'http://host/a?q#f', 'http://host/a?'],
  ['#g', 'data:text/plain,a', 'data:text/plain,a#g'],
  ['../../../x/%2E%2e/y/.', 'http://host/a/b', 'http://host/y/'],
  ['é{}^|', 'http://host', 'http://host/%C3%A9%7B%7D%5E|'],
  ['http://0x7f.1', undefined, 'http://127.0.0.1/'],
  ['http://[0:0:1:0:0:0:0:2]:1', undefined, 'http://[0:0:1::2]:1/'],
  ['http://[::ffff:1.2.3.4]', undefined, 'http://[::ffff:102:304]/'],
  ['http://[::]', undefined, 'http://[::]/'],
  ['http://Bücher.example', undefined, 'http://xn--bcher-kva.example/'],
  ['file:/a b', undefined, 'file:///a%20b'],
  ['file://localhost/C|/x/../..', undefined, 'file:///C:/'],
  ['/x', 'file:///C:/a/b', 'file:///C:/x'],
  ['m.wasm', 'file://server/share/a.js', 'file://server/share/m.wasm'],
  ['web+demo:/.//a', undefined, 'web+demo:/.//a'],
  ['git://Host/a\\b', undefined, 'git://Host/a\\b'],
  ['x', 'git://host', 'git://host/x'],
  ['mailto:A b', undefined, 'mailto:A b'],
];
for (const [input, base, href] of parsed) {
  assertEq(new URL(input, base).href, href);
  assertEq(new URL(href).href, href);
}

for (const [input, base] of [
  ['x'], ['x', 'data:,a'], ['http://a', 'no base'], ['http://'], ['http://a b'], ['http://a:65536'], ['http://a:1x'],
  ['http://u@'], ['http://1.2.3.256'], ['http://a.09'], ['http://[1]'], ['http://[::1'], ['http://%25'], ['git://:1'],
]) {
  assertEq(URL.canParse(input, base), false, input);
  assertEq(URL.parse(input, base), null);
  assertThrowsInstanceOf(() => new URL(input, base), TypeError);
}

const url = new URL('https://u:p@host:8080/a/b?x=1#top');
assertEqArray(
  [url.origin, url.protocol, url.username, url.password, url.host, url.hostname, url.port, url.pathname, url.search, url.hash],
  ['https://host:8080', 'https:', 'u', 'p', 'host:8080', 'host', '8080', '/a/b', '?x=1', '#top']);
assertEq(JSON.stringify(url), `"${url}"`);
assertEq(new URL('file:///a').origin, 'null');

for (const [attribute, value, href] of [
  ['protocol', 'HTTP:ignored', 'http://host/p?q#f'],
  ['protocol', 'git', 'https://host:80/p?q#f'],
  ['username', 'a@b', 'https://a%40b@host:80/p?q#f'],
  ['host', 'other:443/x', 'https://other/p?q#f'],
  ['host', 'other', 'https://other:80/p?q#f'],
  ['host', '', 'https://host:80/p?q#f'],
  ['hostname', 'other:1', 'https://host:80/p?q#f'],
  ['port', '81x', 'https://host:81/p?q#f'],
  ['port', '', 'https://host/p?q#f'],
  ['port', '99999', 'https://host:80/p?q#f'],
  ['pathname', 'a?b/../c#', 'https://host:80/c%23?q#f'],
  ['search', '', 'https://host:80/p#f'],
  ['search', '?a#', 'https://host:80/p?a%23#f'],
  ['hash', '', 'https://host:80/p?q'],
]) {
  assertEq(Object.assign(new URL('https://host:80/p?q#f'), { [attribute]: value }).href, href, attribute);
}

const params = new URLSearchParams('?b=2&a=%E2%82%AC+x&&b=3&c&%zz=%ff');
assertDeepEq([...params], [['b', '2'], ['a', '€ x'], ['b', '3'], ['c', ''], ['%zz', '\ufffd']]);
assertEqArray(params.getAll('b'), ['2', '3']);
assertEq(params.has('b', '4'), false);
params.set('b', "~*'&");
params.delete('%zz');
params.sort();
assertEq(`${params}`, 'a=%E2%82%AC+x&b=%7E*%27%26&c=');
assertEq(`${new URLSearchParams({ a: 1 })}&${new URLSearchParams(new Map([['b', 2]]))}`, 'a=1&b=2');
assertThrowsInstanceOf(() => new URLSearchParams([['a']]), TypeError);

url.searchParams.append('y', '2');
assertEq(url.search, '?x=1&y=2');
url.search = 'z=3';
assertDeepEq([...url.searchParams], [['z', '3']]);
url.searchParams.delete('z');
assertEq(url.href, 'https://u:p@host:8080/a/b#top');
