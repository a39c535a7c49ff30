package dev.porcini.wasm.internal.validation;

import static dev.porcini.wasm.internal.validation.TypeCodes.I32;

import dev.porcini.wasm.internal.syntax.Feature;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.Operands;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.validation.ModuleTypes.Shape;

/**
 * Passes over the instructions that make up nearly all real code, in their plainest forms: short immediates, operands of
 * exactly the expected types, and blocks with at most one result. It only ever accepts. At anything else, right or
 * wrong, it stops with nothing changed, and the full rules take that one instruction.
 *
 * <p>Validation comes before the first result, and mostly runs before HotSpot has warmed up. Two small methods with one
 * dispatch for each instruction are compiled far sooner than the reader and the rules, and then run twice as fast.
 */
final class Shortcuts {
    private static final int STOP = -1;

    // The low byte of a row is its form. Above it are two operand types or a type and an alignment, and a result type.
    private static final int CONTROL = 0;
    private static final int LOCAL_GET = 1;
    private static final int LOCAL_SET = 2;
    private static final int LOCAL_TEE = 3;
    private static final int INTEGER = 4;
    private static final int FLOAT = 5;
    private static final int UNARY = 6;
    private static final int BINARY = 7;
    private static final int LOAD = 8;
    private static final int STORE = 9;

    /** No instruction that is passed over here, but for {@code br_table}, is read further than this. */
    private static final int LONGEST = 12;

    private static final int[] ROWS = rows(Feature.CORE);
    private static final int[] ROWS_WITH_SIGN_EXTENSION = rows(Feature.SIGN_EXTENSION);

    private final ModuleContext context;
    private final byte[] bytes;
    private final int[] rows;
    private final TypeStack operands;
    private final Locals locals;
    private final ControlStack blocks;

    Shortcuts(ModuleContext context, TypeStack operands, Locals locals, ControlStack blocks) {
        this.context = context;
        this.bytes = context.module.bytes();
        this.rows = context.features.has(Feature.SIGN_EXTENSION) ? ROWS_WITH_SIGN_EXTENSION : ROWS;
        this.operands = operands;
        this.locals = locals;
        this.blocks = blocks;
    }

    private static int[] rows(Feature added) {
        int[] rows = new int[256];
        for (int code = 0; code < rows.length; code++) {
            Opcode opcode = Opcode.plain(code);
            Operands signature = opcode == null ? null : opcode.operands();
            if (opcode != null
                    && signature != null
                    && (opcode.feature() == Feature.CORE || opcode.feature() == added)) {
                rows[code] = row(opcode, signature);
            }
        }
        rows[Opcode.LOCAL_GET.number()] = LOCAL_GET;
        rows[Opcode.LOCAL_SET.number()] = LOCAL_SET;
        rows[Opcode.LOCAL_TEE.number()] = LOCAL_TEE;
        return rows;
    }

    private static int row(Opcode opcode, Operands signature) {
        NumType[] params = signature.params();
        int top = params.length == 0 ? 0 : TypeCodes.of(params[params.length - 1]);
        int result =
                signature.results().length == 0 ? 0 : TypeCodes.of(signature.results()[0]);
        if (signature.takesAddress()) {
            return row(result == 0 ? STORE : LOAD, top, Integer.numberOfTrailingZeros(opcode.width()), result);
        }
        if (params.length > 0) {
            return row(params.length == 1 ? UNARY : BINARY, top, TypeCodes.of(params[0]), result);
        }
        return switch (result) {
            case I32, TypeCodes.I64 -> row(INTEGER, 0, result == I32 ? 5 : 10, result);
            case TypeCodes.F32, TypeCodes.F64 -> row(FLOAT, 0, result == TypeCodes.F32 ? 4 : 8, result);
            default -> CONTROL;
        };
    }

    private static int row(int form, int top, int detail, int result) {
        return form | top << 8 | detail << 16 | result << 24;
    }

