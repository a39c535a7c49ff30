import fs from 'node:fs';
import * as promises from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

const start = process.cwd();
const folder = fs.realpathSync(fs.mkdtempSync(`${tmpdir()}/porcini-`));
const text = (file) => fs.readFileSync(file, 'utf8');
const assertFails = (code, action) => assertEq(assertThrowsInstanceOf(action, Error).code, code, `${action}`);
process.chdir(folder);
try {
  assertEq(process.cwd(), folder);
  fs.writeFileSync('a', 'é');
  fs.appendFileSync(pathToFileURL('a'), Uint8Array.of(33));
  assertEq(text(Buffer.from('a')), 'é!');
  assertEq(fs.readFileSync('a').toString('hex'), 'c3a921');
  assertEqArray(['a', 'b', '', 1].map(fs.existsSync), [true, false, false, false]);

  // A position leaves the file's own alone, and appending ignores it.
  const fd = fs.openSync('b', 'w+', 0o600);
  const buffer = Buffer.alloc(4);
  assertEq(fs.writeSync(fd, 'abcd'), 4);
  assertEq(fs.writeSync(fd, Buffer.from('-X-'), 1, 1, 1), 1);
  fs.writeSync(fd, 'e');
  assertEq(fs.readSync(fd, buffer, 1, 3, 3), 2);
  assertEq(fs.readSync(fd, buffer, { length: 1, position: 1n }), 1);
  assertEq(fs.readSync(fd, buffer), 0);
  assertEq(buffer.toString(), 'Xde\0');
  fs.ftruncateSync(fd, 7);
  fs.fsyncSync(fd);
  assertEq(text('b'), 'aXcde\0\0');
  assertEq(fs.fstatSync(fd).mode & 0o777, 0o600);
  fs.unlinkSync('b');
  assertEq(fs.fstatSync(fd).size, 7);
  fs.closeSync(fd);
  assertFails('EBADF', () => fs.closeSync(fd));

  const appending = fs.openSync('a', 'a+');
  fs.writeSync(appending, '?', 0);
  fs.closeSync(appending);
  assertEq(text('a'), 'é!?');
  const reading = fs.openSync('a');
  assertFails('EBADF', () => fs.writeSync(reading, 'x'));
  fs.closeSync(reading);

  assertEq(fs.mkdirSync('d/e/f', { recursive: true }).endsWith('d'), true);
  assertEq(fs.mkdirSync('d/e', { recursive: true }), undefined);
  fs.copyFileSync('a', 'd/e/copy');
  fs.renameSync('d/e/copy', 'd/moved');
  fs.symlinkSync('../a', 'd/link');
  assertEqArray([fs.readlinkSync('d/link'), fs.realpathSync('d/link'), text('d/moved')], ['../a', `${folder}/a`, 'é!?']);
  assertEqArray(fs.readdirSync('d'), ['e', 'link', 'moved']);
  assertEqArray(fs.readdirSync('d', { recursive: true }).sort(), ['e', 'e/f', 'link', 'moved']);
  assertEqArray(fs.readdirSync('d', { withFileTypes: true }).map((entry) => entry.isDirectory()), [true, false, false]);
  assertEqArray([fs.statSync('d/link').isFile(), fs.lstatSync('d/link').isSymbolicLink()], [true, true]);
  assertEq(fs.statSync('absent', { throwIfNoEntry: false }), undefined);
  fs.utimesSync('a', 1, new Date(2500));
  fs.chmodSync('a', '640');
  const stats = fs.statSync('a');
  assertEqArray([stats.size, stats.mode & 0o777, stats.atimeMs, stats.mtime.getTime()], [4, 0o640, 1000, 2500]);
  assertEq(fs.statSync('a', { bigint: true }).mtimeNs, 2_500_000_000n);

  const missing = assertErrorMessage(() => text('absent'), Error, "ENOENT: no such file or directory, open 'absent'");
  assertEqArray([missing.code, missing.errno, missing.syscall, missing.path], ['ENOENT', -2, 'open', 'absent']);
  assertFails('EISDIR', () => text('d'));
  assertFails('EISDIR', () => fs.writeFileSync('d', ''));
  assertFails('ENOTDIR', () => text('a/b'));
  assertFails('ENOTDIR', () => fs.readdirSync('a'));
  assertFails('ENOTDIR', () => fs.rmdirSync('a'));
  assertFails('EEXIST', () => fs.mkdirSync('d'));
  assertFails('EEXIST', () => fs.writeFileSync('a', '', { flag: 'wx' }));
  assertFails('ENOTEMPTY', () => fs.rmdirSync('d'));
  assertFails('EINVAL', () => fs.readlinkSync('a'));
  assertFails('ERR_FS_EISDIR', () => fs.rmSync('d'));
  assertFails('ERR_INVALID_ARG_TYPE', () => fs.writeFileSync('a', 1));
  assertFails('ERR_INVALID_ARG_VALUE', () => text('a\0'));
  assertEq(text('a'), 'é!?');

  // Removing a tree does not follow its links.
  fs.symlinkSync(folder, 'd/up');
  fs.rmSync('d', { recursive: true });
  fs.rmSync('d', { force: true });
  assertEqArray(fs.readdirSync('.'), ['a']);

  let returned = false;
  const called = new Promise((resolve) => fs.readFile('a', 'utf8', (...values) => resolve([returned, ...values])));
  returned = true;
  assertEqArray(await called, [true, null, 'é!?']);
  assertEq((await assertRejects(promisify(fs.stat)('absent'), Error)).code, 'ENOENT');
  assertEq((await assertRejects(promises.access('absent'), Error)).code, 'ENOENT');
  const handle = await promises.open('c', 'w+');
  assertEq((await handle.write('handle')).bytesWritten, 6);
  assertEq((await handle.read(buffer, 0, 4, 2)).buffer.toString(), 'ndle');
  assertEq((await promisify(fs.read)(handle.fd, buffer, 0, 4, 4)).bytesRead, 2);
  assertEq((await handle.stat()).size, 6);
  await handle.close();
  assertEq(await promises.readFile('c', { encoding: 'utf8' }), 'handle');
} finally {
  process.chdir(start);
  fs.rmSync(folder, { recursive: true });
}
