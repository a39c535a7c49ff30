// A script that cannot start without require is CommonJS.
const counter = require('./resources/counter.cjs');

assertEq(require.main, module);
assertEq(counter.module.parent, module);
assertEq(this, exports);
