package dev.porcini.wasm.internal.compiler;

import dev.porcini.wasm.internal.compiler.abi.RawAccess;
import dev.porcini.wasm.internal.compiler.passes.C2Workarounds;
import dev.porcini.wasm.internal.compiler.simd.VectorRegisters;

/** What the compiler finds out about the JVM that it runs in, and lets shape the baseline code. */
public final class CodeSettings {
    private CodeSettings() {}

    public static String ofThisJvm() {
        return String.join(
                " ",
                Integer.toString(Runtime.version().feature()),
                RawAccess.describeBest(),
                Boolean.toString(VectorRegisters.areAvailable()),
                System.getProperty(C2Workarounds.LEFT_IN, ""));
    }
}
