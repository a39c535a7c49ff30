const { posix, win32 } = require('path');
const { fileURLToPath, pathToFileURL } = require('url');

for (const [path, normal, folder, base, extension] of [
  ['', '.', '.', '', ''],
  ['/', '/', '/', '', ''],
  ['/a', '/a', '/', 'a', ''],
  ['a/', 'a/', '.', 'a', ''],
  ['./', './', '.', '.', ''],
  ['/../a//b.tar.gz/', '/a/b.tar.gz/', '/../a/', 'b.tar.gz', '.gz'],
  ['a/../../.hidden', '../.hidden', 'a/../..', '.hidden', ''],
  ['a/b/..', 'a', 'a/b', '..', ''],
  ['a\\b.', 'a\\b.', '.', 'a\\b.', '.'],
]) {
  assertEqArray(['normalize', 'dirname', 'basename', 'extname'].map((name) => posix[name](path)), [normal, folder, base, extension], path);
}
assertEqArray([posix.join(), posix.join('', '/', '/a', '', '../b/'), posix.join('a', '/')], ['.', '/b/', 'a/']);
assertEqArray([posix.resolve('a', '/b', 'c/', '../d/'), posix.resolve(), posix.resolve('/')], ['/b/d', process.cwd(), '/']);
assertEqArray([posix.relative('/a/b/c', '/a/bc'), posix.relative('/a', '/a/'), posix.relative('/', '/a')], ['../../bc', '', 'a']);
assertEq(posix.basename('/a/b.js', '.js'), 'b');
assertDeepEq(posix.parse('/a/b.js'), { root: '/', dir: '/a', base: 'b.js', ext: '.js', name: 'b' });
assertEqArray([posix.format(posix.parse('/b.js')), posix.format({ dir: 'a', name: 'b', ext: 'js' })], ['/b.js', 'a/b.js']);
assertEq(assertThrowsInstanceOf(() => posix.join('a', 1), TypeError).code, 'ERR_INVALID_ARG_TYPE');

assertEqArray(['C:/a/../b/', 'C:a', '//host/share/a/../..', '\\a/b'].map(win32.normalize), ['C:\\b\\', 'C:a', '\\\\host\\share\\', '\\a\\b']);
assertEqArray(['C:\\a', 'C:a', '\\a', '//host/share'].map(win32.isAbsolute), [true, false, true, true]);
assertEqArray([win32.resolve('C:\\a', 'D:\\b', 'c'), win32.resolve('C:\\a', '\\b'), win32.join('/', '/a', 'b')], ['D:\\b\\c', 'C:\\b', '\\a\\b']);
assertEqArray([win32.relative('C:\\A\\b', 'c:\\a\\c'), win32.relative('C:\\a', 'D:\\b'), win32.dirname('C:\\a')], ['..\\c', 'D:\\b', 'C:\\']);

assertEq(pathToFileURL('/a b/#?%\\é/').href, 'file:///a%20b/%23%3F%25%5C%C3%A9/');
assertEq(fileURLToPath('file:///a%20b/%23%3F%25%5C%C3%A9/'), '/a b/#?%\\é/');
assertEq(pathToFileURL('C:\\a\\b', { windows: true }).href, 'file:///C:/a/b');
assertEq(fileURLToPath('file://host/share/a', { windows: true }), '\\\\host\\share\\a');
for (const url of ['file:///a%2Fb', 'file://host/a', 'data:,']) assertThrowsInstanceOf(() => fileURLToPath(url), TypeError);
