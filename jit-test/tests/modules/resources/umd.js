(function (root, factory) {
  if (typeof exports === 'object' && typeof module === 'object') module.exports = factory();
  else root.leaked = factory();
})(this, () => ({
  double: (x) => 2 * x,
  name: 'umd',
  get broken() { throw new Error('a getter'); },
}));
