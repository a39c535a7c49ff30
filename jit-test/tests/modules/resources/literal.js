const shorthand = 1;
module.exports = { shorthand, renamed: shorthand, ...require('./cycle-b.cjs') };
