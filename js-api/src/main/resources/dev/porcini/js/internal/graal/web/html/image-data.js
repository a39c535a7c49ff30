// https://html.spec.whatwg.org/multipage/imagebitmap-and-animations.html#imagedata
// There is no canvas here, but image codecs give and take their pixels in this form.
'use strict';

const { slots, defineInterfaces, defineAttributes } = require('../webidl/interfaces');
const { requireArguments, toDictionary, toEnum } = require('../webidl/conversions');

/** @typedef {{ data: ArrayLike<number>, width: number, height: number, colorSpace: string, pixelFormat: string }} Pixels */

/** @type {import('../webidl/interfaces').Slots<Pixels>} */
const images = slots('ImageData');

/** The kind of array that holds each format. @type {Record<string, string>} */
const ARRAYS = { 'rgba-unorm8': 'Uint8ClampedArray', 'rgba-float16': 'Float16Array' };

/** @param {string} name @param {string} message */
const failure = (name, message) => require('../webidl/dom-exception').domError(name, `ImageData: ${message}`);

class ImageData {
  /** It takes `(width, height, settings)` or `(data, width, height, settings)`. @param {any} first @param {any} second @param {any[]} rest */
  constructor(first, second, ...rest) {
    requireArguments('ImageData', arguments.length, 2);
    const kind = native('value.kindOf')(first);
    const hasData = Object.values(ARRAYS).includes(kind);
    const [givenWidth, givenHeight, options] = hasData ? [second, ...rest] : [first, second, ...rest];
    const width = givenWidth >>> 0;
    const height = hasData && givenHeight === undefined ? first.length / 4 / width : givenHeight >>> 0;
    const settings = toDictionary(options, 'ImageData: the settings');
    const colorSpace = toEnum(settings.colorSpace ?? 'srgb', ['srgb', 'display-p3'], 'ImageData: the colorSpace');
    const pixelFormat = toEnum(settings.pixelFormat ?? 'rgba-unorm8', Object.keys(ARRAYS), 'ImageData: the pixelFormat');
    if (hasData && (first.length === 0 || first.length % 4 !== 0 || kind !== ARRAYS[pixelFormat])) {
      throw failure('InvalidStateError', `the data must be a ${ARRAYS[pixelFormat]} with four elements for each pixel`);
    }
    if (width === 0 || height === 0 || !Number.isInteger(height) || (hasData && first.length !== 4 * width * height)) {
      throw failure('IndexSizeError', hasData ? 'the size does not fit the data' : 'the width and the height must not be zero');
    }
    const data = hasData ? first : new (native('value.intrinsic')(ARRAYS[pixelFormat]))(4 * width * height);
    images.attach(this, { data, width, height, colorSpace, pixelFormat });
  }
}

defineAttributes(ImageData, images, ['width', 'height', 'data', 'pixelFormat', 'colorSpace']);
defineInterfaces(ImageData);

/** @type {import('./platform-objects').Serializable<Pixels>} */
const cloning = {
  serialize: (image) => ({ ...images.of(image) }),
  deserialize: (pixels) => images.create(ImageData, pixels),
};

module.exports = { ImageData, cloning };
