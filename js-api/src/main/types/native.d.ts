// The Java functions that the web's scripts get from `native(name)`. WebLibrary names the class for each area.

/** A Java object that a script can hold and hand back, but not look into. */
interface Handle {
  readonly javaObject: unique symbol;
}

/** The status, the headers with names in lower case and the body, or else why a request failed. */
type HostAnswer = [number, [string, string][], Uint8Array<ArrayBuffer>] | string;

/** A string says why an operation failed. */
type BytesOrCause = Uint8Array<ArrayBuffer> | string;

interface WebNatives {
  /** The built-in class whose internal slots an object has, or 'WebAssembly', 'Handle' or 'Foreign'. */
  'value.kindOf'(value: unknown): string;
  /** The realm's original constructor of a kind. */
  'value.intrinsic'(kind: string): any;
  'value.wellFormed'(text: string): string;
  'value.promiseState'(promise: object): ['pending' | 'fulfilled' | 'rejected', unknown];
  /** Null once the proxy is revoked. */
  'value.proxyTarget'(proxy: object): object | null;
  'value.display'(foreign: unknown): string;

  'buffer.copy'(value: unknown): Uint8Array<ArrayBuffer> | undefined;
  'buffer.isDetached'(buffer: ArrayBufferLike): boolean;
  'buffer.isOfMemory'(buffer: ArrayBufferLike): boolean;
  /** Gives the storage, for `clone.revive`. */
  'buffer.detach'(buffer: ArrayBufferLike): Handle;
  'buffer.transfer'(buffer: ArrayBufferLike): ArrayBuffer;
  /** The length is missing if it follows the buffer's, and the whole if the view is out of bounds. */
  'buffer.describeView'(view: ArrayBufferView): [buffer: ArrayBufferLike, offset: number, length?: number] | undefined;

  /** Copies a buffer, and shares a shared one, a shared memory or a module. */
  'clone.capture'(value: object): Handle | undefined;
  'clone.revive'(captured: Handle): object;

  'task.schedule'(callback: () => unknown, milliseconds: number, keepsAlive: boolean): Handle;
  'task.cancel'(timer: Handle): void;
  'task.microtask'(callback: () => void): void;
  'task.report'(error: unknown): void;
  'task.reportUnheard'(error: unknown): void;
  /** The listener returns whether it has handled the error. */
  'task.onUncaught'(listener: (type: string, error: unknown, promise: object | undefined) => boolean): void;
  'task.describeError'(error: unknown): [summary: string, file: string, line: number, column: number];
  'task.stop'(): void;
  'task.now'(): number;
  'task.processors'(): number;

  'encoding.encode'(text: string): Uint8Array<ArrayBuffer>;
  'encoding.encodeInto'(text: string, destination: unknown): [read: number, written: number];
  'encoding.decoder'(label: string, fatal: boolean, ignoreBom: boolean): [decoder: Handle, encoding: string];
  'encoding.decode'(decoder: Handle, bytes: unknown, hasMore: boolean): string;
  'encoding.decodeUtf8'(bytes: Uint8Array, keepsBom?: boolean): string;
  'encoding.decodeLatin1'(bytes: Uint8Array): string;
  /** Goes by a byte-order mark, or else by the first label that is valid, or else takes UTF-8. */
  'encoding.sniffAndDecode'(bytes: Uint8Array, ...labels: (string | undefined)[]): string;
  'encoding.lineSeparator'(): string;
  'encoding.atob'(base64: string): string | undefined;
  'encoding.btoa'(latin1: string): string | undefined;

  'compression.open'(format: string, compresses: boolean): Handle;
  'compression.write'(codec: Handle, bytes: Uint8Array): void;
  'compression.end'(codec: Handle): void;
  'compression.read'(codec: Handle): Uint8Array | undefined;

