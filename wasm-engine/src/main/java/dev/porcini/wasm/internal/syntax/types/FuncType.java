package dev.porcini.wasm.internal.syntax.types;

import java.util.List;

/** The parameters and results of a function, a block or a tag. */
public record FuncType(List<ValType> params, List<ValType> results) implements CompositeType {
    @Override
    public String toString() {
        return "(func" + clause("param", params) + clause("result", results) + ")";
    }

    private static String clause(String keyword, List<ValType> types) {
        if (types.isEmpty()) {
            return "";
        }
        StringBuilder text = new StringBuilder(" (").append(keyword);
        for (ValType type : types) {
            text.append(' ').append(type);
        }
        return text.append(')').toString();
    }
}
