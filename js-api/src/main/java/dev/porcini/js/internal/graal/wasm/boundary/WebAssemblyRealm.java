package dev.porcini.js.internal.graal.wasm.boundary;

import com.oracle.truffle.js.runtime.JSErrorType;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.objects.JSAttributes;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import dev.porcini.js.internal.coroutine.SuspendedThreads;
import dev.porcini.js.internal.graal.idl.NamespaceBindings;
import dev.porcini.js.internal.graal.idl.Promises;
import dev.porcini.js.internal.loop.EventLoop;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.runtime.Tag;
import dev.porcini.wasm.internal.runtime.stopping.Meter;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** What the namespace keeps for one realm. Only the thread that runs the realm's JavaScript uses it. */
public final class WebAssemblyRealm {
    private final JSRealm js;
    private final Engine engine;
    private final List<ClassLoader> classPaths;
    private final EventLoop loop;
    private final Meter meter;
    private final RealmMemories memories;
    private final NamespaceBindings bindings;
    private final JSFunctionObject suspendError;
    private final LiveBindings liveBindings = new LiveBindings();
    private final SuspendedThreads suspendedThreads = new SuspendedThreads();
    private @Nullable Tag jsTag;
    private GcObject.@Nullable Parts gcObjectParts;

    /** The promising call whose Wasm code is running, with no JavaScript above it. */
    public @Nullable SuspendableCall activeCall;

    boolean hasTrapped;

    /** How many calls from Wasm to JavaScript are running. */
    int importDepth;

    /** @param bind makes the namespace object, whose functions then call back with this realm */
    public WebAssemblyRealm(
            JSRealm js,
            Engine engine,
            List<ClassLoader> classPaths,
            Meter meter,
            RealmMemories memories,
            EventLoop loop,
            JSFunctionObject suspendError,
            BiFunction<JSRealm, WebAssemblyRealm, NamespaceBindings> bind) {
        this.js = js;
        this.engine = engine;
        this.classPaths = classPaths;
        this.loop = loop;
        this.meter = meter;
        this.memories = memories;
        this.suspendError = suspendError;
        bindings = bind.apply(js, this);
        defineError(js.getErrorConstructor(JSErrorType.CompileError));
        defineError(js.getErrorConstructor(JSErrorType.LinkError));
        defineError(js.getErrorConstructor(JSErrorType.RuntimeError));
        defineError(suspendError);
        StackTraces.install(js.getContext());
    }

    public JSRealm js() {
        return js;
    }

    public Engine engine() {
        return engine;
    }

    /** Where stored code may be. */
    public List<ClassLoader> classPaths() {
        return classPaths;
    }

    /** The one budget of all the realm's instances, so that a script gains nothing by making more. */
    public Meter meter() {
        return meter;
    }

    public RealmMemories memories() {
        return memories;
    }

    public boolean takeTrapped() {
        boolean had = hasTrapped;
        hasTrapped = false;
        return had;
    }

    /** Precedes the first run of any Wasm code. */
    public void prepareForFailures() {
        ExceptionConversions.rehearse(this);
    }

    public Limits limits() {
        return engine.options().limits();
    }

    public EventLoop loop() {
        return loop;
    }

    public NamespaceBindings bindings() {
        return bindings;
    }

    public Promises promises() {
        return bindings.promises();
    }

    public JSObject prototype(int anInterface) {
        return bindings.prototype(anInterface);
    }

    public JSFunctionObject suspendError() {
        return suspendError;
    }

    public LiveBindings liveBindings() {
        return liveBindings;
    }

    public SuspendedThreads suspendedThreads() {
        return suspendedThreads;
    }

    /** The tag under which Wasm sees JavaScript's exceptions. */
    public Tag jsTag() {
        if (jsTag == null) {
            jsTag = new Tag(DefinedType.of(new FuncType(List.of(RefType.EXTERNREF), List.of())));
        }
        return jsTag;
    }

    GcObject.Parts gcObjectParts() {
        if (gcObjectParts == null) {
            gcObjectParts = new GcObject.Parts(js.getContext());
        }
        return gcObjectParts;
    }

    private void defineError(JSFunctionObject constructor) {
        JSObjectUtil.putDataProperty(
                bindings.namespace(),
                constructor.getFunctionData().getName(),
                constructor,
                JSAttributes.getDefaultNotEnumerable());
    }
}
