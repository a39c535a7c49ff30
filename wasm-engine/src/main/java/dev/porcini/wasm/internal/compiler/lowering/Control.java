package dev.porcini.wasm.internal.compiler.lowering;

import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.compiler.abi.StructClass;
import dev.porcini.wasm.internal.compiler.bounds.CheckedRanges;
import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.GraphBuilder;
import dev.porcini.wasm.internal.compiler.ir.HeapBudget;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Blocks, loops, conditionals and branches. */
final class Control {
    private static final FuncType EMPTY = new FuncType(List.of(), List.of());

    private final Translation translation;
    private final InstructionReader reader;
    private final GraphBuilder code;
    private final OperandStack stack;
    private final LocalVariables locals;
    private final StopChecks stopChecks;
    private final @Nullable OnStackReplacement replacement;
    private final boolean isPartiallyEvaluated;
    private final CheckedRanges checkedRanges;
    private final List<Construct> open = new ArrayList<>();

    /** The loop in which nothing but the opening of blocks has come so far, and the offset at which that ends. */
    private @Nullable Construct bareLoop;

    private int bareUntil;

    /** A legacy {@code catch} keeps its exception, which is no local. */
    private boolean hasMetLegacyTry;

    Control(
            Translation translation,
            LocalVariables locals,
            StopChecks stopChecks,
            @Nullable OnStackReplacement replacement,
            boolean isPartiallyEvaluated) {
        this.replacement = replacement;
        this.stopChecks = stopChecks;
        this.isPartiallyEvaluated = isPartiallyEvaluated;
        this.translation = translation;
        this.locals = locals;
        checkedRanges = locals.checkedRanges();
        reader = translation.reader;
        code = translation.code;
        stack = translation.stack;
        // To return from an inlined leaf is to leave a block.
        Opcode outermost = translation.role == Translation.Role.LEAF ? Opcode.BLOCK : Opcode.RETURN;
        open.add(new Construct(outermost, new FuncType(List.of(), translation.signature.results()), 0, 0, null));
    }

    boolean isFinished() {
        return open.isEmpty();
    }

    Construct at(int depth) {
        return open.get(open.size() - 1 - depth);
    }

    void unreachable() {
        stack.runEffects();
        code.end(Block.Exit.THROW, translation.trap(TrapKind.UNREACHABLE));
    }

    void block() {
        open(Opcode.BLOCK);
        if (reader.offset() == bareUntil) {
            bareUntil = reader.position();
        }
    }

    Construct open(Opcode opcode) {
        ValType result = reader.resultType();
        FuncType type = reader.hasTypeIndex()
                ? translation.type().asFunc()
                : result == null ? EMPTY : new FuncType(List.of(), List.of(result));
        stack.settle();
        Construct construct = new Construct(
                opcode, type, stack.height() - Kind.parts(type.params()), reader.offset(), code.handler());
        code.graph.budget.charge(construct.price());
        open.add(construct);
        hasMetLegacyTry |= opcode == Opcode.TRY;
        return construct;
    }

    void loop() {
        Construct loop = open(Opcode.LOOP);
        stack.moveTo(loop.base, stack.popWhole(loop.arity()));
        stack.reset(loop.base, loop.type.params());
        loop.outerLoopStart = checkedRanges.setLoopStart(loop.start);
        if (replacement == null) {
            code.start(loop.label);
        } else {
            replacement.startLoop(loop.label, stack.height() == 0 && !hasMetLegacyTry);
        }
        stopChecks.enterLoop();
        bareLoop = loop.arity() == 0 ? loop : null;
        bareUntil = reader.position();
    }

    void startIf() {
        Expr test = stack.popTest();
        Construct conditional = open(Opcode.IF);
        conditional.arguments = stack.top(stack.height() - conditional.base);
        conditional.alternative = when(test);
    }

    /** Branches as {@link GraphBuilder#when} does, and marks the way that a hint says is seldom taken. */
    private Block when(Expr test) {
        int hint = translation.environment.hints().branch(reader.offset());
        Block whenTrue = new Block();
        Block whenFalse = new Block();
        whenTrue.unlikely = hint == 0;
        whenFalse.unlikely = hint == 1;
        code.branch(test, whenTrue, whenFalse);
        code.start(whenTrue);
        return whenFalse;
    }

    void startElse() {
        Construct conditional = at(0);
        leaveArm(conditional);
        startArm(conditional, Objects.requireNonNull(conditional.alternative));
        conditional.alternative = null;
        stack.push(conditional.type.params(), conditional.arguments);
    }

    /** Ends an arm that another follows. */
    void leaveArm(Construct construct) {
        if (code.isReachable()) {
            transfer(construct);
        }
    }

    /** Starts code that control reaches from the construct's start, or from anywhere within it. */
    void startArm(Construct construct, Block block) {
        code.start(block);
        stack.truncate(construct.base);
        checkedRanges.forgetAfter(construct.start);
    }

