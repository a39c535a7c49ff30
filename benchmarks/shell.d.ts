// What the shell, and the host that runs a benchmark on V8, give every script.
declare const scriptArgs: string[];
declare function print(...values: unknown[]): void;
declare function quit(status: number): never;
