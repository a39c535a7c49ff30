const PARTS = ['protocol', 'username', 'password', 'hostname', 'port', 'pathname', 'search', 'hash'];
const partsOf = (...args) => PARTS.map((name) => new URLPattern(...args)[name]).join(' ');

assertEq(partsOf('http{s}?://:user\\::word@*.Example.com:8080/a/:b?\\?c=*#d'), 'http{s}? :user :word *.example.com 8080 /a/:b? c=* d');
assertEq(partsOf('https://host:443#x'), 'https * * host  /  x');
assertEq(partsOf('http://[\\:\\:1]/é'), 'http * * [\\:\\:1]  /%C3%A9 * *');
assertEq(partsOf('data\\:text/*'), 'data * *   text/* * *');
assertEq(partsOf('b/:c', 'https://host/a+/x?q'), 'https * * host  /a\\+/b/:c * *');
assertEq(partsOf({ pathname: '/(.*)/{:a}b/:c([^\\/]+?)' }), '* * * * * /*/{:a}b/:c * *');

const books = new URLPattern({ pathname: '/books/:id(\\d+)/:rest*' });
assertEq(books.hasRegExpGroups, true);
assertDeepEq(books.exec('/books/12/a/b', 'https://host').pathname, { input: '/books/12/a/b', groups: { id: '12', rest: 'a/b' } });
assertDeepEq(books.exec({ pathname: '/x/../books/3' }).pathname.groups, { id: '3', rest: undefined });
assertEqArray(['https://host/books/x', 'https://host/BOOKS/1', 'not a URL'].map((url) => books.test(url)), [false, false, false]);
assertEq(new URLPattern({ pathname: '/books' }, { ignoreCase: true }).test('https://host/BOOKS'), true);

assertErrorMessage(() => new URLPattern('/relative'), TypeError, /needs a base URL/);
assertErrorMessage(() => new URLPattern({ pathname: '/:a/:a' }), TypeError, /at index 4: the name "a" is used twice/);
assertErrorMessage(() => new URLPattern({ pathname: '/{a' }), TypeError, /at index 3/);
assertErrorMessage(() => new URLPattern({ pathname: '/([)' }), TypeError, /regular expression/);
assertErrorMessage(() => new URLPattern({ hostname: 'a b' }), TypeError, /hostname/);
