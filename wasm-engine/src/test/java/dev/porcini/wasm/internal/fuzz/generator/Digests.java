package dev.porcini.wasm.internal.fuzz.generator;

import static dev.porcini.wasm.internal.fuzz.generator.Types.form;

/** Code that makes a value count in a generated module's results. */
final class Digests {
    private Digests() {}

    /** Consumes the value that {@code code} gives or, where that is empty, the top operand. */
    static String absorb(Plan plan, String type, String code) {
        return form("call $absorb", digest(plan, type, code));
    }

    /** Makes a float safe to look into, whichever NaN an engine has chosen. */
    static String canonical(String type, String code) {
        return type.startsWith("f") ? form("call $canonical." + type, code) : code;
    }

    private static String digest(Plan plan, String type, String code) {
        return switch (type) {
            case Types.I32 -> form("i64.extend_i32_u", code);
            case Types.I64 -> code;
            case Types.F32 -> form("i64.extend_i32_u", form("i32.reinterpret_f32", canonical(type, code)));
            case Types.F64 -> form("i64.reinterpret_f64", canonical(type, code));
            case Types.V128 -> form("call $digest.v128", code);
            default -> {
                String heap = Types.heapOf(type);
                if (heap.equals("extern") && plan.gc) {
                    yield form("call $digest.any", form("any.convert_extern", code));
                }
                yield Types.INTERNAL.contains(heap)
                        ? form("call $digest.any", code)
                        : form("i64.extend_i32_u", form("ref.is_null", code));
            }
        };
    }
}
