package dev.porcini.wasm.internal.compiler.simd;

import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.loader.GeneratedLoader;
import dev.porcini.wasm.internal.compiler.loader.StoredClasses;
import dev.porcini.wasm.internal.runtime.trap.GeneratedCode;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** What one module's functions need to move on to vector registers. */
public final class VectorTier {
    /** By name, since a JVM that generates stored code need not be able to load {@link Gate}. */
    private static final String GATE = VectorTier.class.getPackageName().replace('.', '/') + "/Gate";

    private static final String HOLDER = "Gate";

    public static final Member ADMITS = Member.method(Opcodes.INVOKEVIRTUAL, GATE, "admits", "()Z");
    public static final Member IS_OVERDUE = Member.method(Opcodes.INVOKEVIRTUAL, GATE, "isOverdue", "()Z");

    private final @Nullable GeneratedLoader loader;
    private final Map<Integer, Expr> gates = new HashMap<>();
    private @Nullable VectorConstants constants;

    /** @param loader null for baseline code that another JVM will run */
    public VectorTier(@Nullable GeneratedLoader loader) {
        this.loader = loader;
    }

    /** A function's {@link Gate} as a constant in code. */
    public synchronized Expr gate(int function) {
        Expr gate = gates.get(function);
        if (gate == null) {
            Member field = GeneratedLoader.constantField(HOLDER + function, "L" + GATE + ";");
            if (loader != null) {
                loader.defineConstant(field, new Gate(), StoredClasses.NONE);
            }
            gate = Expr.use(field);
            gates.put(function, gate);
        }
        return gate;
    }

    /** Whether a class, named with dots, holds a function's gate. */
    public static boolean isGateClass(String name) {
        return name.startsWith(HOLDER, GeneratedCode.PACKAGE.length());
    }

    /** Makes a gate that stored code names. */
    public Class<?> gateClass(String name) {
        var _ = gate(GeneratedCode.functionOf(name));
        return Objects.requireNonNull(loader).classNamed(name);
    }

    public synchronized VectorConstants constants() {
        if (constants == null) {
            constants = new VectorConstants(Objects.requireNonNull(loader));
        }
        return constants;
    }
}
