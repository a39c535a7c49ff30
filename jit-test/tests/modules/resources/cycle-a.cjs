exports.early = 'a';
exports.seenByB = require('./cycle-b.cjs').seen;
exports.late = 'a';
