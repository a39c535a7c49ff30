// A global that is made on first use looks like any other before that.
const { value, ...attributes } = Object.getOwnPropertyDescriptor(globalThis, 'URLSearchParams');
assertEq(value, URLSearchParams);
assertDeepEq(attributes, { writable: true, enumerable: false, configurable: true });

globalThis.atob = 1;
assertEq(atob, 1);
assertEq(delete globalThis.btoa, true);
assertEq(typeof btoa, 'undefined');
Object.defineProperty(globalThis, 'crypto', { value: 2 });
assertEq(crypto, 2);
Object.defineProperty(globalThis, 'Headers', { writable: false });
Headers = 3;
assertEq(Headers.name, 'Headers');
function fetch() { return 'own'; }
assertEq(fetch(), 'own');
let Blob = 4;
assertEq(new Response('a').headers.get('content-type'), 'text/plain;charset=UTF-8');

assertEq(self, globalThis);
assertEq(self instanceof WorkerGlobalScope, true);
assertEq(location.href.endsWith('/globals.js'), true);
assertEq(navigator.hardwareConcurrency >= 1, true);
assertThrowsInstanceOf(() => importScripts('x.js'), TypeError);

// Glue code would take any of these for another host.
for (const name of ['window', 'document', 'process', 'require', 'arguments', 'Java', 'Graal']) assertEq(name in globalThis, false, name);
