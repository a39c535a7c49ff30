// A program may shadow or replace a built-in before it first touches a web global.
const { Promise: RealPromise, Uint8Array: RealBytes } = globalThis;
const Map = 'shadowed';
for (const name of ['Promise', 'Uint8Array', 'Set', 'Symbol', 'JSON']) globalThis[name] = Map;

const body = fetch('data:,[1]').then((response) => new Response(response.body.pipeThrough(new TransformStream())).json());
assertEq(body instanceof RealPromise, true);
assertEq(structuredClone(new RealBytes(1)) instanceof RealBytes, true);

let result;
body.then((value) => { result = value; });
setTimeout(function check() {
  if (result === undefined) setTimeout(check);
  else assertEq(result[0], 1);
});
