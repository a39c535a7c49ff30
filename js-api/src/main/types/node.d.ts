// The Java functions that the Node platform's scripts get from `native(name)`, beside the web's. NodeLibrary names the
// class for each area.

/** The times are in milliseconds. */
type FileStatus = [
  mode: number, size: number, device: number, inode: number, links: number, user: number, group: number,
  accessed: number, modified: number, changed: number, born: number,
];

type ZlibFormat = 'gzip' | 'zlib' | 'raw';

interface NodeNatives {
  /** The original value of one of the web's globals. */
  'host.webGlobal'(name: string): any;
  'host.wasi'(): { WASI: unknown };
  'host.builtinNames'(): [plain: string[], onlyWithPrefix: string[]];
  'host.createRequire'(url: string): Function;
  /** A `require` that no hook sees. */
  'host.require'(specifier: string, baseUrl: string, parent: object | undefined): unknown;
  'host.interceptRequire'(hook: ((specifier: string, parent: object) => unknown) | undefined): void;

  'bytes.encode'(text: string, encoding: string): Uint8Array<ArrayBuffer>;
  'bytes.decode'(bytes: Uint8Array, encoding: string): string;
  'bytes.compare'(first: Uint8Array, second: Uint8Array): number;

  'digest.hash'(algorithm: string): Handle;
  'digest.hmac'(algorithm: string, key: Uint8Array): Handle;
  'digest.update'(state: Handle, bytes: Uint8Array): void;
  'digest.finish'(state: Handle): Uint8Array<ArrayBuffer>;
  'digest.isEqual'(first: Uint8Array, second: Uint8Array): boolean;

  'zlib.compress'(format: ZlibFormat, bytes: Uint8Array, level: number): Uint8Array<ArrayBuffer>;
  /** Undefined means that the result is too large. */
  'zlib.decompress'(format: ZlibFormat, bytes: Uint8Array, limit: number): Uint8Array<ArrayBuffer> | undefined;

  // These throw an error whose `code` is the name of an errno. A position of -1 is the file's own.
  'file.open'(path: string, flags: number, mode: number): Handle;
  'file.read'(file: Handle, length: number, position: number): Uint8Array<ArrayBuffer>;
  'file.write'(file: Handle, bytes: Uint8Array, position: number): void;
  'file.truncate'(file: Handle, size: number): void;
  'file.sync'(file: Handle): void;
  'file.fstat'(file: Handle): FileStatus;
  'file.pathOf'(file: Handle): string;
  'file.close'(file: Handle): void;
  'file.readInput'(length: number): Uint8Array<ArrayBuffer>;
  'file.writeOutput'(fd: number, bytes: Uint8Array): void;
  'file.stat'(path: string, followsLinks: boolean): FileStatus;
  'file.access'(path: string, mode: number): void;
  'file.list'(path: string): string[];
  'file.realpath'(path: string): string;
  'file.readlink'(path: string): string;
  'file.mkdir'(path: string, mode: number): void;
  'file.remove'(path: string, asFolder: boolean): void;
  'file.rename'(from: string, to: string): void;
  'file.symlink'(target: string, path: string): void;
  'file.link'(existing: string, path: string): void;
  'file.chmod'(path: string, mode: number): void;
  'file.utimes'(path: string, accessed: number, modified: number): void;
  'file.chdir'(path: string): void;

  'process.system'(): [platform: string, architecture: string];
  'process.memory'(): [most: number, total: number, used: number];
  'process.cwd'(): string;
  'process.environment'(): [string, string][];
  'process.arguments'(): string[];
  'process.exit'(status: number): never;
  'process.onEnd'(callback: () => void): void;
  /** Returns whether the event loop had any work. */
  'process.runLoop'(): boolean;
  'process.runScript'(code: string, name: string): unknown;

  /** It takes either a URL or code. */
  'thread.spawn'(
    url: string | undefined, code: string | undefined, port: Handle, controlPort: Handle,
    onFailure: (message: string) => void, onExit: (status: number) => void,
  ): Handle;
  'thread.terminate'(worker: Handle): void;
  'thread.keepAlive'(worker: Handle, keepsProgramAlive: boolean): void;
  'thread.isWorker'(): boolean;
  'thread.serve'(expectsMessage: () => boolean): void;
}

declare function native<Name extends keyof NodeNatives>(name: Name): NodeNatives[Name];
