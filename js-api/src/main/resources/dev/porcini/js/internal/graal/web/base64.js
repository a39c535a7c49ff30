(function (native, require) {
  'use strict';
  const decode = native('encoding.atob');
  const encode = native('encoding.btoa');

  function invalid(message) {
    throw require('dom-exception').error('InvalidCharacterError', message);
  }

  return {
    atob(data) {
      if (arguments.length === 0) require('idl').requireArguments('atob', 0, 1);
      return decode(`${data}`) ?? invalid('atob: the string is not Base64');
    },
    btoa(data) {
      if (arguments.length === 0) require('idl').requireArguments('btoa', 0, 1);
      return encode(`${data}`) ?? invalid('btoa: the string has characters outside Latin-1');
    },
  };
})
