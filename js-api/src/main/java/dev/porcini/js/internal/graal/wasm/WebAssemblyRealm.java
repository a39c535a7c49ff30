package dev.porcini.js.internal.graal.wasm;

import com.oracle.truffle.js.runtime.JSErrorType;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.objects.JSAttributes;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import dev.porcini.js.internal.graal.idl.Bindings;
import dev.porcini.js.internal.graal.idl.Promises;
import dev.porcini.js.internal.loop.EventLoop;
import dev.porcini.wasm.internal.link.Engine;
import dev.porcini.wasm.internal.runtime.Meter;
import dev.porcini.wasm.internal.runtime.Tag;
import dev.porcini.wasm.internal.syntax.DefinedType;
import dev.porcini.wasm.internal.syntax.FuncType;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.RefType;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** What the namespace keeps for one realm. Only the thread that runs the realm's JavaScript uses it. */
final class WebAssemblyRealm {
    private final JSRealm js;
    private final Engine engine;
    private final EventLoop loop;
    private final Meter meter;
    private final Bindings bindings;
    private final JSFunctionObject suspendError;
    private final LiveBindings liveBindings = new LiveBindings();
    private final SuspendedThreads suspendedThreads = new SuspendedThreads();
    private @Nullable Tag jsTag;
    private GcObject.@Nullable Parts gcObjectParts;

    /** The promising call whose Wasm code is running, with no JavaScript above it. */
    @Nullable
    SuspendableCall activeCall;

    /** @param bind makes the namespace object, whose functions then call back with this realm */
    WebAssemblyRealm(JSRealm js, Engine engine, Meter meter, EventLoop loop, JSFunctionObject suspendError, BiFunction<JSRealm, WebAssemblyRealm, Bindings> bind) {
        this.js = js;
        this.engine = engine;
        this.loop = loop;
        this.meter = meter;
        this.suspendError = suspendError;
        bindings = bind.apply(js, this);
        defineError(js.getErrorConstructor(JSErrorType.CompileError));
        defineError(js.getErrorConstructor(JSErrorType.LinkError));
        defineError(js.getErrorConstructor(JSErrorType.RuntimeError));
        defineError(suspendError);
        StackTraces.install(js.getContext());
    }

    JSRealm js() {
        return js;
    }

    Engine engine() {
        return engine;
    }

    /** The one budget of all the realm's instances, so that a script gains nothing by making more. */
    Meter meter() {
        return meter;
    }

    Limits limits() {
        return engine.options().limits();
    }

    EventLoop loop() {
        return loop;
    }

    Bindings bindings() {
        return bindings;
    }

    Promises promises() {
        return bindings.promises();
    }

    JSObject prototype(int anInterface) {
        return bindings.prototype(anInterface);
    }

    JSFunctionObject suspendError() {
        return suspendError;
    }

    LiveBindings liveBindings() {
        return liveBindings;
    }

    SuspendedThreads suspendedThreads() {
        return suspendedThreads;
    }

    /** The tag under which Wasm sees JavaScript's exceptions. */
    Tag jsTag() {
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
