package dev.porcini.wasm.internal.compiler.lowering;

import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Exprs;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.runtime.Atomics;
import dev.porcini.wasm.internal.runtime.Memory;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.Operands;
import java.util.Objects;

/** The instructions of the threads proposal. */
final class AtomicAccesses {
    private static final Member ADDRESS = Member.method(Memory.class, "atomicAddress");
    private static final Member LOAD = Member.method(Atomics.class, "load");
    private static final Member MODIFY = Member.method(Atomics.class, "modify");
    private static final Member COMPARE_EXCHANGE = Member.method(Atomics.class, "compareExchange");
    private static final Member AWAIT = Member.method(Atomics.class, "await");
    private static final Member WAKE = Member.method(Atomics.class, "wake");
    private static final Member FENCE = Member.staticMethod("java/lang/invoke/VarHandle", "fullFence", "()V");

    private AtomicAccesses() {}

    static void translate(Translation translation, Opcode opcode) {
        OperandStack stack = translation.stack;
        if (opcode == Opcode.ATOMIC_FENCE) {
            stack.evaluate(translation.act(FENCE));
            return;
        }
        Operands types = Objects.requireNonNull(opcode.operands());
        Expr[] operands = stack.popPure(1 + types.params().length);
        Expr memory = translation.instanceClass.memory(translation.instance, translation.reader.index());
        Expr width = Expr.of(opcode.width());
        Expr address = translation.act(
                ADDRESS, memory, Exprs.unsigned(operands[0]), Expr.ofLong(translation.reader.memoryOffset()), width);
        if (opcode == Opcode.MEMORY_ATOMIC_NOTIFY) {
            stack.push(translation.act(WAKE, address, operands[1], memory));
        } else if (opcode == Opcode.MEMORY_ATOMIC_WAIT32 || opcode == Opcode.MEMORY_ATOMIC_WAIT64) {
            stack.push(translation.act(AWAIT, address, Exprs.unsigned(operands[1]), operands[2], width, memory));
        } else {
            Expr old = switch (operands.length) {
                case 1 -> translation.act(LOAD, address, width);
                case 2 ->
                    translation.act(MODIFY, address, Exprs.unsigned(operands[1]), width, Expr.of(operatorOf(opcode)));
                default ->
                    translation.act(
                            COMPARE_EXCHANGE, address, Exprs.unsigned(operands[1]), Exprs.unsigned(operands[2]), width);
            };
            if (types.results().length == 0) {
                stack.evaluate(old);
            } else {
                stack.push(Exprs.narrowTo(types.results()[0], old));
            }
        }
    }

    private static int operatorOf(Opcode opcode) {
        return switch (opcode.text()
                .substring(opcode.text().lastIndexOf('.') + 1)
                .replace("_u", "")) {
            case "add" -> Atomics.ADD;
            case "sub" -> Atomics.SUBTRACT;
            case "and" -> Atomics.AND;
            case "or" -> Atomics.OR;
            case "xor" -> Atomics.XOR;
            default -> Atomics.EXCHANGE;
        };
    }
}
