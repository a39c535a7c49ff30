package dev.porcini.wasm.internal.compiler.emit;

import static org.objectweb.asm.Opcodes.*;

import dev.porcini.wasm.internal.compiler.ir.AccessForm;
import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Graph;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.ir.Statement;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import dev.porcini.wasm.internal.runtime.WasmException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes blocks as one method. Every JVM local has one type and is set before the first label, so each stack map frame
 * after the first is the same frame.
 */
class MethodEmitter implements AccessForm.Code {
    private static final String CAUGHT = Type.getInternalName(WasmException.class);

    /** Room on the stack for a frame, an index and a wide value. */
    private static final int SPARE_STACK = 4;

    final MethodVisitor code;
    final Graph graph;

    private final LineTable lines;

    /** By variable and by block. The pieces of one function share these, which keeps their cost linear. */
    private final int[] slots;

    private final @Nullable Label[] labels;

    private final List<Object> frameTypes = new ArrayList<>();
    private final Map<Block, Label> landings = new LinkedHashMap<>();
    private int slotCount;
    private int maxStack;
    private boolean hasFrame;
    private int callSite = Expr.NO_OFFSET;

    MethodEmitter(MethodVisitor code, Graph graph, LineTable lines) {
        this(code, graph, lines, new int[graph.variables.size()], new Label[graph.blocks.size()]);
    }

    MethodEmitter(MethodVisitor code, Graph graph, LineTable lines, int[] slots, @Nullable Label[] labels) {
        this.code = code;
        this.graph = graph;
        this.lines = lines;
        this.slots = slots;
        this.labels = labels;
    }

    /** Writes the whole graph, and returns the size. */
    final int emitWhole() {
        for (Variable variable : graph.variables) {
            declare(variable, variable.id >= graph.parameters.size());
        }
        emitBlocks(graph.blocks);
        return finish();
    }

    /** Gives out the next slot. */
    final int declare(String descriptor) {
        frameTypes.add(Instructions.frameType(descriptor));
        int slot = slotCount;
        slotCount += Kind.of(descriptor, 0).slots();
        return slot;
    }

    final void declare(Variable variable, boolean clear) {
        slots[variable.id] = declare(variable.descriptor);
        if (clear) {
            Instructions.pushConstant(code, variable.kind, 0);
            storeLocal(variable);
        }
    }

    final void loadLocal(Variable variable) {
        code.visitVarInsn(variable.kind.adapt(ILOAD), slots[variable.id]);
    }

    final void storeLocal(Variable variable) {
        code.visitVarInsn(variable.kind.adapt(ISTORE), slots[variable.id]);
    }

    void enter(Block block) {}

    void load(Variable variable) {
        loadLocal(variable);
    }

    void assign(Statement statement, Variable target, Expr value) {
        emit(value);
        storeLocal(target);
    }

    /** Called once a statement has assigned its target on every path. */
    void assigned(Variable target) {}

    void storeCaught() {
        storeLocal(graph.caught());
    }

    /** Where to jump to reach a block. */
    Label destination(Block block) {
        return labelOf(block);
    }

    void jump(Block target) {
        code.visitJumpInsn(GOTO, destination(target));
    }

    final Label labelOf(Block block) {
        Label label = labels[block.index];
        if (label == null) {
            label = new Label();
            labels[block.index] = label;
        }
        return label;
    }

    final void place(Label label, Object... stack) {
        code.visitLabel(label);
        if (hasFrame) {
            code.visitFrame(stack.length == 0 ? F_SAME : F_SAME1, 0, null, stack.length, stack);
        } else {
            code.visitFrame(F_FULL, frameTypes.size(), frameTypes.toArray(), stack.length, stack);
            hasFrame = true;
        }
    }

    final void emitBlocks(List<Block> blocks) {
        for (int i = 0; i < blocks.size(); i++) {
            Block block = blocks.get(i);
            if (block.index > 0) {
                place(labelOf(block));
            }
            Label end = block.handler == null ? null : protect(block.handler);
            callSite = block.callSite;
            enter(block);
            for (int k = 0; k < block.statements.size(); k++) {
                emit(block.statements.get(k));
            }
            emitExit(block, i + 1 < blocks.size() ? blocks.get(i + 1) : null);
            if (end != null) {
                code.visitLabel(end);
            }
        }
        for (Map.Entry<Block, Label> landing : landings.entrySet()) {
            place(landing.getValue(), CAUGHT);
            storeCaught();
            jump(landing.getKey());
        }
    }

    /** Returns the method's size. */
    final int finish() {
        Label end = new Label();
        code.visitLabel(end);
        code.visitMaxs(maxStack + SPARE_STACK, slotCount);
        return end.getOffset();
    }

    private Label protect(Block handler) {
        Label landing = landings.get(handler);
        if (landing == null) {
            landing = new Label();
            landings.put(handler, landing);
        }
        Label start = new Label();
        Label end = new Label();
        code.visitTryCatchBlock(start, end, landing, CAUGHT);
        code.visitLabel(start);
        return end;
    }

