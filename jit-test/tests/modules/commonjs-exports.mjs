import './resources/first.mjs';
import './resources/second.cjs';
import './resources/third.mjs';
import counter, { count, increment } from './resources/counter.cjs';
import compiled, * as compiledNamespace from './resources/compiled.js';
import * as star from './resources/star.mjs';
import umd, { double } from './resources/umd.js';
import * as umdNamespace from './resources/umd.js';
import { forBundlers, forNode, version } from 'interop';

assertEqArray(globalThis.order, ['first', 'second', 'third']);

// A named export is the value that the property had when the module had run.
assertEq(increment(), 2);
assertEq(count, 1);
assertEq(counter.count, 2);

// The default is module.exports, whatever __esModule says, except for a package that only bundlers could load.
assertEq(compiled.default, 'the default');
assertEq(compiledNamespace['module.exports'], compiled);
assertEq(forBundlers, 'inner');
assertEq(forNode.default, 'inner');
assertEq(version, '1.2.3');

// `export *` has the names that the source shows, through the modules that it passes on, and none from its strings.
assertEqArray(
  Object.keys(star),
  ['__esModule', 'getter', 'module.exports', 'quoted name', 'renamed', 'seen', 'shorthand', 'text', 'twice'],
);
assertEq(star.getter, 'got');
assertEq(star.renamed, 1);

// A UMD file shows no names until it runs.
assertEq(typeof globalThis.leaked, 'undefined');
assertEq(double(2), 4);
assertEq(star.twice, umd.double);
assertEq(umdNamespace.name, 'umd');
assertEq('name' in umdNamespace, true);
assertEq(umdNamespace.broken, undefined);
assertEq((await import('./resources/umd.js?again')).double, double);

await assertRejects(import('./resources/wants-missing.mjs'), SyntaxError, /umd.js does not provide an export named 'missing'/);
