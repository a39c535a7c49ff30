package dev.porcini.wasm.internal.compiler.simd;

import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.loader.GeneratedLoader;
import dev.porcini.wasm.internal.compiler.loader.StoredClasses;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one module's functions need to move on to vector registers. */
public final class VectorTier {
    private final GeneratedLoader loader;
    private final Map<Integer, Expr> gates = new HashMap<>();
    private @Nullable VectorConstants constants;

    public VectorTier(GeneratedLoader loader) {
        this.loader = loader;
    }

    /** A function's {@link Gate} as a constant in code. */
    public synchronized Expr gate(int function) {
        Expr gate = gates.get(function);
        if (gate == null) {
            Member field = GeneratedLoader.constantField("Gate" + function, Gate.class.descriptorString());
            loader.defineConstant(field, new Gate(), StoredClasses.NONE);
            gate = Expr.use(field);
            gates.put(function, gate);
        }
        return gate;
    }

    public synchronized VectorConstants constants() {
        if (constants == null) {
            constants = new VectorConstants(loader);
        }
        return constants;
    }
}
