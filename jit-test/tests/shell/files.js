// |jit-test| --wasm-compiler=baseline
/* global os */
loadRelativeToScript('resources/outer.js');
assertEq(globalThis.readBesideOuter('note.txt'), 'beside\n');
assertEq(os.file.readFile(`${scriptdir}resources/note.txt`, 'binary').length, 7);
assertErrorMessage(() => readRelativeToScript('note.txt'), Error, "Cannot read 'note.txt': no such file");

const decompress = (length, ...block) => new TextDecoder().decode(decompressLZ4(Uint8Array.of(255, 255, 255, 255, length % 256, length >> 8, 0, 0, ...block).buffer));
assertEq(decompress(8, 0x21, 97, 98, 2, 0, 0x10, 99), 'abababac');
assertEq(decompress(276, 0x1f, 97, 1, 0, 255, 1, 0), 'a'.repeat(276));
for (const [length, ...block] of [[9, 0x10, 97], [1, 0x20, 97, 98], [5, 0x10, 97, 2, 0, 0], [5, 0x10, 97, 0, 0, 0], [2, 0x20, 97]]) {
  assertErrorMessage(() => decompress(length, ...block), Error, /malformed/);
}
