// |jit-test| --wasm-compiler=baseline; error: Uncaught in a worker: RangeError: inside
evalInWorker('throw new RangeError("inside")');
