// https://webidl.spec.whatwg.org/#idl-DOMException
'use strict';

const { slots, defineInterfaces, defineConstants, defineAttributes } = require('./interfaces');

/** The legacy codes from 1 on: each one's constant, and the name that has it. */
const CODES = [
  ['INDEX_SIZE_ERR', 'IndexSizeError'], ['DOMSTRING_SIZE_ERR'], ['HIERARCHY_REQUEST_ERR', 'HierarchyRequestError'],
  ['WRONG_DOCUMENT_ERR', 'WrongDocumentError'], ['INVALID_CHARACTER_ERR', 'InvalidCharacterError'], ['NO_DATA_ALLOWED_ERR'],
  ['NO_MODIFICATION_ALLOWED_ERR', 'NoModificationAllowedError'], ['NOT_FOUND_ERR', 'NotFoundError'],
  ['NOT_SUPPORTED_ERR', 'NotSupportedError'], ['INUSE_ATTRIBUTE_ERR', 'InUseAttributeError'],
  ['INVALID_STATE_ERR', 'InvalidStateError'], ['SYNTAX_ERR', 'SyntaxError'],
  ['INVALID_MODIFICATION_ERR', 'InvalidModificationError'], ['NAMESPACE_ERR', 'NamespaceError'],
  ['INVALID_ACCESS_ERR', 'InvalidAccessError'], ['VALIDATION_ERR'], ['TYPE_MISMATCH_ERR', 'TypeMismatchError'],
  ['SECURITY_ERR', 'SecurityError'], ['NETWORK_ERR', 'NetworkError'], ['ABORT_ERR', 'AbortError'],
  ['URL_MISMATCH_ERR', 'URLMismatchError'], ['QUOTA_EXCEEDED_ERR', 'QuotaExceededError'], ['TIMEOUT_ERR', 'TimeoutError'],
  ['INVALID_NODE_TYPE_ERR', 'InvalidNodeTypeError'], ['DATA_CLONE_ERR', 'DataCloneError'],
];

/** @type {import('./interfaces').Slots<{ name: string, message: string, code: number }>} */
const exceptions = slots('DOMException');

/** @param {Error} error @param {unknown} stack */
const withStack = (error, stack) => Object.defineProperty(error, 'stack', { value: stack, writable: true, configurable: true });

class DOMException {
  /** @param {unknown} message @param {unknown} name */
  constructor(message = '', name = 'Error') {
    const state = { message: `${message}`, name: `${name}`, code: 0 };
    state.code = CODES.findIndex((names) => names[1] === state.name) + 1;
    const summary = state.message ? `${state.name}: ${state.message}` : state.name;
    // Only a true error has a stack. Java runs no getter for an exception's message, and falls back on this one.
    const error = new Error(summary);
    Reflect.deleteProperty(error, 'message');
    const stack = String(error.stack);
    withStack(error, summary + (stack.includes('\n    at ') ? stack.slice(stack.indexOf('\n    at ')) : ''));
    return exceptions.attach(Object.setPrototypeOf(error, new.target.prototype), state);
  }
}

Object.setPrototypeOf(DOMException.prototype, Error.prototype);
defineAttributes(DOMException, exceptions, ['name', 'message', 'code']);
defineConstants(DOMException, Object.fromEntries(CODES.map((names, index) => [names[0], index + 1])));
defineInterfaces(DOMException);

/** @param {string} name @param {string} message */
const domError = (name, message) => /** @type {Error} */ (new DOMException(message, name));

/** @type {import('../html/platform-objects').Serializable<[string, string, unknown]>} */
const cloning = {
  serialize: (error) => [exceptions.of(error).name, exceptions.of(error).message, typeof error.stack === 'string' ? error.stack : undefined],
  deserialize: ([name, message, stack]) => withStack(domError(name, message), stack),
};

module.exports = { DOMException, domError, withStack, cloning };