    private void emit(Statement statement) {
        Variable target = statement.target;
        Expr condition = statement.condition;
        if (condition == null && target == null) {
            emit(statement.value);
            Instructions.drop(code, statement.value.kind);
        } else if (condition == null) {
            assign(statement, Objects.requireNonNull(target), statement.value);
        } else {
            emitConditional(statement, condition);
        }
        if (target != null) {
            assigned(target);
        }
    }

    private void emitConditional(Statement statement, Expr condition) {
        Label otherwise = new Label();
        emitJump(condition, Expr.opposite(condition.opcode), otherwise);
        if (statement.target == null) {
            emit(statement.value);
            if (statement.value.kind != Kind.VOID) {
                code.visitInsn(ATHROW);
            }
            place(otherwise);
            return;
        }
        Label done = new Label();
        assign(statement, statement.target, statement.value);
        code.visitJumpInsn(GOTO, done);
        place(otherwise);
        assign(statement, statement.target, Objects.requireNonNull(statement.otherwise));
        place(done);
    }

    private void emitExit(Block block, @Nullable Block next) {
        Expr value = block.value;
        Block[] targets = block.targets;
        switch (block.exit) {
            case JUMP -> jumpUnlessNext(targets[0], next);
            case BRANCH -> {
                Expr condition = Objects.requireNonNull(value);
                boolean inverted = targets[0] == next;
                emitJump(
                        condition,
                        inverted ? Expr.opposite(condition.opcode) : condition.opcode,
                        destination(targets[inverted ? 1 : 0]));
                jumpUnlessNext(targets[inverted ? 0 : 1], next);
            }
            case SWITCH -> {
                Label[] cases = new Label[targets.length - 1];
                for (int i = 0; i < cases.length; i++) {
                    cases[i] = destination(targets[i]);
                }
                emit(Objects.requireNonNull(value));
                code.visitTableSwitchInsn(0, cases.length - 1, destination(targets[cases.length]), cases);
            }
            case RETURN -> {
                if (value != null) {
                    emit(value);
                }
                code.visitInsn(value == null ? RETURN : value.kind.adapt(IRETURN));
            }
            case THROW -> {
                emit(Objects.requireNonNull(value));
                code.visitInsn(ATHROW);
            }
        }
    }

    private void jumpUnlessNext(Block target, @Nullable Block next) {
        if (target != next) {
            jump(target);
        }
    }

    private void emitJump(Expr condition, int opcode, Label target) {
        maxStack = Math.max(maxStack, condition.depth);
        for (Expr operand : condition.operands) {
            emit(operand);
        }
        code.visitJumpInsn(opcode, target);
    }

    final void emit(Expr expr) {
        maxStack = Math.max(maxStack, expr.depth);
        if (expr.form == Expr.Form.ACCESS) {
            expr.accessForm().write(expr, this);
            return;
        } else if (expr.form == Expr.Form.NEW) {
            code.visitTypeInsn(NEW, expr.member().owner());
            code.visitInsn(DUP);
        }
        for (Expr operand : expr.operands) {
            emit(operand);
        }
        if (expr.offset != Expr.NO_OFFSET) {
            position(expr.offset);
        }
        switch (expr.form) {
            case CONSTANT -> Instructions.pushConstant(code, expr.kind, expr.constant);
            case VARIABLE -> load(expr.variable());
            case INSTRUCTION -> {
                if (expr.opcode == NEWARRAY) {
                    code.visitIntInsn(NEWARRAY, (int) expr.constant);
                } else {
                    code.visitInsn(expr.opcode);
                }
            }
            case MEMBER, NEW -> Instructions.use(code, expr.member());
            case TYPED -> {
                if (expr.opcode == Opcodes.LDC) {
                    code.visitLdcInsn(Type.getObjectType(expr.className()));
                } else {
                    code.visitTypeInsn(expr.opcode, expr.className());
                }
            }
            case ROTATE -> Instructions.rotateLeft(code, expr.kind, (int) expr.constant);
            case CHECKED, UNCHECKED, ACCESS -> {}
            case CONDITION -> throw new IllegalStateException("a condition is not a value");
            case VECTOR -> throw new IllegalStateException(expr.instruction() + " was not taken apart into lanes");
        }
    }

    @Override
    public final void instruction(int opcode) {
        code.visitInsn(opcode);
    }

    @Override
    public final void constant(long value) {
        Instructions.pushConstant(code, Kind.LONG, value);
    }

    @Override
    public final void member(Member member) {
        Instructions.use(code, member);
    }

    @Override
    public final void instance() {
        code.visitVarInsn(Opcodes.ALOAD, 0);
    }

    @Override
    public final void operand(Expr operand) {
        emit(operand);
    }

    @Override
    public final void position(int offset) {
        Label here = new Label();
        code.visitLabel(here);
        code.visitLineNumber(lines.lineOf(offset, callSite), here);
    }
}