    /** Takes the innermost construct off, so that labels are relative to what surrounds it. */
    Construct close() {
        if (at(0).opcode == Opcode.IF && at(0).alternative != null) {
            startElse();
        }
        at(0).isClosed = true;
        code.graph.budget.refund(at(0).price());
        return open.removeLast();
    }

    /** Continues after a closed construct. */
    void resume(Construct construct) {
        if (construct.opcode == Opcode.LOOP) {
            checkedRanges.setLoopStart(construct.outerLoopStart);
        } else if (construct.opcode == Opcode.RETURN) {
            leaveArm(construct);
        } else if (construct.firstBranch != Construct.NEVER) {
            leaveArm(construct);
            code.start(construct.label);
            stack.reset(construct.base, construct.type.results());
            checkedRanges.forgetAfter(construct.firstBranch);
        }
    }

    /** Translates {@code br}, which only the instruction before it leads to. So it can rely on what that one did. */
    void branch(int depth) {
        Construct target = at(depth);
        JumpTable table = stopChecks.allowsSkippingLoopStart() ? target.jumpTable : null;
        Expr selector = table == null ? null : locals.constantJustSet(table.local());
        Construct direct = table == null || selector == null ? target : table.targetFor((int) selector.constant);
        if (direct.isClosed && !isPartiallyEvaluated) {
            stopChecks.beforeJumpBack();
        }
        // A jump back to a case makes a loop with two entries, which HotSpot takes and partial evaluation does not.
        transfer(direct.isClosed && isPartiallyEvaluated ? target : direct);
    }

    /** Goes to a catch clause's label. Control comes from any call in the body, so nothing that the body did is known. */
    void branchFromHandler(int depth) {
        transfer(at(depth));
    }

    void exit() {
        transfer(open.getFirst());
    }

    /** Goes to a label with the top operands. */
    private void transfer(Construct target) {
        if (target.arity() > 1 && code.handler() != null) {
            // Moving one value can overwrite an operand that the handler needs, if a later value's call throws.
            stack.runEffects();
        }
        Expr[] values = target.opcode == Opcode.RETURN ? stack.pop(target.arity()) : stack.popWhole(target.arity());
        stack.runEffects();
        transfer(target, values);
    }

    /** Goes to a label without touching the operand stack, whose effects have all run. */
    private void transfer(Construct target, Expr[] values) {
        if (target.opcode != Opcode.RETURN) {
            stack.moveTo(target.base, values);
            code.jump(labelOf(target));
            return;
        }
        StructClass packed = translation.signature.packedResults();
        if (packed == null) {
            code.exit(values.length == 0 ? null : values[0]);
        } else {
            Variable results = stack.temporary(packed.descriptor());
            code.assign(results, packed.create());
            packed.fill(code, results.value, stack.halvesOf(values));
            code.exit(results.value);
        }
    }

    private Block labelOf(Construct target) {
        // A handler is translated after its body, but can be entered before any of that has run.
        target.firstBranch = Math.min(target.firstBranch, reader.offset());
        return target.label;
    }

    void branchIf(Expr test, int depth) {
        Construct target = at(depth);
        stack.runEffects();
        Expr[] values = stack.makeAtoms(target.arity());
        Block next = when(test);
        transfer(target, values);
        code.start(next);
    }

    void branchTable() {
        // The targets are listed here, in the switches and in a jump table, and each has four bytes of code.
        code.graph.budget.charge(8L * HeapBudget.REFERENCE * reader.labelCount());
        Expr selector = reader.labelCount() > Switches.MAX_CASES ? stack.share(stack.pop()) : stack.pop();
        stack.runEffects();
        Expr[] values = stack.makeAtoms(at(reader.index()).arity());
        if (values.length == 0) {
            noteJumpTable(locals.localOf(selector));
        }
        Map<Construct, Block> edges = new LinkedHashMap<>();
        Block[] targets = new Block[reader.labelCount() + 1];
        for (int i = 0; i < targets.length; i++) {
            Construct target = at(i < reader.labelCount() ? reader.label(i) : reader.index());
            Block edge = edges.get(target);
            if (edge == null) {
                edge = new Block();
                edges.put(target, edge);
            }
            targets[i] = edge;
        }
        Switches.end(code, selector, targets);
        for (Map.Entry<Construct, Block> edge : edges.entrySet()) {
            code.start(edge.getValue());
            transfer(edge.getKey(), values);
        }
    }

    private void noteJumpTable(int local) {
        Construct loop = bareLoop;
        if (loop == null || local < 0 || !isOneLocalGet(bareUntil, reader.offset())) {
            return;
        }
        List<Construct> targets = new ArrayList<>();
        for (int i = 0; i <= reader.labelCount(); i++) {
            targets.add(at(i < reader.labelCount() ? reader.label(i) : reader.index()));
        }
        loop.jumpTable = new JumpTable(local, targets);
    }

    private boolean isOneLocalGet(int from, int to) {
        InstructionReader between = new InstructionReader(translation.module.bytes(), from, Features.ALL);
        return between.next() == Opcode.LOCAL_GET && between.position() == to;
    }
}
