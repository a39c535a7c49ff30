package dev.porcini.wasm.internal.compiler;

import dev.porcini.wasm.internal.compiler.loader.GeneratedLoader;
import dev.porcini.wasm.internal.compiler.abi.Linkage;
import dev.porcini.wasm.internal.compiler.abi.Signature;
import dev.porcini.wasm.internal.compiler.loader.StoredClasses;
import dev.porcini.wasm.internal.compiler.loader.Version;
import dev.porcini.wasm.internal.compiler.loader.Version.Form;
import dev.porcini.wasm.internal.compiler.emit.ClassEmitter;
import dev.porcini.wasm.internal.compiler.emit.LineTable;
import dev.porcini.wasm.internal.compiler.lowering.CallPolicy;
import dev.porcini.wasm.internal.compiler.simd.VectorRegisters;
import dev.porcini.wasm.internal.compiler.simd.VectorTier;
import dev.porcini.wasm.internal.runtime.Code;
import dev.porcini.wasm.internal.runtime.CodeSource;
import dev.porcini.wasm.internal.runtime.HostFunction;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.StructLayout;
import dev.porcini.wasm.internal.runtime.stopping.Instrumentation;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The generated classes of one module. Each function is a class, which this module's loader makes when the JVM first
 * resolves a call to it. So compilation is lazy, and yet every direct call is a plain {@code invokestatic}.
 */
public final class ModuleCode implements CodeSource {
    private static final String LOADER_PREFIX = "wasm-";
    private static final AtomicLong NEXT_NUMBER = new AtomicLong();

    /** Finds a module from the loader's name in a stack trace. Each key lives as long as its module does. */
    private static final Map<String, WeakReference<ModuleCode>> BY_LOADER =
            Collections.synchronizedMap(new WeakHashMap<>());

    private static final CodeSource HOST = new CodeSource() {
        @Override
        public Code codeOf(WasmFunction function) {
            StackRoom.require();
            return Signature.of(function.type()).hostCode(StoredClasses.NONE);
        }
    };

    private final ValidModule module;
    private final int splitThreshold;
    private final Instrumentation instrumentation;
    private final StoredClasses stored;
    private final Loader loader = new Loader(LOADER_PREFIX + NEXT_NUMBER.getAndIncrement());
    private final Map<String, Code> codes = new ConcurrentHashMap<>();
    private final Map<String, LineTable> lineTables = new ConcurrentHashMap<>();
    private final Set<Integer> usingRegisters = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean hasInstance = new AtomicBoolean();
    private @Nullable Linkage linkage;
    private @Nullable Inlining inlining;
    private @Nullable VectorTier vectorTier;

    public ModuleCode(ValidModule module, int splitThreshold, Instrumentation instrumentation, StoredClasses stored) {
        this.module = module;
        this.stored = stored;
        this.instrumentation = instrumentation;
        this.splitThreshold = splitThreshold;
        BY_LOADER.put(loader.getName(), new WeakReference<>(this));
    }

    public static WasmFunction hostFunction(DefinedType type, int index, HostFunction host) {
        return new WasmFunction(type, index, HOST, null, host);
    }

    public StructLayout layoutOf(DefinedType type) {
        return linkage().struct(type).layout();
    }

    /** The module whose function a frame belongs to, if it is one's. */
    public static @Nullable ModuleCode of(StackTraceElement frame) {
        WeakReference<ModuleCode> entry = BY_LOADER.get(frame.getClassLoaderName());
        return entry == null || Version.ofClass(frame.getClassName()) == null ? null : entry.get();
    }

    /** The name of the method that holds a function's code, or the root of its pieces, in every version. */
    public String methodOf(int function) {
        return module.body(function).makesTailCalls() || hasVectorVersions(function) ? CallPolicy.BODY : CallPolicy.RUN;
    }

    /** Whether a function has been hot enough to get a version that keeps vectors in registers. */
    public boolean usesRegisters(int function) {
        return usingRegisters.contains(function);
    }

    /** Stands for the module in Java's stack traces and in the {@link TierTrace}. */
    String name() {
        return loader.getName();
    }

    public Instrumentation instrumentation() {
        return instrumentation;
    }

    public ValidModule module() {
        return module;
    }

