package dev.porcini.wasm.internal.fuzz.generator;

import static dev.porcini.wasm.internal.fuzz.generator.Types.form;

import dev.porcini.wasm.internal.syntax.Feature;
import dev.porcini.wasm.internal.syntax.Opcode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Numeric and vector instructions, drawn from the instruction table. */
final class NumericCode {
    private static final List<Opcode> INSTRUCTIONS = Stream.of(Opcode.values())
            .filter(opcode -> opcode.operands() != null
                    && !opcode.operands().takesAddress()
                    && opcode.operands().params().length > 0)
            .toList();

    private final FunctionGenerator code;
    private final Plan plan;
    private final Map<String, List<Opcode>> byResult = new HashMap<>();

    NumericCode(FunctionGenerator code) {
        this.code = code;
        plan = code.plan;
    }

    static boolean isAllowed(Plan plan, Opcode opcode) {
        return switch (opcode.feature()) {
            case SIMD, RELAXED_SIMD -> plan.simd;
            case THREADS -> plan.atomics;
            case WIDE_ARITHMETIC -> plan.newest;
            default -> true;
        };
    }

    String expression(String type) {
        List<Opcode> choices = byResult.computeIfAbsent(
                type,
                _ -> INSTRUCTIONS.stream()
                        .filter(opcode -> isAllowed(plan, opcode)
                                && opcode.operands().results()[0].toString().equals(type))
                        .toList());
        if (choices.isEmpty()) {
            return code.leaf(type);
        }
        Opcode opcode = code.dice.pick(choices);
        StringJoiner operands = new StringJoiner(" ");
        for (int i = 0; i < opcode.operands().params().length; i++) {
            operands.add(operand(opcode, i));
        }
        String applied = form(opcode, immediates(opcode), operands);
        if (opcode.operands().results().length > 1) {
            return form("i64.sub", applied);
        }
        // Any vector instruction can look into a lane, so the NaNs in vectors are made canonical at once.
        boolean makesFloatLanes = type.equals(Types.V128) && opcode.text().startsWith("f");
        boolean makesMask = opcode.text().matches(".*\\.(eq|ne|lt|gt|le|ge)");
        return makesFloatLanes && !makesMask ? Digests.canonical(opcode.text().substring(0, 5), applied) : applied;
    }

    private String immediates(Opcode opcode) {
        return switch (opcode.immediates()) {
            case LANE -> Integer.toString(code.dice.below(16 / opcode.width()));
            case SHUFFLE -> Types.each(code.dice.several(16, () -> code.dice.below(32)), String::valueOf);
            default -> "";
        };
    }

    private String operand(Opcode opcode, int position) {
        String type = opcode.operands().params()[position].toString();
        String value = code.expression(type);
        String name = opcode.text();
        if (opcode.feature() == Feature.RELAXED_SIMD) {
            return determinate(name, position, value);
        }
        if (name.contains("reinterpret") || name.contains("copysign")) {
            return Digests.canonical(type, value);
        }
        if (position == 1 && (name.contains(".div_") || name.contains(".rem_")) && !plan.risks()) {
            return form(type + ".or", value, form(type + ".const", code.dice.between(1, 9)));
        }
        if (name.matches("i..\\.trunc_f.*") && !plan.risks()) {
            String whole = form(type + ".convert_i32_u", code.masked(Types.I32, 0xFFFFFF));
            return form(type + ".div", whole, form(type + ".const 3"));
        }
        return value;
    }

    /** Narrows an operand to where all the results that a relaxed instruction may give are the same. */
    private static String determinate(String name, int position, String value) {
        if (name.contains("laneselect")) {
            return position == 2 ? form("i64x2.lt_s", value, "(v128.const i64x2 0 0)") : value;
        }
        String small = form("v128.and", value, "(v128.const i32x4 0xFF 0xFF 0xFF 0xFF)");
        String positive = form("v128.or", small, "(v128.const i32x4 1 1 1 1)");
        if (name.contains("f32x4")) {
            return form("f32x4.convert_i32x4_s", positive);
        }
        if (name.contains("f64x2")) {
            return form("f64x2.convert_low_i32x4_s", positive);
        }
        return position == 1
                ? form("v128.and", value, "(v128.const i64x2 0x0F0F0F0F0F0F0F0F 0x0F0F0F0F0F0F0F0F)")
                : value;
    }
}