    /** Returns where the first instruction that needs the full rules starts, or else where the body ends. */
    int passOver(int start, int bodyEnd) {
        byte[] bytes = this.bytes;
        int end = Math.min(bodyEnd, bytes.length - LONGEST);
        int[] stack = operands.values;
        int size = operands.size;
        int floor = operands.floor;
        int[] localTypes = locals.types;
        int localCount = locals.listed;
        int address = context.memories.isEmpty() ? STOP : context.memory(0);
        int at = start;
        while (at < end && size < stack.length) {
            int row = rows[bytes[at] & 0xFF];
            int top = size > floor ? stack[size - 1] : STOP;
            int next = STOP;
            switch (row & 0xFF) {
                case LOCAL_GET -> {
                    int index = index(at + 1);
                    if (index < localCount) {
                        stack[size++] = localTypes[index];
                        next = after(at + 1);
                    }
                }
                case LOCAL_SET, LOCAL_TEE -> {
                    int index = index(at + 1);
                    if (index < localCount && top == localTypes[index]) {
                        size -= LOCAL_TEE - row;
                        next = after(at + 1);
                    }
                }
                case INTEGER -> {
                    next = afterInteger(at + 1, row >> 16 & 0xFF);
                    stack[size] = row >> 24;
                    size += next == STOP ? 0 : 1;
                }
                case FLOAT -> {
                    stack[size++] = row >> 24;
                    next = at + 1 + (row >> 16 & 0xFF);
                }
                case UNARY -> {
                    if (top == (row >> 8 & 0xFF)) {
                        stack[size - 1] = row >> 24;
                        next = at + 1;
                    }
                }
                case BINARY -> {
                    if (size - floor > 1 && top == (row >> 8 & 0xFF) && stack[size - 2] == (row >> 16 & 0xFF)) {
                        stack[--size - 1] = row >> 24;
                        next = at + 1;
                    }
                }
                case LOAD -> {
                    if (size > floor && top == address && isPlainAccess(at, row)) {
                        stack[size - 1] = row >> 24;
                        next = after(at + 2);
                    }
                }
                case STORE -> {
                    if (size - floor > 1
                            && top == (row >> 8 & 0xFF)
                            && stack[size - 2] == address
                            && isPlainAccess(at, row)) {
                        size -= 2;
                        next = after(at + 2);
                    }
                }
                default -> {
                    operands.size = size;
                    next = control(at, top, end);
                    size = operands.size;
                    floor = operands.floor;
                    end = blocks.depth() == 0 ? 0 : end;
                }
            }
            if (next == STOP) {
                break;
            }
            at = next;
        }
        operands.size = size;
        return at;
    }

    private boolean isPlainAccess(int at, int row) {
        return (bytes[at + 1] & 0xFF) <= (row >> 16 & 0xFF) && index(at + 2) != Integer.MAX_VALUE;
    }

    /** Passes over one instruction of another form. The stack has room for one more operand. */
    private int control(int at, int top, int end) {
        return switch (bytes[at]) {
            case 0x00 -> exit(0, top, at + 1); // unreachable
            case 0x01 -> at + 1; // nop
            case 0x02 -> open(Opcode.BLOCK, at, 0);
            case 0x03 -> open(Opcode.LOOP, at, 0);
            case 0x04 -> top == I32 ? open(Opcode.IF, at, 1) : STOP;
            case 0x0B -> blocks.endIfPlain(top) ? at + 1 : STOP;
            case 0x0C -> exit(blocks.plainLabel(index(at + 1)), top, after(at + 1)); // br
            case 0x0D -> take(top == I32 && blocks.plainLabel(index(at + 1)) == 0, after(at + 1)); // br_if
            case 0x0E -> top == I32 ? branchTable(at, end) : STOP;
            case 0x0F -> exit(blocks.plainLabel(blocks.depth() - 1), top, at + 1); // return
            case 0x10 -> call(at);
            case 0x1A -> take(top != STOP, at + 1); // drop
            case 0x1B -> top == I32 ? select(at) : STOP;
            case 0x23, 0x24 -> global(at, top);
            default -> STOP;
        };
    }

