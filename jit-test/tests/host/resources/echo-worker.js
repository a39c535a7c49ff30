importScripts('./imported.js');
onmessage = ({ data, ports }) => {
  if (data === 'throw') throw new RangeError('from the worker');
  if (data === 'spin') for (postMessage('spinning');;);
  if (data === 'close') close();
  (ports[0] ?? self).postMessage({ data, name, imported });
};
