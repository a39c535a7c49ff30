// Which interfaces can be cloned or transferred, and where their steps are. A script loads only once it is needed.
// https://html.spec.whatwg.org/multipage/structured-data.html#serializable-objects
'use strict';

/**
 * `serialize` gives plain data, which is cloned in turn, and may hold handles.
 * @template Data
 * @typedef {{ serialize(object: any): Data, deserialize(data: Data): object }} Serializable
 */

/** @typedef {{ isTransferable(object: any): boolean, transfer(object: any): Handle[], receive(handles: Handle[]): object }} Transferable */

/** @type {Map<string, () => Serializable<any>>} */
const SERIALIZABLE = new Map(Object.entries({
  DOMException: () => require('../webidl/dom-exception').cloning,
  CryptoKey: () => require('../crypto/key').cloning,
  ImageData: () => require('./image-data').cloning,
  Blob: () => require('../file/blob').blobCloning,
  File: () => require('../file/blob').fileCloning,
}));

/** @type {Transferable} */
const BUFFER = {
  isTransferable(buffer) {
    if (native('buffer.isOfMemory')(buffer)) throw new TypeError('The buffer of a WebAssembly.Memory cannot be transferred');
    return !native('buffer.isDetached')(buffer);
  },
  transfer: (buffer) => [native('buffer.detach')(buffer)],
  receive: ([storage]) => native('clone.revive')(storage),
};

/** @type {Map<string, () => Transferable>} */
const TRANSFERABLE = new Map(Object.entries({
  ArrayBuffer: () => BUFFER,
  MessagePort: () => require('./messaging').transferring,
  ReadableStream: () => require('../streams/transfer').readable,
  WritableStream: () => require('../streams/transfer').writable,
  TransformStream: () => require('../streams/transfer').transform,
}));

module.exports = { SERIALIZABLE, TRANSFERABLE };
