// https://html.spec.whatwg.org/multipage/webappapis.html#atob
'use strict';

const decode = native('encoding.atob');
const encode = native('encoding.btoa');

/** @param {string} message @returns {never} */
function invalid(message) {
  throw require('../webidl/dom-exception').domError('InvalidCharacterError', message);
}

module.exports = {
  /** @param {unknown} data */
  atob(data) {
    if (arguments.length === 0) require('../webidl/conversions').requireArguments('atob', 0, 1);
    return decode(`${data}`) ?? invalid('atob: the string is not Base64');
  },
  /** @param {unknown} data */
  btoa(data) {
    if (arguments.length === 0) require('../webidl/conversions').requireArguments('btoa', 0, 1);
    return encode(`${data}`) ?? invalid('btoa: the string has characters outside Latin-1');
  },
};
