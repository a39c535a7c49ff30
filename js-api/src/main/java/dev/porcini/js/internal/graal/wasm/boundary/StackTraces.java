package dev.porcini.js.internal.graal.wasm.boundary;

import com.oracle.truffle.api.TruffleStackTrace;
import com.oracle.truffle.api.TruffleStackTraceElement;
import com.oracle.truffle.api.object.HiddenKey;
import com.oracle.truffle.js.runtime.GraalJSException;
import com.oracle.truffle.js.runtime.GraalJSException.JSStackTraceElement;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSErrorType;
import com.oracle.truffle.js.runtime.JSException;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.PrepareStackTraceCallback;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSError;
import com.oracle.truffle.js.runtime.builtins.JSFunction;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import dev.porcini.js.internal.graal.idl.BuiltinRoot;
import dev.porcini.js.internal.graal.idl.Functions;
import dev.porcini.wasm.internal.engine.WasmFrame;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.text.Escapes;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Puts Wasm frames between the JavaScript ones when {@code error.stack} is first read.
 *
 * <p>Wasm frames are plain Java frames, which Truffle does not see. But Truffle keeps a Java stack trace with every
 * exception, and a {@link BuiltinRoot} shows once in both stacks. So the Wasm frames above the n-th such frame of the Java
 * stack belong above the n-th of the JavaScript stack.
 */
public final class StackTraces implements PrepareStackTraceCallback {
    private static final StackTraceElement[] NO_FRAMES = new StackTraceElement[0];

    /** Where a realm keeps its modules' URLs. Realms share the code of equal bytes, but must not see each other's URLs. */
    private static final HiddenKey URLS = new HiddenKey("WebAssembly URLs");

    private StackTraces() {}

    static void install(JSContext context) {
        if (context.getPrepareStackTraceCallback() == null) {
            context.setPrepareStackTraceCallback(new StackTraces());
        }
    }

    /** Names the frames of a module, and of all others with its bytes in this realm. */
    public static void setUrl(JSRealm js, ValidModule module, @Nullable String url) {
        // A `data:` URL is the whole module.
        if (url != null && !url.startsWith("data:")) {
            urlsOf(js).put(module.bytes(), Escapes.briefPassage(url));
        } else {
            urlsOf(js).remove(module.bytes());
        }
    }

    @SuppressWarnings({"unchecked", "UndefinedEquals"}) // The identity of its bytes is the cheapest key for a module.
    private static Map<byte[], String> urlsOf(JSRealm js) {
        Object urls = JSObjectUtil.getHiddenProperty(js.getGlobalObject(), URLS);
        if (urls == null) {
            urls = new WeakHashMap<byte[], String>();
            JSObjectUtil.putHiddenProperty(js.getGlobalObject(), URLS, urls);
        }
        return (Map<byte[], String>) urls;
    }

    @Override
    public Object prepareStackTrace(JSRealm js, JSDynamicObject error, JSDynamicObject callSites) {
        GraalJSException exception = JSError.getException((JSObject) error);
        JSStackTraceElement[] jsFrames = exception.getJSStackTrace();
        boolean hasOwnFormat = JSFunction.isJSFunction(
                JSObject.get(js.getErrorConstructor(JSErrorType.Error), JSError.PREPARE_STACK_TRACE_NAME));
        if (hasOwnFormat || js.getContext().isOptionNashornCompatibilityMode()) {
            return JSError.prepareStackNoCallback(js, error, jsFrames);
        }
        StringBuilder text = new StringBuilder();
        text.append(JSError.prepareStackNoCallback(js, error, new JSStackTraceElement[0]));
        List<Object> frames = merge(exception, jsFrames);
        for (Object frame : frames.subList(0, Math.min(frames.size(), exception.getStackTraceElementLimit()))) {
            text.append("\n    at ").append(frame instanceof WasmFrame wasm ? format(js, wasm) : frame);
        }
        return Strings.fromJavaString(text.toString());
    }

    /**
     * Adds the Wasm frames to Truffle's own trace of an error that leaves Wasm, where a {@code PolyglotException} finds them.
     * Truffle lines that trace up with the calls of root nodes in the Java stack, so those are repeated to match.
     */
    static void showToHost(JSRealm js, JSException error) {
        // The script's own trace is made from the same list, and must not have them twice.
        var _ = error.getJSStackTrace();
        List<TruffleStackTraceElement> frames = TruffleStackTrace.getStackTrace(error);
        for (TruffleStackTraceElement frame : frames) {
            if (frame.getTarget().getRootNode() instanceof PolyglotFrame) {
                return;
            }
        }
        StackTraceElement[] trace = JavaStack.of(error);
        Iterator<List<WasmFrame>> groups = wasmFramesByBuiltin(trace);
        List<StackTraceElement> java = new ArrayList<>(List.of(trace));
        List<WasmFrame> above = new ArrayList<>(framesOfCause(error));
        int room = error.getStackTraceElementLimit();
        for (int at = 0, call = 0; at < frames.size() && room > 0; at++) {
            if (BuiltinRoot.runsIn(frames.get(at))) {
                above.addAll(groups.hasNext() ? groups.next() : List.of());
                while (call < java.size() && !isBuiltin(java.get(call++))) {
                    // Next come the call target's own root node, and the runtime's call of that.
                }
                for (WasmFrame frame : above.subList(0, Math.min(above.size(), room))) {
                    frames.add(at++, PolyglotFrame.of(js.getContext().getLanguage(), frame));
                    if (call + 1 < java.size()) {
                        java.add(call + 1, java.get(call + 1));
                    }
                    room--;
                }
                above.clear();
            }
        }
        Throwable holder = JavaStack.holderOf(error);
        if (holder != null) {
            holder.setStackTrace(java.toArray(NO_FRAMES));
        }
    }

