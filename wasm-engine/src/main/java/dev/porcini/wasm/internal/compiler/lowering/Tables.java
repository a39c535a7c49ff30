package dev.porcini.wasm.internal.compiler.lowering;

import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Exprs;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.Table;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.types.NumType;

/** The instructions on tables and element segments. */
final class Tables {
    private static final Member GET = Member.method(Table.class, "get");
    private static final Member SET = Member.method(Table.class, "set");
    private static final Member SIZE = Member.method(Table.class, "size");
    private static final Member GROW = Member.method(Table.class, "grow");
    private static final Member FILL = Member.method(Table.class, "fill");
    private static final Member COPY = Member.method(Table.class, "copy");
    private static final Member INIT = Member.method(Table.class, "init");
    private static final Member DROP = Member.method(Instance.class, "dropElements");

    private Tables() {}

    static void translate(Translation translation, Opcode opcode) {
        OperandStack stack = translation.stack;
        InstructionReader reader = translation.reader;
        if (opcode == Opcode.ELEM_DROP) {
            stack.evaluate(translation.act(DROP, translation.instance, Expr.of(reader.index())));
            return;
        }
        int index = opcode == Opcode.TABLE_INIT ? reader.secondIndex() : reader.index();
        Expr table = translation.instanceClass.table(translation.instance, index);
        NumType address = translation.module.tables().get(index).address();
        switch (opcode) {
            case TABLE_GET -> stack.push(translation.act(GET, table, Exprs.unsigned(stack.pop())));
            case TABLE_SET -> {
                Expr[] operands = stack.pop(2);
                stack.evaluate(translation.act(SET, table, Exprs.unsigned(operands[0]), operands[1]));
            }
            case TABLE_SIZE -> stack.push(Exprs.narrowTo(address, translation.act(SIZE, table)));
            case TABLE_GROW -> {
                Expr[] operands = stack.pop(2);
                stack.push(Exprs.narrowTo(
                        address, translation.act(GROW, table, operands[0], Exprs.unsigned(operands[1]))));
            }
            case TABLE_FILL -> {
                Expr[] operands = stack.pop(3);
                stack.evaluate(translation.act(
                        FILL, table, Exprs.unsigned(operands[0]), operands[1], Exprs.unsigned(operands[2])));
            }
            case TABLE_COPY -> {
                Expr[] operands = stack.pop(3);
                Expr source = translation.instanceClass.table(translation.instance, reader.secondIndex());
                stack.evaluate(translation.act(
                        COPY,
                        table,
                        Exprs.unsigned(operands[0]),
                        Exprs.unsigned(operands[1]),
                        Exprs.unsigned(operands[2]),
                        source));
            }
            default -> {
                Expr[] operands = stack.pop(3);
                stack.evaluate(translation.act(
                        INIT,
                        table,
                        Exprs.unsigned(operands[0]),
                        operands[1],
                        operands[2],
                        translation.instance,
                        Expr.of(reader.index())));
            }
        }
    }
}
