package dev.porcini.wasm.internal.engine;

import dev.porcini.wasm.internal.debug.SourceLine;
import dev.porcini.wasm.internal.operations.I32Ops;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.trap.GeneratedCode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Shows Wasm frames as elements of a Java stack trace. */
public final class JavaTraces {
    private static final String RUNTIME_PACKAGE = Instance.class.getPackageName();
    private static final String OPERATIONS_PACKAGE = I32Ops.class.getPackageName();

    private JavaTraces() {}

    /** Replaces each run of frames in generated code and its runtime with the Wasm frames that it stands for. */
    public static StackTraceElement[] withWasmFrames(StackTraceElement[] trace) {
        List<StackTraceElement> frames = new ArrayList<>();
        int start = 0;
        for (int end = 0; end <= trace.length; end++) {
            if (end < trace.length && isEngines(trace[end].getClassName())) {
                continue;
            }
            for (List<WasmFrame> activation : WasmFrame.activations(Arrays.copyOfRange(trace, start, end))) {
                for (WasmFrame frame : activation) {
                    frames.add(describe(frame));
                }
            }
            if (end < trace.length) {
                frames.add(trace[end]);
            }
            start = end + 1;
        }
        return frames.toArray(new StackTraceElement[0]);
    }

    private static boolean isEngines(String className) {
        return className.startsWith(GeneratedCode.PACKAGE)
                || className.startsWith(RUNTIME_PACKAGE)
                || className.startsWith(OPERATIONS_PACKAGE);
    }

    /** It reads {@code plugin.divide(plugin.c:23)}, or without a line {@code plugin.divide(wasm-function[3]:0x4a)}. */
    public static StackTraceElement describe(WasmFrame frame) {
        String module = frame.shownModuleName();
        String function = frame.shownFunctionName();
        SourceLine source = frame.sourceLine();
        return new StackTraceElement(
                module == null ? "wasm" : module,
                function == null ? "$" + frame.function() : function,
                source != null
                        ? source.file()
                        : "wasm-function[" + frame.function() + "]:0x" + Integer.toHexString(frame.offset()),
                source != null ? source.line() : -1);
    }
}
