const sizeOf = (image) => [image.width, image.height, image.data.length];
const pixels = new Uint8ClampedArray(24).fill(7);

assertEqArray(sizeOf(new ImageData(3, 2)), [3, 2, 24]);
assertEqArray(sizeOf(new ImageData(pixels, 2)), [2, 3, 24]);
assertEq(new ImageData(pixels, 3, 2).data, pixels);
assertEq(new ImageData(1, 1, { pixelFormat: 'rgba-float16' }).data instanceof Float16Array, true);

for (const [name, ...values] of [
  ['IndexSizeError', 0, 1],
  ['IndexSizeError', pixels, 0],
  ['IndexSizeError', pixels, 4],
  ['IndexSizeError', pixels, 2, 2],
  ['InvalidStateError', pixels.subarray(1), 1],
  ['InvalidStateError', new Float16Array(4), 1],
]) {
  assertEq(assertThrowsInstanceOf(() => new ImageData(...values), DOMException).name, name);
}

const clone = structuredClone(new ImageData(pixels, 3, 2, { colorSpace: 'display-p3' }));
assertEqArray([clone instanceof ImageData, clone.colorSpace, clone.data === pixels, clone.data[23]], [true, 'display-p3', false, 7]);
