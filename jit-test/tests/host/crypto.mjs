const words = new BigUint64Array(4);
assertEq(crypto.getRandomValues(words.subarray(1, 3)).length, 2);
assertEqArray(Array.from(words, Boolean), [false, true, true, false]);
assertEq(assertThrowsInstanceOf(() => crypto.getRandomValues(new Float32Array(1)), DOMException).name, 'TypeMismatchError');
assertEq(assertThrowsInstanceOf(() => crypto.getRandomValues(new Uint8Array(65537)), DOMException).name, 'QuotaExceededError');
assertEq(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/.test(crypto.randomUUID()), true);

const digest = await crypto.subtle.digest({ name: 'sha-256' }, new TextEncoder().encode('abc'));
assertEq(new DataView(digest).getUint32(0), 0xba7816bf);
assertEq((await assertRejects(crypto.subtle.digest('MD5', digest), DOMException)).name, 'NotSupportedError');
