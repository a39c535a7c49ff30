import { load as require } from './resources/counter.cjs';
import requireInside from 'browser-map';
import { readFileSync } from 'browser-map/lib/imports-fs.mjs';

const imported = async (specifier) => (await import(specifier)).default;

async function assertRefused(specifier, code, message, options) {
  assertEq((await assertRejects(import(specifier, options), TypeError, message)).code, code, specifier);
}

assertEq(await imported('conditions'), 'worker');
assertEq(await imported('conditions/kind'), 'import');
assertEq(require('conditions/kind'), 'require');
assertEq(require('conditions/sync'), 'import');
assertEq(await imported('conditions/fallback'), 'worker');
assertEq(await imported('conditions/lib/page'), 'page');
await assertRefused('conditions/excluded', 'ERR_PACKAGE_PATH_NOT_EXPORTED');
await assertRefused('conditions/none', 'ERR_PACKAGE_PATH_NOT_EXPORTED');
await assertRefused('conditions/server', 'ERR_PACKAGE_PATH_NOT_EXPORTED', /--platform=node/);
await assertRefused('conditions/bare', 'ERR_INVALID_PACKAGE_TARGET');
for (const path of ['../private', '%2E%2e/private', '.\t./private', 'x\\..\\..\\private', 'a%2Fb']) {
  await assertRefused(`conditions/lib/${path}`, 'ERR_INVALID_MODULE_SPECIFIER');
}
for (const specifier of ['./resources%2Fplain.mjs', '@scope', '@scope/..', '.hidden', '#']) {
  await assertRefused(specifier, 'ERR_INVALID_MODULE_SPECIFIER');
}
await assertRefused('./resources/plain.mjs', 'ERR_IMPORT_ATTRIBUTE_UNSUPPORTED', /'flavour'/, { with: { flavour: 'mint' } });
await assertRefused('./resources/data.json', 'ERR_IMPORT_ATTRIBUTE_MISSING');

assertEq(await imported('fields'), 'browser');
assertEq(require('fields'), 'browser');
assertEq(await imported('fields/dual'), 'module');
assertEq(require('fields/dual'), 'main');

// A browser field that is a map replaces the package's files, and the modules that the package itself asks for.
assertEq(requireInside('./socket.js'), 'socket-web');
assertEq(await imported('browser-map/lib/socket'), 'socket-web');
assertEq(requireInside('http'), 'socket-web');
assertEq(requireInside('other'), 'browser');
assertEq(requireInside('../crypto'), 'own crypto');
for (const specifier of ['fs', 'node:fs', './disk']) assertDeepEq(requireInside(specifier), {});
assertEq(readFileSync, undefined);

// A built-in's name is a package's where there is such a package.
assertEq(require('events'), 'a package named events');
assertEq(assertErrorMessage(() => require('fs'), Error, /need --platform=node/).code, 'MODULE_NOT_FOUND');
await assertRefused('node:events', 'ERR_MODULE_NOT_FOUND', /need --platform=node/);
await assertRefused('node:absent', 'ERR_UNKNOWN_BUILTIN_MODULE');

for (const path of ['./', '../', './resources', './resources/', './resources/plain', './not-yet.wasm']) {
  assertEq(import.meta.resolve(path), new URL(path, import.meta.url).href);
}
assertEq(import.meta.resolve('conditions/kind'), import.meta.resolve('./node_modules/conditions/lib/import.js'));
