// It tells only what a browser would: nothing of the user, the machine's name or its network.
'use strict';

const [platform, arch] = native('process.system')();
const windows = platform === 'win32';
const processors = native('task.processors');
const memory = native('process.memory');
const environment = () => require('./process').env;

module.exports = {
  EOL: windows ? '\r\n' : '\n',
  devNull: windows ? '\\\\.\\nul' : '/dev/null',
  constants: { errno: require('./constants').errno, signals: {} },
  platform: () => platform,
  arch: () => arch,
  type: () => (windows ? 'Windows_NT' : platform[0].toUpperCase() + platform.slice(1)),
  release: () => '0.0.0',
  hostname: () => 'localhost',
  endianness: () => (new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? 'LE' : 'BE'),
  availableParallelism: () => processors(),
  cpus: () => Array.from({ length: processors() }, () => ({
    model: 'unknown', speed: 0, times: { user: 0, nice: 0, sys: 0, idle: 0, irq: 0 },
  })),
  totalmem: () => memory()[0],
  freemem: () => memory()[0] - memory()[2],
  networkInterfaces: () => ({}),
  homedir: () => environment()[windows ? 'USERPROFILE' : 'HOME'] ?? '/',
  tmpdir: () => environment().TMPDIR ?? environment().TMP ?? environment().TEMP ?? (windows ? 'C:\\Windows\\Temp' : '/tmp'),
  ...require('./errors').standIns('os', 'getPriority loadavg setPriority uptime userInfo version'),
};
