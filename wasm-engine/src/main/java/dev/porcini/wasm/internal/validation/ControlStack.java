package dev.porcini.wasm.internal.validation;

import dev.porcini.wasm.internal.syntax.Opcode;
import java.util.Arrays;
import java.util.Objects;

/** The open blocks. A body can open millions, so each is a few integers in one array. */
final class ControlStack {
    /** The block type with neither parameters nor results. Lower numbers are one result, and others are indices. */
    static final int EMPTY = -1;

    private static final int OPENER = 0;
    private static final int TYPE = 1;
    private static final int OUTER_FLOOR = 2;
    private static final int ASSIGNMENTS = 3;
    private static final int FRAME_SIZE = 4;

    private final ModuleTypes types;
    private final TypeStack operands;
    private final Locals locals;
    private int[] frames = new int[32 * FRAME_SIZE];
    private int depth;

    /** By a type's code, the list of that one type. */
    private int[][] singletons = new int[32][];

    ControlStack(ModuleTypes types, TypeStack operands, Locals locals) {
        this.types = types;
        this.operands = operands;
        this.locals = locals;
    }

    static int resultType(int code) {
        return EMPTY - code;
    }

    int depth() {
        return depth;
    }

    /** Starts a function or a constant expression. */
    void reset(int blockType) {
        depth = 0;
        operands.size = 0;
        enter(Opcode.BLOCK, blockType);
    }

    /** Opens a block, or a later part of one, with no operands yet. */
    void enter(Opcode opener, int blockType) {
        int frame = depth * FRAME_SIZE;
        if (frame == frames.length) {
            frames = Arrays.copyOf(frames, 2 * frame);
        }
        frames[frame + OPENER] = opener.number();
        frames[frame + TYPE] = blockType;
        frames[frame + OUTER_FLOOR] = operands.unreachable ? ~operands.floor : operands.floor;
        frames[frame + ASSIGNMENTS] = locals.assignments();
        depth++;
        operands.floor = operands.size;
        operands.unreachable = false;
    }

    /** Closes the innermost block, whose results have been taken. */
    void leave() {
        int frame = --depth * FRAME_SIZE;
        int floor = frames[frame + OUTER_FLOOR];
        operands.unreachable = floor < 0;
        operands.floor = floor < 0 ? ~floor : floor;
        locals.forgetAssignmentsAfter(frames[frame + ASSIGNMENTS]);
    }

    /** The instruction that began the current part of a label's block. */
    Opcode opener(int label) {
        return Objects.requireNonNull(Opcode.plain(frames[frame(label) + OPENER]));
    }

    int blockType(int label) {
        return frames[frame(label) + TYPE];
    }

    private int frame(int label) {
        return (depth - 1 - Invalid.index("label", label, depth)) * FRAME_SIZE;
    }

    /** The types that a branch to a label carries. Equal block types give the same array. */
    int[] labelTypes(int label) {
        int frame = frame(label);
        int blockType = frames[frame + TYPE];
        return frames[frame + OPENER] == Opcode.LOOP.number() ? params(blockType) : results(blockType);
    }

    /** 0 for a label that takes nothing, the code of the one type that it takes, or a negative number for any other. */
    int plainLabel(int label) {
        if (label >= depth) {
            return -1;
        }
        int frame = (depth - 1 - label) * FRAME_SIZE;
        int result = EMPTY - frames[frame + TYPE];
        return result > 0 && frames[frame + OPENER] == Opcode.LOOP.number() ? 0 : result;
    }

    /** Ends the innermost block if it has no result and no operands, or if {@code top} is the only one of both. */
    boolean endIfPlain(int top) {
        int frame = (depth - 1) * FRAME_SIZE;
        int result = EMPTY - frames[frame + TYPE];
        int present = operands.size - operands.floor;
        boolean plain = result == 0
                ? present == 0
                : result > 0 && present == 1 && top == result && frames[frame + OPENER] != Opcode.IF.number();
        if (plain) {
            leave();
        }
        return plain;
    }

    int[] returnTypes() {
        return results(frames[TYPE]);
    }

    int[] params(int blockType) {
        return blockType < 0 ? TypeCodes.NONE : types.function(blockType).inputs();
    }

    int[] results(int blockType) {
        if (blockType >= EMPTY) {
            return blockType == EMPTY
                    ? TypeCodes.NONE
                    : types.function(blockType).outputs();
        }
        int code = EMPTY - blockType;
        if (code >= singletons.length) {
            singletons = Arrays.copyOf(singletons, 2 * code);
        }
        if (singletons[code] == null) {
            singletons[code] = new int[] {code};
        }
        return singletons[code];
    }
}
