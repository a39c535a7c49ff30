package dev.porcini.wasm.internal.compiler;

import dev.porcini.wasm.internal.compiler.abi.SignatureClass;
import dev.porcini.wasm.internal.compiler.emit.ClassEmitter;
import dev.porcini.wasm.internal.compiler.loader.GeneratedLoader;
import dev.porcini.wasm.internal.compiler.loader.StoredClasses;
import dev.porcini.wasm.internal.compiler.loader.Version;
import dev.porcini.wasm.internal.compiler.loader.Version.Form;
import dev.porcini.wasm.internal.compiler.lowering.ModuleEnvironment;
import dev.porcini.wasm.internal.debug.DebugInfo;
import dev.porcini.wasm.internal.runtime.Code;
import dev.porcini.wasm.internal.runtime.CodeSource;
import dev.porcini.wasm.internal.runtime.HostFunction;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.StackRoom;
import dev.porcini.wasm.internal.runtime.StructLayout;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.stopping.Instrumentation;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The code of one module, which all its instances share. Each function is compiled when something first needs it. */
public final class ModuleCode implements CodeSource {
    private static final CodeSource HOST = new CodeSource() {
        @Override
        public Code codeOf(WasmFunction function) {
            StackRoom.require();
            return SignatureClass.of(function.type()).hostCode(StoredClasses.NONE);
        }
    };

    private final ValidModule module;
    private final Instrumentation instrumentation;
    private final StoredClasses stored;
    private final FunctionLoader loader;
    private final Map<String, Code> codes = new ConcurrentHashMap<>();
    private final AtomicBoolean hasInstance = new AtomicBoolean();

    public ModuleCode(ValidModule module, int splitThreshold, Instrumentation instrumentation, StoredClasses stored) {
        this.module = module;
        this.instrumentation = instrumentation;
        this.stored = stored;
        loader = new FunctionLoader(module, splitThreshold, instrumentation, stored);
    }

    public static WasmFunction hostFunction(DefinedType type, int index, HostFunction host) {
        return new WasmFunction(type, index, HOST, null, host);
    }

    public StructLayout layoutOf(DefinedType type) {
        return loader.environment().linkage().struct(type).layout();
    }

    /** Whether a function has been hot enough to get a version that keeps vectors in registers. */
    public boolean usesRegisters(int function) {
        return loader.usesRegisters(function);
    }

    /** Stands for the module in Java's stack traces and in the {@link TierTrace}. */
    public String name() {
        return loader.getName();
    }

    public DebugInfo debugInfo() {
        return loader.debugInfo();
    }

    public Instrumentation instrumentation() {
        return instrumentation;
    }

    public ValidModule module() {
        return module;
    }

    /** Starts to define, on another thread, the functions that were called the last time. */
    public void defineStoredFunctions() {
        // A trace shows the functions that this run calls, in their order.
        if (!TierTrace.IS_ON) {
            EarlyCompilation.start(this, stored.functionsUsedBefore());
        }
    }

    public Instance newInstance(Limits limits) {
        ModuleEnvironment environment = loader.environment();
        Instance instance = environment.linkage().newInstance(this, limits);
        instrumentation.alarms().publish(name());
        if (!hasInstance.getAndSet(true)) {
            EarlyCompilation.start(this, environment.hints().functionsByPriority());
        }
        return instance;
    }

    @Override
    public Code codeOf(WasmFunction function) {
        return baselineCodeOf(function.index());
    }

    Code baselineCodeOf(int function) {
        return codeOfVersion(new Version(Form.BASELINE, function));
    }

    /** A copy of a function's code that partial evaluation may enter, or null where that is not worth it. */
    public @Nullable Code inlinableCodeOf(int function) {
        return loader.inlining().isInlinable(function) ? codeOfVersion(new Version(Form.INLINABLE, function)) : null;
    }

    /** Whether a function is small, and surely ends soon. */
    public boolean endsByItself(int function) {
        return loader.inlining().endsByItself(function);
    }

    /** The class files of a function's baseline code, made afresh. */
    public List<byte[]> classFilesOf(int function) {
        List<byte[]> files = new ArrayList<>();
        for (ClassEmitter emitter : loader.portableClassesOf(function)) {
            files.add(emitter.toBytes());
        }
        return files;
    }

    private Code codeOfVersion(Version version) {
        String className = loader.environment().linkage().className(version);
        Code code = codes.get(className);
        if (code == null) {
            code = (Code) GeneratedLoader.instantiate(loader.classNamed(className));
            codes.put(className, code);
        }
        return code;
    }
}
