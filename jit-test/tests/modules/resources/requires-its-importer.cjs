try {
  require('./imports-its-requirer.mjs');
} catch (error) {
  exports.code = error.code;
}
