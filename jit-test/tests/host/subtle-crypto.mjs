const { subtle } = crypto;
const utf8 = (text) => new TextEncoder().encode(text);
const bytes = (digits) => Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
const hex = (buffer) => Array.from(new Uint8Array(buffer), (byte) => byte.toString(16).padStart(2, '0')).join('');
const raw = (data, algorithm, ...usages) => subtle.importKey('raw', data, algorithm, false, usages);
const fails = async (promise, name) => assertEq((await assertRejects(promise, DOMException)).name, name);

// The known answers are those of RFC 4231, 5869, 6070, 3394 and 8032, and of the specification of GCM.
const hmac = await raw(utf8('Jefe'), { name: 'hmac', hash: 'SHA-256' }, 'sign', 'verify');
const mac = await subtle.sign('HMAC', hmac, utf8('what do ya want for nothing?'));
assertEq(hex(mac), '5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843');
assertEq(await subtle.verify('HMAC', hmac, mac, utf8('what else?')), false);
assertDeepEq(hmac.algorithm, { name: 'HMAC', hash: { name: 'SHA-256' }, length: 32 });

const nothing = new Uint8Array();
const hkdf = await raw(bytes('0b'.repeat(22)), 'HKDF', 'deriveBits');
assertEq(hex(await subtle.deriveBits({ name: 'HKDF', hash: 'SHA-256', salt: nothing, info: nothing }, hkdf, 64)), '8da4e775a563c18f');
const pbkdf2 = { name: 'PBKDF2', hash: 'SHA-1', salt: utf8('salt'), iterations: 2 };
const password = await raw(utf8('password'), 'PBKDF2', 'deriveKey');
const derived = await subtle.deriveKey(pbkdf2, password, { name: 'AES-GCM', length: 128 }, true, ['encrypt']);
assertEq(hex(await subtle.exportKey('raw', derived)), 'ea6c014dc72d6f8ccd1ed92ace1d41f0');

const wrapper = await raw(bytes('000102030405060708090a0b0c0d0e0f'), 'AES-KW', 'wrapKey', 'unwrapKey');
const inner = await subtle.importKey('raw', bytes('00112233445566778899aabbccddeeff'), 'AES-CBC', true, ['encrypt']);
assertEq(hex(await subtle.wrapKey('raw', inner, wrapper, 'AES-KW')), '1fa68b0a8112b447aef34bd8fb5a7b829d3e862371d2cfe5');
const unwrapped = await subtle.unwrapKey('jwk', await subtle.wrapKey('jwk', inner, wrapper, 'AES-KW'), wrapper, 'AES-KW', 'AES-CBC', true, ['encrypt']);
assertDeepEq(await subtle.exportKey('jwk', unwrapped), { kty: 'oct', k: 'ABEiM0RVZneImaq7zN3u_w', alg: 'A128CBC', key_ops: ['encrypt'], ext: true });

const block = new Uint8Array(16);
const aes = (name) => raw(block, name, 'encrypt', 'decrypt');
for (const tagLength of [32, 128]) {
  const gcm = { name: 'AES-GCM', iv: new Uint8Array(12), tagLength };
  const sealed = await subtle.encrypt(gcm, await aes('AES-GCM'), block);
  assertEq(hex(sealed), `0388dace60b6a392f328c2b971b2fe78${'ab6e47d42cec13bdf53a67b21257bddf'.slice(0, tagLength / 4)}`);
  assertEq(hex(await subtle.decrypt(gcm, await aes('AES-GCM'), sealed)), hex(block));
  await fails(subtle.decrypt({ ...gcm, additionalData: block }, await aes('AES-GCM'), sealed), 'OperationError');
}

// A counter of one bit goes from 1 to 0, where the first block of CBC with no IV is too.
const ZERO_ENCRYPTED = '66e94bd4ef8a2c3b884cfa59ca342b2e';
const ctr = { name: 'AES-CTR', counter: block.with(15, 1), length: 1 };
assertEq(hex(await subtle.encrypt(ctr, await aes('AES-CTR'), new Uint8Array(32))).slice(32), ZERO_ENCRYPTED);
await fails(subtle.encrypt(ctr, await aes('AES-CTR'), new Uint8Array(33)), 'OperationError');
assertEq(hex(await subtle.encrypt({ name: 'AES-CBC', iv: block }, await aes('AES-CBC'), block)).slice(0, 32), ZERO_ENCRYPTED);

