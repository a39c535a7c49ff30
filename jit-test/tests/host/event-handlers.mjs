const log = [];
const target = new EventTarget();

// A listener goes with its signal's abort, which no event can fake and no listener can stop.
const controller = new AbortController();
controller.signal.addEventListener('abort', (event) => event.stopImmediatePropagation());
target.addEventListener('x', () => log.push('heard'), { signal: controller.signal });
controller.signal.dispatchEvent(new Event('abort'));
target.dispatchEvent(new Event('x'));
controller.abort();
target.dispatchEvent(new Event('x'));
assertEqArray(log.splice(0), ['heard']);

// A handler keeps its place when it is replaced, and loses it when it is removed.
for (const [between, order] of [[() => {}, ['handler', 'listener']], [null, ['listener', 'handler']]]) {
  const request = new XMLHttpRequest();
  request.onload = () => {};
  request.addEventListener('load', () => log.push('listener'));
  request.onload = between;
  request.onload = () => log.push('handler') && false;
  assertEq(request.dispatchEvent(new Event('load', { cancelable: true })), false);
  assertEqArray(log.splice(0), order);
}

const event = new Event('x', { cancelable: true });
event.cancelBubble = true;
event.returnValue = false;
assertEqArray([event.cancelBubble, event.defaultPrevented], [true, true]);
event.initEvent('y', true);
assertEqArray([event.type, event.bubbles, event.cancelBubble, event.defaultPrevented], ['y', true, false, false]);
assertEq(performance instanceof EventTarget, true);

const detail = { n: 1 };
const mark = performance.mark('m', { detail });
detail.n = 2;
assertEq(mark.detail.n, 1);

// The main scope has what a worker's has.
assertEqArray([self.name, self.onerror, self.onmessage, postMessage('to nobody')], ['', null, null, undefined]);
assertEq(assertThrowsInstanceOf(() => postMessage(Symbol()), DOMException).name, 'DataCloneError');
assertEq(new URL('/a', location.origin).href, 'file:///a');
assertEq(`${location}`, import.meta.url);
assertEqArray([typeof Symbol.dispose, typeof Symbol.asyncDispose], ['symbol', 'symbol']);

const tick = () => new Promise((resolve) => setTimeout(resolve));
self.onerror = (message, file, line, _column, error) => log.push(message, file.endsWith('event-handlers.mjs'), line > 0, error.name) > 0;
self.onunhandledrejection = ({ reason }) => log.push(reason) && false;
self.onrejectionhandled = ({ reason }) => log.push(`handled ${reason}`);
setTimeout(() => { throw new RangeError('thrown'); });
const late = Promise.reject('rejected');
await tick();
late.catch(() => {});
await tick();
assertEqArray(log.splice(0), ['rejected', 'Uncaught RangeError: thrown', true, true, 'RangeError', 'handled rejected']);

// A worker's rejection stays there, and a worker from an object URL has an origin too.
const worker = new Worker(URL.createObjectURL(new Blob(['Promise.reject(1); setTimeout(() => postMessage(location.origin))'])));
assertEq((await new Promise((resolve) => { worker.onmessage = resolve; })).data, 'file://');

// The program ends here, or it would fail.
setTimeout(() => quit(1));
close();