    /** The offset of the instruction at which a frame of this module's code stands. */
    public int offsetOf(StackTraceElement frame) {
        LineTable lines = lineTables.get(frame.getClassName());
        if (lines == null) {
            ValidModule.Body body = module.body(Objects.requireNonNull(Version.ofClass(frame.getClassName()))
                    .function());
            byte[] file = stored.read(StoredClasses.fileOf(frame.getClassName(), StoredClasses.LINES));
            lines = file != null ? new LineTable(body.start(), file) : new LineTable(body.start(), body.start());
        }
        return lines.offsetOf(frame.getLineNumber());
    }

    public Instance newInstance(Limits limits) {
        Instance instance = linkage().newInstance(this, limits);
        if (!hasInstance.getAndSet(true)) {
            EarlyCompilation.start(this, linkage().hints().functionsByPriority());
        }
        return instance;
    }

    @Override
    public Code codeOf(WasmFunction function) {
        return baselineCodeOf(function.index());
    }

    Code baselineCodeOf(int function) {
        return codeNamed(new Version(Form.BASELINE, function).className());
    }

    /** A copy of a function's code that partial evaluation may enter, or null where that is not worth it. */
    public @Nullable Code inlinableCodeOf(int function) {
        return inlining().isInlinable(function) ? codeNamed(new Version(Form.INLINABLE, function).className()) : null;
    }

    /** The class files of a function's baseline code, made afresh. */
    public List<byte[]> classFilesOf(int function) {
        List<byte[]> files = new ArrayList<>();
        for (ClassEmitter emitter : FunctionClasses.portable(linkage(), function, splitThreshold)) {
            files.add(emitter.toBytes());
        }
        return files;
    }

    private Code codeNamed(String className) {
        Code code = codes.get(className);
        if (code == null) {
            code = (Code) GeneratedLoader.instantiate(loader.classNamed(className));
            codes.put(className, code);
        }
        return code;
    }

    private synchronized Linkage linkage() {
        if (linkage == null) {
            StackRoom.require();
            linkage = new Linkage(module, loader, instrumentation, stored);
        }
        return linkage;
    }

    private synchronized Inlining inlining() {
        if (inlining == null) {
            inlining = new Inlining(module);
        }
        return inlining;
    }

    private boolean hasVectorVersions(int function) {
        return stored.equals(StoredClasses.NONE) && VectorRegisters.serve(module.body(function));
    }

    private synchronized VectorTier vectorTier() {
        if (vectorTier == null) {
            vectorTier = new VectorTier(loader);
        }
        return vectorTier;
    }

    private List<ClassEmitter> compile(Version version) {
        int function = version.function();
        List<ClassEmitter> classes = new FunctionClasses(
                        linkage(),
                        version,
                        version.form() == Form.INLINABLE ? inlining() : null,
                        hasVectorVersions(function) ? vectorTier() : null)
                .generate(splitThreshold);
        if (version.usesRegisters()) {
            usingRegisters.add(function);
        }
        if (TierTrace.IS_ON) {
            TierTrace.write(
                    this,
                    function,
                    switch (version.form()) {
                        case BASELINE -> classes.size() == 1 ? "baseline" : "baseline, in pieces";
                        case INLINABLE -> "handed to Graal";
                        case REGISTERS -> "vectors in registers";
                        case RESUMED ->
                            "vectors in registers, from the loop at 0x" + Integer.toHexString(version.loop());
                    });
        }
        return classes;
    }

    private final class Loader extends GeneratedLoader {
        static {
            registerAsParallelCapable();
        }

        Loader(String name) {
            super(name, ModuleCode.this);
        }

        @Override
        protected @Nullable Class<?> generate(String name) {
            StackRoom.require();
            Version version = Version.ofClass(name);
            if (version == null) {
                return linkage().resolve(name);
            }
            byte[] file = stored.classFile(name);
            if (file != null) {
                return define(file);
            }
            List<ClassEmitter> classes = compile(version);
            for (ClassEmitter emitter : classes) {
                if (!emitter.lines().isImplied()) {
                    lineTables.put(emitter.name().replace('/', '.'), emitter.lines());
                }
            }
            for (ClassEmitter pieces : classes.subList(1, classes.size())) {
                defineLater(pieces);
            }
            return define(classes.getFirst());
        }
    }
}
