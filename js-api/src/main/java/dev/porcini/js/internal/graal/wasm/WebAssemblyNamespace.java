package dev.porcini.js.internal.graal.wasm;

import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.objects.AbstractModuleRecord;
import dev.porcini.js.internal.graal.host.LazyGlobals;
import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.js.internal.graal.host.WasmSupport;
import dev.porcini.js.internal.graal.wasm.boundary.FunctionObject;
import dev.porcini.js.internal.graal.wasm.boundary.RealmMemories;
import dev.porcini.js.internal.graal.wasm.boundary.WebAssemblyRealm;
import dev.porcini.js.internal.graal.wasm.builtins.CompileTimeImports;
import dev.porcini.js.internal.graal.wasm.esm.WasmModuleRecord;
import dev.porcini.js.internal.graal.wasm.linking.ModuleObject;
import dev.porcini.js.internal.graal.wasm.linking.Streaming;
import dev.porcini.js.internal.graal.wasm.memory.AtomicsGuard;
import dev.porcini.js.internal.graal.wasm.memory.BufferGuard;
import dev.porcini.js.internal.graal.wasm.memory.BulkCopies;
import dev.porcini.js.internal.graal.wasm.memory.MemoryObject;
import dev.porcini.js.internal.graal.wasm.promising.SuspendError;
import dev.porcini.js.internal.loop.EventLoop;
import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.WarmUp;
import dev.porcini.wasm.internal.runtime.Memory;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.stopping.Meter;
import dev.porcini.wasm.internal.syntax.ImplementationLimit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The global {@code WebAssembly} of one realm. Nothing behind it exists until a script first reads it. */
public final class WebAssemblyNamespace implements WasmSupport {
    private static final LazyGlobals GLOBAL = new LazyGlobals("WebAssembly") {
        @Override
        public Object create(RealmHost host, String name) {
            WarmUp.start();
            return ((WebAssemblyNamespace) host.wasm()).realm().bindings().namespace();
        }
    };

    private final JSRealm js;
    private final Engine engine;
    private final List<ClassLoader> classPaths = new ArrayList<>();
    private final EventLoop loop;
    private final Meter meter;
    private final RealmMemories memories;
    private final AtomicsGuard atomics;
    private volatile @Nullable WebAssemblyRealm realm;

    private WebAssemblyNamespace(RealmHost host, Engine engine) {
        js = host.realm();
        classPaths.addAll(host.settings().classPaths());
        classPaths.addAll(Engine.classPathsOfThread());
        this.engine = engine;
        loop = host.loop();
        meter = engine.options().newMeter();
        atomics = new AtomicsGuard(js);
        memories = new RealmMemories(
                host.parentsWasm() instanceof WebAssemblyNamespace parent
                        ? parent.memories.quota()
                        : engine.memoryQuota()
                                .part(engine.options().limits(), ImplementationLimit.CONTEXT_MEMORY_BYTES));
    }

    /** Defines the global. The realm's context must be entered. */
    public static WasmSupport install(RealmHost host, Engine engine) {
        JSRealm js = host.realm();
        WebAssemblyNamespace namespace = new WebAssemblyNamespace(host, engine);
        GLOBAL.define(host);
        BufferGuard.install(js);
        BulkCopies.install(js);
        return namespace;
    }

    /** Whether a value is the buffer of a {@code Memory}, which nothing but the memory may detach. */
    public static boolean isMemoryBuffer(Object value) {
        return BufferGuard.ownerOf(value) != null;
    }

    /** The memory behind a {@code WebAssembly.Memory}, or null for any other value. */
    public static @Nullable Memory memoryOf(Object value) {
        return value instanceof MemoryObject object ? object.memory() : null;
    }

    public EngineOptions options() {
        return engine.options();
    }

    public Meter meter() {
        return meter;
    }

    /** A {@code WebAssembly.Module} for code that was compiled outside this realm, under the same options. */
    public Object moduleOf(CompiledModule compiled) {
        return deserialize(new ModuleObject.Contents(compiled, CompileTimeImports.of(realm(), null, null), null));
    }

    /** The JavaScript function for one of the engine's. */
    public Object callableOf(WasmFunction function) {
        return FunctionObject.callableOf(realm(), function);
    }

    @Override
    public void beforeParsing(CharSequence text) {
        if (!WarmUp.hasStarted() && text.toString().contains("WebAssembly")) {
            WarmUp.start();
        }
    }

    @Override
    public AbstractModuleRecord parseModule(Source source, byte[] bytes) {
        return WasmModuleRecord.parse(realm(), source, bytes);
    }

    @Override
    public @Nullable Object serialize(Object value) {
        return realm == null ? null : Serialization.serialize(value);
    }

    @Override
    public Object deserialize(Object handle) {
        return Serialization.deserialize(realm(), handle);
    }

    @Override
    public void unwrapResponsesWith(Object function) {
        Streaming.unwrapResponsesWith(js, function);
    }

    @Override
    public boolean takeTrapped() {
        WebAssemblyRealm made = realm;
        return made != null && made.takeTrapped();
    }

    @Override
    public void close() {
        atomics.close();
        if (realm != null) {
            realm.suspendedThreads().abandonAll();
        }
    }

    @Override
    public void dispose() {
        memories.close();
    }

    WebAssemblyRealm realm() {
        if (realm == null) {
            realm = new WebAssemblyRealm(
                    js,
                    engine,
                    classPaths,
                    meter,
                    memories,
                    loop,
                    SuspendError.createConstructor(js),
                    WebAssemblyBindings::new);
        }
        return realm;
    }
}
