package dev.porcini.js.internal.graal.wasm.boundary;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.js.nodes.function.JSFunctionCallNode;
import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.JSArguments;
import com.oracle.truffle.js.runtime.JavaScriptRootNode;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.porcini.js.internal.graal.idl.Conversions;
import dev.porcini.js.internal.graal.wasm.types.ValueTypes;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that call one imported JavaScript function. This root only holds them and is never called itself: Wasm
 * code runs them directly, which saves a Truffle call, and the optimizing tier partially evaluates them in place.
 */
public final class ImportNodes extends JavaScriptRootNode {
    private final WebAssemblyRealm realm;
    private final Object callable;
    private final FuncType signature;
    private final boolean isCallable;

    @CompilationFinal(dimensions = 1)
    private final ValType[] parameters;

    @Child
    private JSFunctionCallNode call = JSFunctionCallNode.createCall();

    /** Converts the result, where there is exactly one. */
    @Child
    private @Nullable ToWasmNode result;

    private final boolean hasSeveralResults;

    ImportNodes(WebAssemblyRealm realm, Object callable, FuncType signature) {
        super(realm.js().getContext().getLanguage());
        this.realm = realm;
        this.callable = callable;
        this.signature = signature;
        isCallable = !ValueTypes.hasOpaque(signature);
        parameters = signature.params().toArray(new ValType[0]);
        List<ValType> results = signature.results();
        result = results.size() == 1 ? new ToWasmNode(results.getFirst()) : null;
        hasSeveralResults = results.size() > 1;
        adoptChildren();
    }

    @ExplodeLoop
    public Object invoke(@Nullable Object[] arguments) {
        if (!isCallable) {
            throw ExceptionConversions.opaqueSignature(signature);
        }
        realm.liveBindings().refresh();
        Object[] frameArguments = JSArguments.createInitial(Undefined.instance, callable, parameters.length);
        for (int i = 0; i < parameters.length; i++) {
            JSArguments.setUserArgument(
                    frameArguments, i, ValueConversions.toJavaScript(realm, arguments[i], parameters[i]));
        }
        return call.executeCall(frameArguments);
    }

    public @Nullable Object toResults(Object returned) {
        if (result != null) {
            return result.execute(returned);
        }
        return hasSeveralResults ? toSeveralResults(returned) : null;
    }

    /** Stack traces take the call node's root for the root of the calling frame, which is an exported function's. */
    @Override
    public boolean isFunction() {
        return true;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        throw CompilerDirectives.shouldNotReachHere();
    }

    @TruffleBoundary
    private @Nullable Object[] toSeveralResults(Object returned) {
        List<ValType> types = signature.results();
        List<Object> values = Conversions.isNullish(returned) ? null : Conversions.iterate(returned, value -> value);
        if (values == null || values.size() != types.size()) {
            throw Errors.createTypeError(
                    "an imported function of type " + signature + " must return an iterable of " + types.size()
                            + " values, not " + (values == null ? ValueConversions.describe(returned) : values.size()));
        }
        return ValueConversions.toWasm(values, types);
    }
}
