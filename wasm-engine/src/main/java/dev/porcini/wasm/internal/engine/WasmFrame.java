package dev.porcini.wasm.internal.engine;

import dev.porcini.wasm.internal.binary.NameSection;
import dev.porcini.wasm.internal.compiler.FrameMap;
import dev.porcini.wasm.internal.compiler.emit.FunctionEmitter;
import dev.porcini.wasm.internal.compiler.loader.Version;
import dev.porcini.wasm.internal.debug.DebugInfo;
import dev.porcini.wasm.internal.debug.SourceLine;
import dev.porcini.wasm.internal.runtime.TailCall;
import dev.porcini.wasm.internal.runtime.trap.GeneratedCode;
import dev.porcini.wasm.internal.text.Escapes;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One Wasm frame of a stack trace.
 *
 * @param offset where the instruction that was running starts in the module
 */
public record WasmFrame(ValidModule module, int function, int offset, DebugInfo debugInfo) {
    /**
     * The Wasm frames of a Java stack trace, innermost first, in one list for each call from the host into Wasm. The pieces
     * of a split function are one frame, and so are the versions that share a call.
     */
    public static List<List<WasmFrame>> activations(StackTraceElement[] trace) {
        List<List<WasmFrame>> activations = new ArrayList<>();
        List<WasmFrame> frames = new ArrayList<>();
        boolean counted = false;
        for (int i = 0; i < trace.length; i++) {
            StackTraceElement element = trace[i];
            FrameMap code = FrameMap.of(element);
            if (code != null) {
                String method = element.getMethodName();
                Version version = Objects.requireNonNull(Version.ofClass(element.getClassName()));
                boolean isRoot = method.equals(code.methodOf(version.function()));
                boolean isPiece = method.startsWith(FunctionEmitter.PIECE);
                if ((isPiece || isRoot) && !counted) {
                    ValidModule module = code.module();
                    for (int offset : code.offsetsOf(element)) {
                        frames.add(new WasmFrame(module, module.functionAt(offset), offset, code.debugInfo()));
                    }
                }
                counted = isRoot ? version.form() == Version.Form.RESUMED : counted || isPiece;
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

    /** The module's name, escaped and cut for a trace. */
    public @Nullable String shownModuleName() {
        return shown(NameSection.Space.MODULE, 0);
    }

    /** The function's name, escaped and cut for a trace. */
    public @Nullable String shownFunctionName() {
        return shown(NameSection.Space.FUNCTION, function);
    }

    public @Nullable SourceLine sourceLine() {
        return debugInfo.lineOf(function, offset);
    }

    private @Nullable String shown(NameSection.Space space, int index) {
        String name = module.names().startOfName(space, index);
        return name == null ? null : Escapes.briefName(name);
    }

    private static boolean isCallFromHost(StackTraceElement[] trace, int index) {
        return trace[index].getMethodName().equals("invoke")
                && trace[index].getClassName().startsWith(GeneratedCode.PACKAGE)
                && (index + 1 == trace.length
                        || !trace[index + 1].getClassName().equals(TailCall.class.getName()));
    }
}
