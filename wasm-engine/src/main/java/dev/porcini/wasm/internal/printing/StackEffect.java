package dev.porcini.wasm.internal.printing;

import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.types.ExternKind;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import dev.porcini.wasm.internal.syntax.types.StructType;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;

/** How many operands an instruction takes and how many results it leaves. */
record StackEffect(int operands, int results) {
    /** The part of each signature in the instruction table that does not depend on context. */
    private static final Map<Opcode, StackEffect> FIXED = new EnumMap<>(Opcode.class);

    static {
        for (Opcode opcode : Opcode.values()) {
            String signature = opcode.signature();
            int arrow = signature.indexOf("->");
            FIXED.put(
                    opcode,
                    new StackEffect(
                            countSingle(signature.substring(0, arrow)), countSingle(signature.substring(arrow + 2))));
        }
    }

    /** Counts the types in one side of a signature, leaving out sequences such as {@code t*} and {@code t^n}. */
    private static int countSingle(String side) {
        int count = 0;
        int depth = 0;
        for (String word : side.replace('[', ' ').replace(']', ' ').split(" ", -1)) {
            depth += word.replace(")", "").length() - word.replace("(", "").length();
            count += depth == 0 && !word.isEmpty() && !word.endsWith("*") && !word.contains("^") ? 1 : 0;
        }
        return count;
    }

    /** The effect of the instruction just read, given the number of values that each label takes, by its depth. */
    static StackEffect of(Opcode opcode, InstructionReader in, ModuleView view, IntUnaryOperator labelArity) {
        StackEffect fixed = Objects.requireNonNull(FIXED.get(opcode));
        return switch (opcode) {
            case CALL -> fixed.plus(view.signatureOf(ExternKind.FUNCTION, in.index()), true);
            case RETURN_CALL -> fixed.plus(view.signatureOf(ExternKind.FUNCTION, in.index()), false);
            case CALL_INDIRECT, CALL_REF -> fixed.plus(view.signature(in.index()), true);
            case RETURN_CALL_INDIRECT, RETURN_CALL_REF -> fixed.plus(view.signature(in.index()), false);
            case THROW -> fixed.plus(view.signatureOf(ExternKind.TAG, in.index()), false);
            case RETURN -> fixed.plus(labelArity.applyAsInt(Integer.MAX_VALUE), 0);
            case BR, BR_TABLE -> fixed.plus(labelArity.applyAsInt(in.index()), 0);
            case BR_IF, BR_ON_NULL -> fixed.passing(labelArity.applyAsInt(in.index()));
            case BR_ON_NON_NULL, BR_ON_CAST, BR_ON_CAST_FAIL, BR_ON_CAST_DESC_EQ, BR_ON_CAST_DESC_EQ_FAIL ->
                fixed.passing(labelArity.applyAsInt(in.index()) - 1);
            case STRUCT_NEW, STRUCT_NEW_DESC ->
                fixed.plus(
                        view.composite(in.index()) instanceof StructType struct
                                ? struct.fields().size()
                                : 0,
                        0);
            case ARRAY_NEW_FIXED -> fixed.plus(in.secondIndex(), 0);
            case BLOCK, LOOP, IF, TRY, TRY_TABLE ->
                in.hasTypeIndex()
                        ? fixed.plus(view.signature(in.index()), true)
                        : fixed.plus(0, in.resultType() == null ? 0 : 1);
            default -> fixed;
        };
    }

    private StackEffect plus(FuncType type, boolean returns) {
        return plus(type.params().size(), returns ? type.results().size() : 0);
    }

    private StackEffect passing(int values) {
        return plus(values, values);
    }

    private StackEffect plus(int moreOperands, int moreResults) {
        return new StackEffect(operands + moreOperands, results + moreResults);
    }
}
