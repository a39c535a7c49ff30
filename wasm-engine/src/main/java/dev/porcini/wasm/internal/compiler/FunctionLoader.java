package dev.porcini.wasm.internal.compiler;

import dev.porcini.wasm.internal.compiler.abi.SupportingClasses;
import dev.porcini.wasm.internal.compiler.emit.ClassEmitter;
import dev.porcini.wasm.internal.compiler.emit.FunctionEmitter;
import dev.porcini.wasm.internal.compiler.loader.GeneratedLoader;
import dev.porcini.wasm.internal.compiler.loader.StoredClasses;
import dev.porcini.wasm.internal.compiler.loader.Version;
import dev.porcini.wasm.internal.compiler.lowering.ModuleEnvironment;
import dev.porcini.wasm.internal.compiler.simd.VectorTier;
import dev.porcini.wasm.internal.debug.DebugInfo;
import dev.porcini.wasm.internal.runtime.LargeFrames;
import dev.porcini.wasm.internal.runtime.StackRoom;
import dev.porcini.wasm.internal.runtime.stopping.Instrumentation;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One module's class loader. Each version of a function is a class, which this compiles when the JVM first resolves a call to
 * it. So compilation is lazy, and yet every direct call is a plain {@code invokestatic}.
 */
final class FunctionLoader extends GeneratedLoader implements LargeFrames.Sizes {
    private static final AtomicLong NEXT_NUMBER = new AtomicLong();

    static {
        registerAsParallelCapable();
    }

    private final ValidModule module;
    private final int splitThreshold;
    private final Instrumentation instrumentation;
    private final StoredClasses stored;
    private final FrameMap frames;
    private final Set<Integer> usingRegisters = ConcurrentHashMap.newKeySet();
    private final Map<String, Integer> frameBytes = new ConcurrentHashMap<>();

    /** Guards the parts that are made on first use. The JVM has its own uses for a class loader's monitor. */
    private final Object lock = new Object();

    private @Nullable ModuleEnvironment environment;
    private @Nullable SupportingClasses supportingClasses;
    private @Nullable Inlining inlining;
    private @Nullable VectorTier vectorTier;

    FunctionLoader(ValidModule module, int splitThreshold, Instrumentation instrumentation, StoredClasses stored) {
        super("wasm-" + NEXT_NUMBER.getAndIncrement(), module);
        this.module = module;
        this.splitThreshold = splitThreshold;
        this.instrumentation = instrumentation;
        this.stored = stored;
        frames = new FrameMap(getName(), module, stored);
    }

    ModuleEnvironment environment() {
        synchronized (lock) {
            if (environment == null) {
                StackRoom.require();
                environment = new ModuleEnvironment(module, this, instrumentation, stored);
            }
            return environment;
        }
    }

    Inlining inlining() {
        synchronized (lock) {
            if (inlining == null) {
                inlining = new Inlining(module);
            }
            return inlining;
        }
    }

    private SupportingClasses supportingClasses() {
        synchronized (lock) {
            if (supportingClasses == null) {
                supportingClasses = new SupportingClasses(environment().linkage());
            }
            return supportingClasses;
        }
    }

    private VectorTier vectorTier() {
        synchronized (lock) {
            if (vectorTier == null) {
                vectorTier = new VectorTier(this);
            }
            return vectorTier;
        }
    }

    DebugInfo debugInfo() {
        return frames.debugInfo();
    }

    boolean usesRegisters(int function) {
        return usingRegisters.contains(function);
    }

    List<ClassEmitter> portableClassesOf(int function) {
        return FunctionClasses.portable(environment(), function, splitThreshold);
    }

    @Override
    public int bytesHeldBy(String className, String methodName) {
        Version version = Version.ofClass(className);
        if (version == null || !methodName.equals(frames.methodOf(version.function()))) {
            return 0;
        }
        Integer known = frameBytes.get(className);
        if (known == null) {
            // A split function makes its frame before it calls anything, so the class is loaded by now.
            Class<?> frame = findLoadedClass(className + FunctionEmitter.FRAME_SUFFIX);
            try {
                known = frame == null
                        ? 0
                        : frame.getField(LargeFrames.BYTES_FIELD).getInt(null);
            } catch (ReflectiveOperationException smallFrame) {
                known = 0;
            }
            frameBytes.put(className, known);
        }
        return known;
    }

    @Override
    protected @Nullable Class<?> generate(String name) {
        StackRoom.require();
        Version version = Version.ofClass(name);
        if (version == null) {
            return VectorTier.isGateClass(name)
                    ? vectorTier().gateClass(name)
                    : supportingClasses().resolve(name);
        }
        byte[] file = stored.classFile(name);
        if (file != null) {
            if (TierTrace.IS_ON && name.indexOf('$') < 0) {
                TierTrace.writeStored(getName(), version);
            }
            return define(file);
        }
        List<ClassEmitter> classes = compile(version);
        List<byte[]> files = new ArrayList<>();
        for (ClassEmitter emitter : classes) {
            frames.add(emitter);
            files.add(emitter.toBytes());
        }
        for (int i = 1; i < classes.size(); i++) {
            defineLater(classes.get(i).name(), files.get(i));
        }
        Class<?> defined = define(files.getFirst());
        // The other forms name classes that only this process has.
        if (version.form() == Version.Form.BASELINE) {
            stored.keep(classes, files);
        }
        return defined;
    }

    private List<ClassEmitter> compile(Version version) {
        int function = version.function();
        List<ClassEmitter> classes = new FunctionClasses(
                        environment(),
                        version,
                        version.form() == Version.Form.INLINABLE ? inlining() : null,
                        FunctionClasses.hasVectorVersions(module.body(function), stored) ? vectorTier() : null)
                .generate(splitThreshold);
        if (version.usesRegisters()) {
            usingRegisters.add(function);
        }
        if (TierTrace.IS_ON) {
            TierTrace.write(getName(), version, classes.size() > 1);
        }
        return classes;
    }
}
