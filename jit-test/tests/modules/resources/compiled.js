'use strict';
// exports.inComment = 1
const __exportStar = (from, to) => Object.assign(to, from);
Object.defineProperty(exports, '__esModule', { value: true });
exports.default = 'the default';
exports['quoted name'] = /exports.inRegExp = '/.source.length / 2;
module.exports.text = `exports.inTemplate = ${'`'} export default 1`;
Object.defineProperty(exports, 'getter', { enumerable: true, get: function () { return 'got'; } });
__exportStar(require('./literal'), exports);
