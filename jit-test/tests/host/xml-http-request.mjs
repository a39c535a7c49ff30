function requestNow(url, setUp = () => {}) {
  const request = new XMLHttpRequest();
  request.open('GET', url, false);
  setUp(request);
  request.send(null);
  return request;
}

function watch(request) {
  const log = [];
  request.onreadystatechange = () => log.push(request.readyState);
  for (const type of ['loadstart', 'progress', 'load', 'error', 'abort', 'timeout', 'loadend']) {
    request.addEventListener(type, () => log.push(type));
    request.upload.addEventListener(type, () => log.push(`upload ${type}`));
  }
  return new Promise((resolve) => request.addEventListener('loadend', () => resolve(log)));
}

const nameThrownBy = (action) => assertThrowsInstanceOf(action, DOMException).name;

// Emscripten's glue reads its module like this.
const file = requestNow('resources/data.json#part', (request) => { request.responseType = 'arraybuffer'; });
assertEqArray([file.readyState, file.status, file.statusText], [XMLHttpRequest.DONE, 200, 'OK']);
assertEq(file.responseURL, new URL('resources/data.json', import.meta.url).href);
assertEqArray(new Uint8Array(file.response), await (await fetch('resources/data.json')).bytes());
assertEq(file.response, file.response);
assertEq(file.getResponseHeader('Content-TYPE'), 'application/json');
assertEq(file.getAllResponseHeaders(), `content-length: ${file.response.byteLength}\r\ncontent-type: application/json\r\n`);
assertEq(nameThrownBy(() => file.responseText), 'InvalidStateError');
assertEq(nameThrownBy(() => file.send()), 'InvalidStateError');

const typed = (type, url) => requestNow(url, (request) => { request.responseType = type; }).response;
assertDeepEq(typed('json', 'resources/data.json'), { answer: 42 });
assertEq(typed('json', 'data:,{'), null);
assertEq(typed('blob', 'data:image/png,abc').type, 'image/png');
assertEq(typed('text', 'data:text/plain;charset=latin1,%E9'), 'é');
assertEq(typed('', 'data:text/plain;charset=latin1,%FF%FE%AC%20'), '€');
assertEq(requestNow('data:,%80a', (request) => request.overrideMimeType('text/plain; charset=x-user-defined')).responseText, '\uf780a');

// It reaches what fetch reaches, and says why if that is nothing.
assertErrorMessage(() => requestNow('resources/missing.json'), DOMException, /missing\.json': no such file/);
assertEq(nameThrownBy(() => requestNow('unknown-scheme://place/')), 'NetworkError');
assertEq(nameThrownBy(() => requestNow('http://')), 'SyntaxError');
assertEq(nameThrownBy(() => new XMLHttpRequest().open('TRACE', 'data:,')), 'SecurityError');
assertEq(nameThrownBy(() => requestNow('data:,', (request) => request.setRequestHeader('a', 'b\r\nc: d'))), 'SyntaxError');

const objectUrl = URL.createObjectURL(new Blob(['abcdef']));
const part = requestNow(objectUrl, (request) => {
  URL.revokeObjectURL(objectUrl);
  request.setRequestHeader('Range', 'bytes=-2');
});
assertEqArray([part.status, part.responseText, part.getResponseHeader('content-range')], [206, 'ef', 'bytes 4-5/6']);

async function eventsOf(method, url, afterSend = () => {}) {
  const request = new XMLHttpRequest();
  const log = watch(request);
  request.open(method, url);
  request.send('content');
  afterSend(request);
  return `${(await log).join()} ${request.status} ${request.responseText}`;
}

assertEq(await eventsOf('GET', 'data:,a'), '1,loadstart,2,3,progress,4,load,loadend 200 a');
assertEq(await eventsOf('POST', 'data:,a'), '1,loadstart,upload loadstart,upload progress,upload load,upload loadend,2,3,progress,4,load,loadend 200 a');
assertEq(await eventsOf('GET', 'resources/missing.json'), '1,loadstart,4,error,loadend 0 ');
assertEq(await eventsOf('POST', 'data:,a', (request) => request.abort()), '1,loadstart,upload loadstart,4,upload abort,upload loadend,abort,loadend 0 ');
assertEq(await eventsOf('GET', 'data:,a', (request) => { request.onprogress = () => request.abort(); }), '1,loadstart,2,3,progress,4,abort,loadend 0 ');

// Opening again drops the first answer, even though it has come.
assertEq(await eventsOf('GET', 'data:,first', (request) => {
  request.open('GET', 'data:,second');
  request.send();
}), '1,loadstart,loadstart,2,3,progress,4,load,loadend 200 second');
