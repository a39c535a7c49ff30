package dev.porcini.wasm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.function.Executable;

/** What the tests of the public API share. */
final class Modules {
    private Modules() {}

    static WasmModule compile(String text) {
        return compile(WasmEngine.builder(), text);
    }

    static WasmModule compile(WasmEngine.Builder engine, String text) {
        return engine.build().compile(WasmEngine.parse(text));
    }

    static TrapException assertTraps(TrapException.Kind kind, Executable call) {
        TrapException trap = assertThrows(TrapException.class, call);
        assertEquals(kind, trap.kind(), trap.getMessage());
        return trap;
    }

    static void assertFails(Class<? extends Throwable> type, String words, Executable call) {
        String message = assertThrows(type, call).getMessage();
        assertTrue(message.contains(words), message);
    }
}
