package dev.porcini.wasm.internal.compiler.lowering;

import dev.porcini.wasm.internal.binary.CatchClause;
import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.HeapBudget;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An open block, loop, {@code if} or {@code try}, or the function itself. */
final class Construct {
    static final int NEVER = Integer.MAX_VALUE;

    final Opcode opcode;
    final FuncType type;

    /** The height of the operand stack below the parameters. */
    final int base;

    /** The offset of the instruction that opened it. */
    final int start;

    /** A loop's header, or the block after anything else. */
    final Block label = new Block();

    /** The offset of the first instruction from which control goes to the label. */
    int firstBranch = NEVER;

    /** An {@code if}'s second arm, or a legacy {@code try}'s next test, until it is started. */
    @Nullable
    Block alternative;

    /** The parameters, which the second arm of an {@code if} needs again. */
    Expr[] arguments = {};

    int outerLoopStart;

    /** For a loop, what it starts with, if that is a switch on a local. */
    @Nullable
    JumpTable jumpTable;

    boolean isClosed;

    /** The handlers in force around this construct, and in its present arm. */
    final @Nullable Block outerHandler;

    @Nullable
    Block innerHandler;

    List<CatchClause> catches = List.of();

    /** The exception that a legacy {@code catch} is handling. */
    @Nullable
    Variable exception;

    Construct(Opcode opcode, FuncType type, int base, int start, @Nullable Block handler) {
        this.opcode = opcode;
        this.type = type;
        this.base = base;
        this.start = start;
        this.outerHandler = handler;
        this.innerHandler = handler;
    }

    /** The heap that it takes while it is open. An {@code if} keeps its parameters, which may have two parts each. */
    int price() {
        return HeapBudget.CONSTRUCT
                + (opcode == Opcode.IF
                        ? 2 * HeapBudget.REFERENCE * type.params().size()
                        : 0);
    }

    /** The number of operands that a branch to the label carries. */
    int arity() {
        return Kind.parts(opcode == Opcode.LOOP ? type.params() : type.results());
    }
}
