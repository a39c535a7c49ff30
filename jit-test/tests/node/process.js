// |jit-test| --env GRANTED=yes; exitstatus: 7
assertEq(require.main, module);
assertEq(__filename, `${scriptdir}process.js`);

assertEqArray(Object.entries(process.env).flat(), ['GRANTED', 'yes']);
process.env.NUMBER = 1;
assertEq(process.env.NUMBER, '1');

const [seconds, nanoseconds] = process.hrtime(process.hrtime());
assertEq(Number.isInteger(seconds) && Number.isInteger(nanoseconds) && nanoseconds >= 0 && nanoseconds < 1e9, true);
assertEq(typeof process.hrtime.bigint(), 'bigint');
assertEq(process.binding('constants').fs.O_CREAT, require('fs').constants.O_CREAT);

const events = [];
process.nextTick((value) => events.push(value), 'tick');
setImmediate(() => {
  events.push('immediate');
  Promise.reject(new Error('rejected'));
  setTimeout(() => { throw new Error('thrown'); });
});
clearTimeout(+setTimeout(() => events.push('cleared')));
setTimeout(() => events.push('not waited for'), 1e9).unref();
process.on('unhandledRejection', (error) => events.push(error.message));
process.on('uncaughtException', (error) => events.push(error.message));
process.once('beforeExit', () => setImmediate(() => events.push('more work')));

process.exitCode = 6;
process.on('exit', (status) => {
  assertEqArray(events, ['tick', 'immediate', 'rejected', 'thrown', 'more work']);
  process.exitCode = status + 1;
});
