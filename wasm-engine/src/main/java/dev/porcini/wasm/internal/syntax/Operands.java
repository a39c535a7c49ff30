package dev.porcini.wasm.internal.syntax;

import dev.porcini.wasm.internal.syntax.types.NumType;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The signature of an instruction whose types need no context but, at most, its memory's address type. The arrays are
 * shared and must not be changed.
 */
public final class Operands {
    private static final Map<String, Operands> PARSED = new HashMap<>();

    private final boolean takesAddress;
    private final NumType[] params;
    private final NumType[] results;

    private Operands(boolean takesAddress, NumType[] params, NumType[] results) {
        this.takesAddress = takesAddress;
        this.params = params;
        this.results = results;
    }

    /** Reads a signature of the instruction table, or gives null for one in brackets, which depends on context. */
    static @Nullable Operands parse(String signature) {
        if (signature.charAt(0) == '[') {
            return null;
        }
        Operands operands = PARSED.get(signature);
        if (operands == null) {
            int arrow = signature.indexOf("->");
            boolean takesAddress = signature.startsWith("at ");
            operands = new Operands(
                    takesAddress,
                    types(signature.substring(takesAddress ? 3 : 0, arrow)),
                    types(signature.substring(arrow + 2)));
            PARSED.put(signature, operands);
        }
        return operands;
    }

    private static NumType[] types(String names) {
        String[] split = names.isBlank() ? new String[0] : names.strip().split(" ", -1);
        NumType[] types = new NumType[split.length];
        for (int i = 0; i < types.length; i++) {
            for (NumType type : NumType.values()) {
                if (type.toString().equals(split[i])) {
                    types[i] = type;
                }
            }
        }
        return types;
    }

    /** Whether an address comes before the {@link #params}. */
    public boolean takesAddress() {
        return takesAddress;
    }

    public NumType[] params() {
        return params;
    }

    public NumType[] results() {
        return results;
    }
}
