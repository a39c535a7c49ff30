package dev.porcini.js.internal.graal.wasm.boundary;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import dev.porcini.js.internal.graal.idl.BuiltinRoot;
import dev.porcini.wasm.internal.optimizing.WasmCallNode;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import org.jspecify.annotations.Nullable;

/** An exported function's code. Graal inlines it, and the Wasm function with it, into a JavaScript caller. */
class ExportRoot extends BuiltinRoot {
    private final WebAssemblyRealm realm;
    private final WasmFunction function;
    private final int firstArgument;

    @Child
    private ExportConversions conversions;

    @Child
    private WasmCallNode call;

    @CompilationFinal
    private boolean sawFailure;

    /** @param firstArgument the position of the argument for the first parameter, or {@link ExportConversions#RECEIVER} */
    ExportRoot(WebAssemblyRealm realm, WasmFunction function, int firstArgument) {
        super(realm.js());
        this.firstArgument = firstArgument;
        this.realm = realm;
        this.function = function;
        conversions = new ExportConversions(realm, function.type().asFunc());
        call = new WasmCallNode(function, realm.engine().options().tiers());
    }

    @Override
    protected Object run(Object[] frameArguments) {
        @Nullable Object[] arguments = conversions.arguments(frameArguments, firstArgument);
        if (call.mayRunLong()) {
            ExceptionConversions.heedStop(this);
        }
        Object returned;
        try {
            returned = call.call(arguments);
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
            if (!sawFailure) {
                CompilerDirectives.transferToInterpreterAndInvalidate();
                sawFailure = true;
            }
            realm.liveBindings().refresh();
            throw ExceptionConversions.toJavaScript(realm, e);
        }
        realm.liveBindings().refresh();
        return conversions.result(returned);
    }

    @Override
    public String getName() {
        return "export of wasm-function[" + function.index() + "]";
    }
}
