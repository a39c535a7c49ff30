package dev.porcini.wasm.internal.wasi;

/** Unwinds a guest that called {@code proc_exit}. WebAssembly cannot catch it. */
public final class WasiExit extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;

    WasiExit(int status) {
        super("the program exited with status " + Integer.toUnsignedString(status), null, false, false);
        this.status = status;
    }

    public int status() {
        return status;
    }
}
