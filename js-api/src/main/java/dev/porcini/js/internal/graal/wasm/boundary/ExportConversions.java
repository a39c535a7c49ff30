package dev.porcini.js.internal.graal.wasm.boundary;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.js.runtime.JSArguments;
import com.oracle.truffle.js.runtime.builtins.JSArray;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.porcini.js.internal.graal.wasm.types.ValueTypes;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Converts the arguments and the results of a call from JavaScript to Wasm. */
public final class ExportConversions extends Node {
    /** The position of {@code this}, just before the arguments. */
    static final int RECEIVER = -1;

    private final WebAssemblyRealm realm;
    private final FuncType signature;
    private final boolean isCallable;

    @Children
    private final ToWasmNode[] parameters;

    @CompilationFinal(dimensions = 1)
    private final ValType[] results;

    public ExportConversions(WebAssemblyRealm realm, FuncType signature) {
        this.realm = realm;
        this.signature = signature;
        isCallable = !ValueTypes.hasOpaque(signature);
        parameters = new ToWasmNode[signature.params().size()];
        for (int i = 0; i < parameters.length; i++) {
            parameters[i] = new ToWasmNode(signature.params().get(i));
        }
        results = signature.results().toArray(new ValType[0]);
    }

    public @Nullable Object[] arguments(Object[] frameArguments) {
        return arguments(frameArguments, 0);
    }

    /** @param first the position of the first argument to pass, or {@link #RECEIVER} */
    @ExplodeLoop
    @Nullable
    Object[] arguments(Object[] frameArguments, int first) {
        if (!isCallable) {
            throw ExceptionConversions.opaqueSignature(signature);
        }
        int given = JSArguments.getUserArgumentCount(frameArguments);
        @Nullable Object[] arguments = new Object[parameters.length];
        for (int i = 0; i < parameters.length; i++) {
            int position = first + i;
            Object value = position == RECEIVER
                    ? JSArguments.getThisObject(frameArguments)
                    : position < given ? JSArguments.getUserArgument(frameArguments, position) : Undefined.instance;
            arguments[i] = parameters[i].execute(value);
        }
        return arguments;
    }

    @ExplodeLoop
    public Object result(@Nullable Object returned) {
        if (results.length <= 1) {
            return results.length == 0
                    ? Undefined.instance
                    : ValueConversions.toJavaScript(realm, returned, results[0]);
        }
        @Nullable Object[] values = (@Nullable Object[]) Objects.requireNonNull(returned);
        Object[] elements = new Object[results.length];
        for (int i = 0; i < results.length; i++) {
            elements[i] = ValueConversions.toJavaScript(realm, values[i], results[i]);
        }
        return JSArray.createZeroBasedObjectArray(realm.js().getContext(), realm.js(), elements);
    }
}
