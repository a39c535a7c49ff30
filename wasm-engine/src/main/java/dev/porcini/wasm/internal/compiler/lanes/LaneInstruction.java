package dev.porcini.wasm.internal.compiler.lanes;

import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.V128;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What a vector instruction's name says of it. In {@code i32x4.extmul_low_i16x8_s} the operation is {@code extmul}, the result is
 * in {@code INTS} and the operands are in {@code SHORTS}.
 *
 * @param operation the name without shapes, sign, half or "relaxed", since a relaxed instruction here does what a strict one does
 * @param width of a lane of the result, in bytes
 * @param sourceWidth of a lane of the operands
 * @param firstLane the first of the operands' lanes that it reads
 */
record LaneInstruction(
        Opcode opcode,
        Family family,
        String operation,
        LaneLayout result,
        LaneLayout source,
        int width,
        int sourceWidth,
        int firstLane,
        boolean isSigned) {
    /** How an instruction stands to the layouts. */
    enum Family {
        /** It only moves bytes or scalars, in any layout. */
        MOVE,
        /** It does the same to every bit, in any layout. */
        BITWISE,
        /** It is best done on halves. */
        PACKED,
        /** It is best done in lanes. */
        LANEWISE,
        /** It is about as quick on halves as in lanes, so it follows its neighbours. */
        EITHER
    }

    private static final Map<Opcode, LaneInstruction> KNOWN = new ConcurrentHashMap<>();

    static LaneInstruction of(Opcode opcode) {
        LaneInstruction instruction = KNOWN.get(opcode);
        if (instruction == null) {
            instruction = parse(opcode);
            KNOWN.put(opcode, instruction);
        }
        return instruction;
    }

    private static LaneInstruction parse(Opcode opcode) {
        String text = opcode.text();
        int dot = text.indexOf('.');
        String sourceShape = text.substring(0, dot);
        String operation = "";
        for (String word : text.substring(dot + 1).split("_", -1)) {
            if (word.length() > 3 && word.indexOf('x') > 1 && Character.isDigit(word.charAt(1))) {
                sourceShape = word;
            } else if (!List.of("s", "u", "low", "high", "zero", "relaxed").contains(word)) {
                operation = operation.isEmpty() ? word : operation + "_" + word;
            }
        }
        LaneLayout result = LaneLayout.ofShape(text, 0);
        LaneLayout source = LaneLayout.ofShape(sourceShape, 0);
        int sourceWidth = widthOf(sourceShape);
        return new LaneInstruction(
                opcode,
                familyOf(opcode, operation, result, source),
                operation,
                result,
                source,
                widthOf(text.substring(0, dot)),
                sourceWidth,
                text.contains("_high_") ? V128.BYTES / sourceWidth / 2 : 0,
                !text.endsWith("_u") && !text.contains("_u_"));
    }

    private static int widthOf(String shape) {
        int times = shape.indexOf('x');
        return times < 0 ? 1 : V128.BYTES / Integer.parseInt(shape.substring(times + 1));
    }

    private static Family familyOf(Opcode opcode, String operation, LaneLayout result, LaneLayout source) {
        if (opcode == Opcode.I16X8_RELAXED_DOT_I8X16_I7X16_S || opcode == Opcode.I32X4_RELAXED_DOT_I8X16_I7X16_ADD_S) {
            return Family.PACKED;
        }
        return switch (operation) {
            case "const", "load", "load64", "store", "shuffle", "swizzle", "splat", "extract_lane", "replace_lane" ->
                Family.MOVE;
            case "not", "and", "andnot", "or", "xor", "bitselect", "laneselect" -> Family.BITWISE;
            case "any_true" -> Family.EITHER;
            case "all_true", "bitmask" -> source == LaneLayout.INTS ? Family.EITHER : Family.PACKED;
            case "extend", "extmul", "q15mulr", "q15mulr_sat" -> Family.LANEWISE;
            case "mul" -> Family.LANEWISE;
            case "narrow" -> source == LaneLayout.INTS ? Family.LANEWISE : Family.EITHER;
            case "add", "sub", "neg", "shl", "shr" ->
                opcode.text().startsWith("i64") ? Family.LANEWISE : familyOf(result);
            default -> familyOf(result);
        };
    }

    private static Family familyOf(LaneLayout result) {
        return result == LaneLayout.HALVES
                ? Family.PACKED
                : result == LaneLayout.SHORTS ? Family.EITHER : Family.LANEWISE;
    }
}
