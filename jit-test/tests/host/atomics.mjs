const cell = new Int32Array(new SharedArrayBuffer(16), 4);
for (const [count, woken] of [[Infinity, 2], [2 ** 32, 2], [2 ** 31, 2], ['1e30', 2], [undefined, 2], [1.9, 1], [NaN, 0], [-Infinity, 0]]) {
  const waits = [Atomics.waitAsync(cell, 1, 0).value, Atomics.waitAsync(cell, 1, 0).value];
  assertEq(Atomics.notify(cell, 1, count), woken, `${count}`);
  Atomics.notify(cell, 1);
  assertEqArray(await Promise.all(waits), ['ok', 'ok']);
}
assertEq(Atomics.wait(cell, 1, 0, 0.1), 'timed-out');
assertThrowsInstanceOf(() => Atomics.notify(cell, 3), RangeError);
assertThrowsInstanceOf(() => Atomics.wait(new Int32Array(1), 0, 0), TypeError);
