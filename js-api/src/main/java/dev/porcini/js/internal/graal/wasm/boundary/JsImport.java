package dev.porcini.js.internal.graal.wasm.boundary;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import dev.porcini.wasm.internal.runtime.HostFunction;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import org.jspecify.annotations.Nullable;

/** A JavaScript function as Wasm calls it. */
public class JsImport implements HostFunction {
    /**
     * About twice what V8's stack holds. Graal makes such frames so small that a stack could hold a million, and an
     * overflow would deoptimize each in turn.
     */
    private static final int MAX_DEPTH = 10_000;

    protected final WebAssemblyRealm realm;
    private final Object callable;
    private final FuncType signature;

    /** Made on the first call, since most of a large module's imports are never called. */
    @CompilationFinal
    private @Nullable ImportNodes nodes;

    public JsImport(WebAssemblyRealm realm, Object callable, FuncType signature) {
        this.realm = realm;
        this.callable = callable;
        this.signature = signature;
    }

    @Override
    public @Nullable Object call(@Nullable Object[] arguments) {
        SuspendableCall promising = realm.activeCall;
        return promising == null ? callDirectly(arguments) : callFrom(promising, arguments);
    }

    protected final ImportNodes nodes() {
        if (nodes == null) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            nodes = new ImportNodes(realm, callable, signature);
        }
        return nodes;
    }

    @TruffleBoundary(transferToInterpreterOnException = false)
    private @Nullable Object callFrom(SuspendableCall promising, @Nullable Object[] arguments) {
        return promising.onJavaScriptStack(() -> callDirectly(arguments));
    }

    private @Nullable Object callDirectly(@Nullable Object[] arguments) {
        ImportNodes code = nodes();
        int depth = realm.importDepth;
        if (depth >= MAX_DEPTH) {
            CompilerDirectives.transferToInterpreter();
            throw new StackOverflowError();
        }
        realm.importDepth = depth + 1;
        try {
            return code.toResults(code.invoke(arguments));
        } catch (AbstractTruffleException e) {
            throw ExceptionConversions.toWasm(realm, e);
        } finally {
            realm.importDepth = depth;
        }
    }
}