const seed = '302e020100300506032b6570042204209d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60';
const ed25519 = await subtle.importKey('pkcs8', bytes(seed), 'Ed25519', true, ['sign']);
assertEq((await subtle.exportKey('jwk', ed25519)).x, '11qYAYKxCrfVS_7TyWQHOg7hcvPapiMlrwIaaPcHURo');
assertEq(hex(await subtle.sign('Ed25519', ed25519, nothing)).slice(0, 16), 'e5564300c360ac72');

/** A key after a trip through each of its formats, and through a clone. */
async function travelled(key) {
  let current = key;
  for (const format of ['jwk', key.type === 'public' ? 'spki' : 'pkcs8']) {
    current = await subtle.importKey(format, await subtle.exportKey(format, current), key.algorithm, true, key.usages);
  }
  assertDeepEq(current.algorithm, key.algorithm);
  return structuredClone(current);
}

const rsa = { modulusLength: 1024, publicExponent: Uint8Array.of(1, 0, 1), hash: 'SHA-256' };
for (const algorithm of [
  { name: 'RSASSA-PKCS1-v1_5', ...rsa }, { name: 'RSA-PSS', saltLength: 8, ...rsa }, { name: 'Ed25519' },
  { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' }, { name: 'ECDSA', namedCurve: 'P-521', hash: 'SHA-1' },
]) {
  const { publicKey, privateKey } = await subtle.generateKey(algorithm, true, ['sign', 'verify']);
  const signature = await subtle.sign(algorithm, await travelled(privateKey), block);
  assertEq(await subtle.verify(algorithm, await travelled(publicKey), signature, block), true, algorithm.name);
  assertEq(await subtle.verify(algorithm, publicKey, signature, nothing), false);
  assertEq(await subtle.verify(algorithm, publicKey, signature.slice(1), block), false);
}

const oaep = { name: 'RSA-OAEP', label: block, ...rsa };
const pair = await subtle.generateKey(oaep, false, ['encrypt', 'decrypt']);
const secret = await subtle.encrypt(oaep, pair.publicKey, utf8('hi'));
assertEq(hex(await subtle.decrypt(oaep, pair.privateKey, secret)), '6869');
await fails(subtle.decrypt('RSA-OAEP', pair.privateKey, secret), 'OperationError');

for (const algorithm of [{ name: 'ECDH', namedCurve: 'P-384' }, { name: 'X25519' }]) {
  const [a, b] = await Promise.all([0, 1].map(() => subtle.generateKey(algorithm, true, ['deriveBits'])));
  const agree = async (own, peer) => hex(await subtle.deriveBits({ ...algorithm, public: await travelled(peer.publicKey) }, own.privateKey));
  assertEq(await agree(a, b), await agree(b, a));
  const stranger = { ...await subtle.exportKey('jwk', a.privateKey), d: (await subtle.exportKey('jwk', b.privateKey)).d };
  await fails(subtle.importKey('jwk', stranger, algorithm, true, ['deriveBits']), 'DataError');
}

const p256 = { name: 'ECDH', namedCurve: 'P-256' };
const point = new Uint8Array(await subtle.exportKey('raw', (await subtle.generateKey(p256, true, ['deriveBits'])).publicKey));
const compressed = await subtle.importKey('raw', point.slice(0, 33).with(0, 2 + (point[64] & 1)), p256, true, []);
assertEq(hex(await subtle.exportKey('raw', compressed)), hex(point));
await fails(raw(point.with(63, point[63] ^ 1), p256), 'DataError');

// A key does only what it was made for, whatever a script does to its attributes.
hmac.usages.push('encrypt');
await fails(subtle.encrypt({ name: 'AES-CBC', iv: block }, hmac, block), 'InvalidAccessError');
await fails(subtle.exportKey('pkcs8', pair.privateKey), 'InvalidAccessError');
await fails(raw(block, 'AES-GCM', 'sign'), 'SyntaxError');
await fails(raw(block, 'AES-GCM'), 'SyntaxError');
await fails(raw(point, 'AES-GCM', 'encrypt'), 'DataError');
await fails(subtle.importKey('spki', point, p256, true, []), 'DataError');
await fails(subtle.generateKey({ ...p256, namedCurve: 'P-192' }, true, ['deriveBits']), 'NotSupportedError');
await assertRejects(subtle.encrypt('AES-GCM', await aes('AES-GCM'), block), TypeError, /iv of AES-GCM is required/);
