package dev.porcini.js.internal.graal.wasm;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.object.Property;
import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.objects.AbstractModuleRecord;
import com.oracle.truffle.js.runtime.objects.JSAttributes;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import com.oracle.truffle.js.runtime.objects.PropertyProxy;
import dev.porcini.js.internal.graal.host.WasmSupport;
import dev.porcini.js.internal.graal.wasm.boundary.FunctionObject;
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
import dev.porcini.wasm.internal.runtime.Memory;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.stopping.Meter;
import org.jspecify.annotations.Nullable;

/** The global {@code WebAssembly} of one realm. Nothing behind it exists until a script first reads it. */
public final class WebAssemblyNamespace extends PropertyProxy implements WasmSupport {
    private static final TruffleString NAME = Strings.constant("WebAssembly");

    private final JSRealm js;
    private final Engine engine;
    private final EventLoop loop;
    private final Meter meter;
    private final AtomicsGuard atomics;
    private volatile @Nullable WebAssemblyRealm realm;

    private WebAssemblyNamespace(JSRealm js, Engine engine, EventLoop loop) {
        this.js = js;
        this.engine = engine;
        this.loop = loop;
        meter = engine.options().newMeter();
        atomics = new AtomicsGuard(js);
    }

    /** Defines the global. The realm's context must be entered. */
    public static WasmSupport install(JSRealm js, Engine engine, EventLoop loop) {
        WebAssemblyNamespace namespace = new WebAssemblyNamespace(js, engine, loop);
        JSObjectUtil.defineProxyProperty(js.getGlobalObject(), NAME, namespace, JSAttributes.getDefaultNotEnumerable());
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
        return deserialize(new ModuleObject.Contents(compiled, CompileTimeImports.of(null, null)));
    }

    /** The JavaScript function for one of the engine's. */
    public Object callableOf(WasmFunction function) {
        return FunctionObject.callableOf(realm(), function);
    }

    @Override
    @TruffleBoundary
    public Object get(JSDynamicObject global) {
        Object namespace = realm().bindings().namespace();
        set(global, namespace);
        return namespace;
    }

    /** Turns the property into the plain one that it has looked like all along. */
    @Override
    @TruffleBoundary
    public boolean set(JSDynamicObject global, Object value) {
        Property property = global.getShape().getProperty(NAME);
        JSObjectUtil.defineDataProperty(global, NAME, value, property.getFlags() & JSAttributes.ATTRIBUTES_MASK);
        return true;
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
    public void close() {
        atomics.close();
        if (realm != null) {
            realm.suspendedThreads().abandonAll();
        }
    }

    WebAssemblyRealm realm() {
        if (realm == null) {
            realm = new WebAssemblyRealm(
                    js, engine, meter, loop, SuspendError.createConstructor(js), WebAssemblyBindings::new);
        }
        return realm;
    }
}
