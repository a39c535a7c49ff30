package dev.porcini.js.internal.graal.wasm.promising;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.Strings;
import dev.porcini.js.internal.graal.wasm.boundary.ExceptionConversions;
import dev.porcini.js.internal.graal.wasm.boundary.JsImport;
import dev.porcini.js.internal.graal.wasm.boundary.WebAssemblyRealm;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import org.jspecify.annotations.Nullable;

/** An import that suspends its promising call until the JavaScript function's result has settled. */
public final class SuspendingImport extends JsImport {
    public SuspendingImport(WebAssemblyRealm realm, Object callable, FuncType signature) {
        super(realm, callable, signature);
    }

    @Override
    @TruffleBoundary(transferToInterpreterOnException = false)
    public @Nullable Object call(@Nullable Object[] arguments) {
        if (!(realm.activeCall instanceof PromisingCall promising)) {
            Object message = Strings.constant("cannot suspend: the import must be reached from a function of "
                    + "WebAssembly.promising, with no JavaScript frame between them");
            Object error = JSRuntime.construct(realm.suspendError(), new Object[] {message});
            throw ExceptionConversions.toWasm(realm, JSRuntime.getException(error));
        }
        return promising.await(() -> nodes().invoke(arguments), value -> nodes().toResults(value));
    }
}
