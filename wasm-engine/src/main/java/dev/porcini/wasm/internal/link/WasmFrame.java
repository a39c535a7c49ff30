package dev.porcini.wasm.internal.link;

import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.List;

/**
 * One Wasm frame of a stack trace.
 *
 * @param offset where the instruction that was running starts in the module
 */
public record WasmFrame(ValidModule module, int function, int offset) {
    /**
     * The Wasm frames of a Java stack trace, innermost first, in one list for each call from the host into Wasm. The pieces
     * of a split function are one frame.
     */
    public static List<List<WasmFrame>> activations(StackTraceElement[] trace) {
        return List.of();
    }
}
