package dev.porcini.wasm.internal.fuzz.generator;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The value types of generated modules, as their text. Every module has the same structs and arrays. */
final class Types {
    static final String I32 = "i32";
    static final String I64 = "i64";
    static final String F32 = "f32";
    static final String F64 = "f64";
    static final String V128 = "v128";

    /** A struct, whose fields are all mutable, or an array with its one element. */
    record Aggregate(String name, @Nullable String parent, boolean isArray, List<String> fields) {
        String definition() {
            String shape = isArray
                    ? "(array (mut " + fields.getFirst() + "))"
                    : "(struct " + each(fields, field -> "(field (mut " + field + "))") + ")";
            return "(type " + name + " (sub " + (parent == null ? "" : parent) + " " + shape + "))";
        }
    }

    static final List<Aggregate> AGGREGATES = List.of(
            new Aggregate("$base", null, false, List.of(I32, "i8")),
            new Aggregate("$left", "$base", false, List.of(I32, "i8", F64, nullable("$base"), "i16")),
            new Aggregate("$leaf", "$left", false, List.of(I32, "i8", F64, nullable("$base"), "i16", V128, F32)),
            new Aggregate("$right", "$base", false, List.of(I32, "i8", I64, nullable("any"), nullable("func"))),
            new Aggregate("$bytes", null, true, List.of("i8")),
            new Aggregate("$shorts", null, true, List.of("i16")),
            new Aggregate("$ints", null, true, List.of(I32)),
            new Aggregate("$longs", null, true, List.of(I64)),
            new Aggregate("$floats", null, true, List.of(F32)),
            new Aggregate("$doubles", null, true, List.of(F64)),
            new Aggregate("$vectors", null, true, List.of(V128)),
            new Aggregate("$objects", null, true, List.of(nullable("any"))));

    /** The heap types under {@code any} that have values. */
    static final List<String> INTERNAL = Stream.concat(
                    Stream.of("any", "eq", "i31", "struct", "array"),
                    AGGREGATES.stream().map(Aggregate::name))
            .toList();

    private static final Map<String, Aggregate> BY_NAME =
            AGGREGATES.stream().collect(Collectors.toMap(Aggregate::name, type -> type));

    private Types() {}

    static String nullable(String heap) {
        return "(ref null " + heap + ")";
    }

    static String nonNull(String heap) {
        return "(ref " + heap + ")";
    }

    static boolean isReference(String type) {
        return type.startsWith("(");
    }

    static boolean isNullable(String type) {
        return type.startsWith("(ref null");
    }

    static boolean isDefaultable(String type) {
        return !isReference(type) || isNullable(type);
    }

    static String heapOf(String reference) {
        return reference.substring(reference.lastIndexOf(' ') + 1, reference.length() - 1);
    }

    static boolean isPacked(String field) {
        return field.equals("i8") || field.equals("i16");
    }

    static String unpacked(String field) {
        return isPacked(field) ? I32 : field;
    }

    static @Nullable Aggregate aggregate(String heap) {
        return BY_NAME.get(heap);
    }

    static boolean heapMatches(String actual, String expected) {
        String heap = actual;
        while (heap != null && !heap.equals(expected)) {
            heap = parentOf(heap);
        }
        return heap != null;
    }

    private static @Nullable String parentOf(String heap) {
        Aggregate aggregate = aggregate(heap);
        if (aggregate != null) {
            return aggregate.parent() != null ? aggregate.parent() : aggregate.isArray() ? "array" : "struct";
        }
        return switch (heap) {
            case "i31", "struct", "array" -> "eq";
            case "eq" -> "any";
            default -> null;
        };
    }

    static boolean matches(String actual, String expected) {
        if (!isReference(actual) || !isReference(expected)) {
            return actual.equals(expected);
        }
        return (isNullable(expected) || !isNullable(actual)) && heapMatches(heapOf(actual), heapOf(expected));
    }

    /** A clause such as {@code (result i32 i64)}. */
    static String clause(String keyword, List<String> types) {
        return types.isEmpty() ? "" : form(keyword, String.join(" ", types));
    }

    /** A list in parentheses. */
    static String form(Object... parts) {
        return "(" + each(List.of(parts), String::valueOf) + ")";
    }

    static <T> String each(List<T> items, Function<T, String> text) {
        StringJoiner joined = new StringJoiner(" ");
        for (T item : items) {
            joined.add(text.apply(item));
        }
        return joined.toString();
    }
}