    private int take(boolean allowed, int next) {
        if (!allowed) {
            return STOP;
        }
        operands.size--;
        return next;
    }

    private int open(Opcode opener, int at, int conditions) {
        int code = bytes[at + 1];
        if (code != 0x40 && code != 0x7F) {
            return STOP;
        }
        operands.size -= conditions;
        blocks.enter(opener, code == 0x40 ? ControlStack.EMPTY : ControlStack.resultType(I32));
        return at + 2;
    }

    private int exit(int carried, int top, int next) {
        if (carried < 0 || (carried != 0 && carried != top)) {
            return STOP;
        }
        operands.markUnreachable();
        return next;
    }

    private int branchTable(int at, int end) {
        int next = after(at + 1);
        for (int left = index(at + 1); left >= 0; left--) {
            if (next >= end || blocks.plainLabel(index(next)) != 0) {
                return STOP;
            }
            next = after(next);
        }
        operands.markUnreachable();
        return next;
    }

    private int call(int at) {
        int index = index(at + 1);
        if (index >= context.functions.size()) {
            return STOP;
        }
        Shape callee = context.functions.get(index).shape();
        int[] params = callee.inputs();
        int[] results = callee.outputs();
        int base = operands.size - params.length;
        if (base < operands.floor || results.length > 1) {
            return STOP;
        }
        for (int i = 0; i < params.length; i++) {
            if (operands.values[base + i] != params[i]) {
                return STOP;
            }
        }
        if (results.length == 1) {
            operands.values[base++] = results[0];
        }
        operands.size = base;
        return after(at + 1);
    }

    private int select(int at) {
        int type = operands.peek(1);
        if (type == TypeCodes.BOTTOM || TypeCodes.isReference(type) || operands.peek(2) != type) {
            return STOP;
        }
        operands.size -= 2;
        return at + 1;
    }

    private int global(int at, int top) {
        int index = index(at + 1);
        if (index >= context.globals.size()) {
            return STOP;
        }
        ModuleContext.Global global = context.globals.get(index);
        if (bytes[at] == 0x24) {
            return take(global.mutable() && top == global.type(), after(at + 1));
        }
        operands.values[operands.size++] = global.type();
        return after(at + 1);
    }

    /** An unsigned integer, or the greatest {@code int} for one that is malformed or has more than 28 bits. */
    private int index(int at) {
        int first = bytes[at];
        return first >= 0 ? first : longIndex(at);
    }

    private int longIndex(int at) {
        int value = 0;
        for (int i = 0; i < 4; i++) {
            value |= (bytes[at + i] & 0x7F) << (7 * i);
            if (bytes[at + i] >= 0) {
                return value;
            }
        }
        // Linkers pad the indices that they may have to patch to five bytes.
        return bytes[at + 4] == 0 ? value : Integer.MAX_VALUE;
    }

    /** Where an integer that {@link #index} accepts ends. */
    private int after(int at) {
        return bytes[at] >= 0 ? at + 1 : afterLongIndex(at);
    }

    private int afterLongIndex(int at) {
        return bytes[at + 1] >= 0 ? at + 2 : bytes[at + 2] >= 0 ? at + 3 : bytes[at + 3] >= 0 ? at + 4 : at + 5;
    }

    /** Where a signed integer of at most {@code longest} bytes ends. */
    private int afterInteger(int at, int longest) {
        for (int i = 0; i < longest - 1; i++) {
            if (bytes[at + i] >= 0) {
                return at + i + 1;
            }
        }
        // The bits of the last byte that the integer has no room for must repeat its sign.
        int signs = longest == 5 ? 0x78 : 0x7F;
        int last = bytes[at + longest - 1];
        return last >= 0 && ((last & signs) == 0 || (last & signs) == signs) ? at + longest : STOP;
    }
}
