package dev.porcini.wasm.internal.fuzz.generator;

import static dev.porcini.wasm.internal.fuzz.generator.Types.each;
import static dev.porcini.wasm.internal.fuzz.generator.Types.form;

import java.util.function.Function;

/** Constant expressions of every type. */
record Constants(Plan plan) {
    /** As {@link #of}, but sometimes with the arithmetic of extended constant expressions. */
    String initializer(String type) {
        return type.startsWith("i") && plan.dice.oneIn(3)
                ? form(type + plan.dice.pick(".add", ".sub", ".mul"), initializer(type), of(type))
                : of(type);
    }

    String of(String type) {
        Dice dice = plan.dice;
        return switch (type) {
            case Types.I32 -> form("i32.const", (int) dice.integer());
            case Types.I64 -> form("i64.const", dice.integer());
            case Types.F32, Types.F64 -> form(type + ".const", dice.floatLiteral());
            case Types.V128 ->
                switch (dice.below(3)) {
                    case 0 -> form("v128.const f32x4", each(dice.several(4, dice::floatLiteral), lane -> lane));
                    case 1 ->
                        form("v128.const i16x8", each(dice.several(8, dice::integer), lane -> "" + lane.shortValue()));
                    default -> form("v128.const i64x2", dice.integer(), dice.integer());
                };
            default -> reference(Types.heapOf(type), Types.isNullable(type));
        };
    }

    private String reference(String heap, boolean nullable) {
        if (nullable && (plan.dice.oneIn(4) || heap.equals("exn") || (heap.equals("extern") && !plan.gc))) {
            return form("ref.null", heap);
        }
        return switch (heap) {
            case "func" -> form("ref.func", plan.dice.pick(plan.functions).name());
            case "extern" -> form("extern.convert_any", reference("any", false));
            default ->
                allocation(heap, field -> Types.isReference(field) ? form("ref.null", Types.heapOf(field)) : of(field));
        };
    }

    /** A new value of a heap type under {@code any}, with contents from {@code operand}. Arrays have four elements or more. */
    String allocation(String heap, Function<String, String> operand) {
        Dice dice = plan.dice;
        String chosen = dice.pick(Types.INTERNAL.stream()
                .filter(type -> (type.equals("i31") || type.startsWith("$")) && Types.heapMatches(type, heap))
                .toList());
        Types.Aggregate aggregate = Types.aggregate(chosen);
        if (aggregate == null) {
            return form("ref.i31", operand.apply(Types.I32));
        }
        if (!aggregate.isArray()) {
            return dice.oneIn(4)
                    ? form("struct.new_default", chosen)
                    : form(
                            "struct.new",
                            chosen,
                            each(aggregate.fields(), field -> operand.apply(Types.unpacked(field))));
        }
        String element = Types.unpacked(aggregate.fields().getFirst());
        String length = form("i32.const", dice.between(4, 9));
        return switch (dice.below(3)) {
            case 0 -> form("array.new_default", chosen, length);
            case 1 -> form("array.new", chosen, operand.apply(element), length);
            default -> form("array.new_fixed", chosen, 4, dice.repeat(4, () -> operand.apply(element)));
        };
    }
}
