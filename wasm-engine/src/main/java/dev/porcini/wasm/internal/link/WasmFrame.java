package dev.porcini.wasm.internal.link;

import dev.porcini.wasm.internal.baseline.FunctionClasses;
import dev.porcini.wasm.internal.baseline.ModuleCode;
import dev.porcini.wasm.internal.baseline.emit.FunctionEmitter;
import dev.porcini.wasm.internal.baseline.lowering.CallPolicy;
import dev.porcini.wasm.internal.runtime.Code;
import dev.porcini.wasm.internal.runtime.TailCall;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.ArrayList;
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
        List<List<WasmFrame>> activations = new ArrayList<>();
        List<WasmFrame> frames = new ArrayList<>();
        boolean counted = false;
        for (int i = 0; i < trace.length; i++) {
            StackTraceElement element = trace[i];
            ModuleCode code = ModuleCode.of(element);
            if (code != null) {
                String method = element.getMethodName();
                int function = FunctionClasses.functionOf(element.getClassName());
                boolean isRoot = method.equals(
                        code.module().body(function).makesTailCalls() ? FunctionClasses.BODY : CallPolicy.RUN);
                boolean isPiece = method.startsWith(FunctionEmitter.PIECE);
                if (isPiece || (isRoot && !counted)) {
                    frames.add(new WasmFrame(code.module(), function, code.offsetOf(element)));
                }
                counted = isPiece || (counted && !isRoot);
            } else if (isCallFromHost(trace, i)) {
                activations.add(frames);
                frames = new ArrayList<>();
            }
        }
        if (!frames.isEmpty()) {
            activations.add(frames);
        }
        return activations;
    }

    private static boolean isCallFromHost(StackTraceElement[] trace, int index) {
        return trace[index].getMethodName().equals("invoke")
                && trace[index].getClassName().startsWith(Code.GENERATED_PACKAGE)
                && (index + 1 == trace.length
                        || !trace[index + 1].getClassName().equals(TailCall.class.getName()));
    }
}
