module.exports = (specifier) => require(specifier);
