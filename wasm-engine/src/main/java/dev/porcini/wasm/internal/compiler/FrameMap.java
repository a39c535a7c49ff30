package dev.porcini.wasm.internal.compiler;

import dev.porcini.wasm.internal.compiler.emit.ClassEmitter;
import dev.porcini.wasm.internal.compiler.emit.LineTable;
import dev.porcini.wasm.internal.compiler.loader.StoredClasses;
import dev.porcini.wasm.internal.compiler.loader.Version;
import dev.porcini.wasm.internal.debug.DebugInfo;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Leads from the frames of one module's generated code, in a Java stack trace, back to its functions and instructions. */
public final class FrameMap {
    /** By the name of the module's class loader, which keeps both the key and the map alive. */
    private static final Map<String, WeakReference<FrameMap>> BY_LOADER =
            Collections.synchronizedMap(new WeakHashMap<>());

    private final ValidModule module;
    private final StoredClasses stored;
    private final DebugInfo debugInfo;
    private final Map<String, LineTable> lineTables = new ConcurrentHashMap<>();

    FrameMap(String loaderName, ValidModule module, StoredClasses stored) {
        this.module = module;
        this.stored = stored;
        debugInfo = new DebugInfo(module);
        BY_LOADER.put(loaderName, new WeakReference<>(this));
    }

    /** The map of the module whose function a frame belongs to, if it is one's. */
    public static @Nullable FrameMap of(StackTraceElement frame) {
        WeakReference<FrameMap> entry = BY_LOADER.get(frame.getClassLoaderName());
        return entry == null || Version.ofClass(frame.getClassName()) == null ? null : entry.get();
    }

    void add(ClassEmitter generated) {
        if (!generated.lines().isImplied()) {
            lineTables.put(generated.name().replace('/', '.'), generated.lines());
        }
    }

    public ValidModule module() {
        return module;
    }

    public DebugInfo debugInfo() {
        return debugInfo;
    }

    /** The name of the method that holds a function's code, or the root of its pieces, in every version. */
    public String methodOf(int function) {
        ValidModule.Body body = module.body(function);
        return FunctionClasses.methodOf(body, FunctionClasses.hasVectorVersions(body, stored));
    }

    /** The offset of the instruction at which a frame of this module's code stands, and then that of an inlined call. */
    public int[] offsetsOf(StackTraceElement frame) {
        LineTable lines = lineTables.get(frame.getClassName());
        if (lines == null) {
            ValidModule.Body body = module.body(Objects.requireNonNull(Version.ofClass(frame.getClassName()))
                    .function());
            byte[] file = stored.read(StoredClasses.fileOf(frame.getClassName(), StoredClasses.LINES));
            lines = file != null ? new LineTable(body.start(), file) : new LineTable(body.start(), body.start());
        }
        return lines.offsetsOf(frame.getLineNumber());
    }
}