    /** A trap has left its own Wasm frames by the time that it becomes a JavaScript error. */
    private static List<WasmFrame> framesOfCause(GraalJSException exception) {
        return exception.getCause() instanceof Trap || exception.getCause() instanceof StackOverflowError
                ? wasmFramesByBuiltin(exception.getCause().getStackTrace()).next()
                : List.of();
    }

    private static boolean isBuiltin(StackTraceElement frame) {
        return frame.getClassName().equals(BuiltinRoot.class.getName());
    }

    private static List<Object> merge(GraalJSException exception, JSStackTraceElement[] jsFrames) {
        List<Object> frames = new ArrayList<>(framesOfCause(exception));
        Iterator<List<WasmFrame>> wasmFrames = wasmFramesByBuiltin(JavaStack.of(exception));
        for (JSStackTraceElement frame : jsFrames) {
            Object root = Functions.rootOf(frame.getFunction());
            if (root instanceof BuiltinRoot && wasmFrames.hasNext()) {
                frames.addAll(wasmFrames.next());
            }
            if (!(root instanceof ExportRoot)) {
                frames.add(frame);
            }
        }
        // A start function that the event loop runs has no JavaScript below it.
        wasmFrames.forEachRemaining(frames::addAll);
        return frames;
    }

    /** The Wasm frames above each {@link BuiltinRoot}, and then those below the last. */
    private static Iterator<List<WasmFrame>> wasmFramesByBuiltin(StackTraceElement[] trace) {
        List<List<WasmFrame>> groups = new ArrayList<>();
        int start = 0;
        for (int end = 0; end <= trace.length; end++) {
            if (end == trace.length || isBuiltin(trace[end])) {
                List<List<WasmFrame>> activations = WasmFrame.activations(Arrays.copyOfRange(trace, start, end));
                groups.add(activations.isEmpty() ? List.of() : activations.getFirst());
                start = end + 1;
            }
        }
        return groups.iterator();
    }

    /** The Web API's display conventions. */
    private static String format(JSRealm js, WasmFrame frame) {
        ValidModule module = frame.module();
        String location = urlsOf(js).computeIfAbsent(module.bytes(), StackTraces::urlByContents) + ":wasm-function["
                + frame.function() + "]:0x" + Integer.toHexString(frame.offset());
        String moduleName = frame.shownModuleName();
        String functionName = frame.shownFunctionName();
        String name = moduleName == null || functionName == null
                ? Objects.requireNonNullElse(moduleName, Objects.requireNonNullElse(functionName, ""))
                : moduleName + "." + functionName;
        return name.isEmpty() ? location : name + " (" + location + ")";
    }

    private static String urlByContents(byte[] bytes) {
        CRC32 checksum = new CRC32();
        checksum.update(bytes);
        return "wasm://wasm/" + HexFormat.of().toHexDigits((int) checksum.getValue());
    }

    /** Truffle has no accessor for the Java stack that it keeps. */
    private static final class JavaStack {
        private static final @Nullable Field HOST_EXCEPTION = findField();

        static StackTraceElement[] of(GraalJSException exception) {
            Throwable holder = holderOf(exception);
            return holder != null ? holder.getStackTrace() : NO_FRAMES;
        }

        static @Nullable Throwable holderOf(GraalJSException exception) {
            try {
                return HOST_EXCEPTION != null
                                && HOST_EXCEPTION.get(TruffleStackTrace.fillIn(exception)) instanceof Throwable host
                        ? host
                        : null;
            } catch (IllegalAccessException e) {
                throw new LinkageError("the field was made accessible", e);
            }
        }

        /** Null where Truffle is a named module that is not open to us. Only traps have Wasm frames then. */
        private static @Nullable Field findField() {
            try {
                Field field = TruffleStackTrace.class.getDeclaredField("materializedHostException");
                return field.trySetAccessible() ? field : null;
            } catch (NoSuchFieldException e) {
                throw new LinkageError("this is not the Truffle version that Porcini is built for", e);
            }
        }
    }
}