  'url.parse'(text: string, base?: string): Handle | undefined;
  'url.get'(url: Handle, attribute: string): string;
  /** Gives the same URL if the value does not fit. */
  'url.set'(url: Handle, attribute: string, value: string): Handle;
  'url.location'(): string;
  'url.scopeOrigin'(): string;
  'url.formDecode'(text: string): string;
  'url.formEncode'(text: string): string;
  'url.createObjectUrl'(type: string, bytes: Uint8Array): string;
  'url.revokeObjectUrl'(url: string): void;
  'url.objectAt'(url: Handle): Handle | undefined;

  'fetch.begin'(url: string, blob: Handle | undefined, method: string, headers: [string, string][], body: Uint8Array): Handle;
  /** Keeps the event loop alive until the answer comes, or the result is abandoned. */
  'fetch.whenAnswered'(exchange: Handle, callback: (answer: HostAnswer) => unknown): Handle;
  'fetch.abandon'(waiting: Handle): void;
  'fetch.await'(exchange: Handle, milliseconds: number): HostAnswer | undefined;
  'fetch.unwrapResponsesWith'(unwrap: (object: object) => object | null | undefined): void;

  'messaging.channel'(): [Handle, Handle];
  'messaging.post'(port: Handle, message: unknown[]): void;
  'messaging.start'(port: Handle, callback: (message: unknown[]) => void): void;
  'messaging.poll'(port: Handle): unknown[] | undefined;
  'messaging.stop'(port: Handle): void;
  'messaging.close'(port: Handle): void;
  'messaging.subscribe'(name: string): Handle;
  'messaging.unsubscribe'(port: Handle): void;
  'messaging.otherSubscribers'(port: Handle): Handle[];
  'messaging.spawn'(url: string, isModule: boolean, name: string, port: Handle, onError: (message: string, stack: string) => void): Handle;
  'messaging.terminate'(worker: Handle): void;
  /** Gives the cause if the script cannot be read. */
  'messaging.importScript'(url: string): string | undefined;

  'crypto.random'(count: number): Uint8Array<ArrayBuffer>;
  'crypto.digest'(hash: string, data: Uint8Array): Uint8Array<ArrayBuffer>;
  /** Takes the same time wherever they differ. */
  'crypto.isEqual'(first: Uint8Array, second: Uint8Array): boolean;
  'crypto.conceal'(key: Uint8Array): Handle;
  'crypto.reveal'(key: Handle): Uint8Array<ArrayBuffer>;
  /** `bits` is the length of the counter or of the tag. */
  'crypto.aes'(mode: string, encrypts: boolean, key: Handle, data: Uint8Array, iv: Uint8Array, bits: number, additionalData: Uint8Array): BytesOrCause;
  'crypto.hmac'(hash: string, key: Handle, data: Uint8Array): BytesOrCause;
  'crypto.hkdf'(hash: string, key: Handle, salt: Uint8Array, info: Uint8Array, byteCount: number): BytesOrCause;
  'crypto.pbkdf2'(hash: string, key: Handle, salt: Uint8Array, iterations: number, byteCount: number): BytesOrCause;
  'crypto.sign'(algorithm: string, hash: string, saltLength: number, key: Handle, data: Uint8Array): BytesOrCause;
  'crypto.verify'(algorithm: string, hash: string, saltLength: number, key: Handle, data: Uint8Array, signature: Uint8Array): boolean | string;
  'crypto.oaep'(encrypts: boolean, hash: string, key: Handle, label: Uint8Array, data: Uint8Array): BytesOrCause;
  'crypto.agree'(algorithm: string, privateKey: Handle, publicKey: Handle): BytesOrCause;
  'crypto.checkKey'(family: string, isPrivate: boolean, key: Uint8Array): true | string;
  'crypto.generateRsa'(modulusBits: number, exponent: Uint8Array): BytesOrCause;
  'crypto.generateOnCurve'(curve: string): BytesOrCause;
  'crypto.publicKeyOf'(curve: string, secret: Uint8Array): BytesOrCause;
  'crypto.uncompressedPoint'(curve: string, point: Uint8Array): BytesOrCause;
}

declare function native<Name extends keyof WebNatives>(name: Name): WebNatives[Name];
