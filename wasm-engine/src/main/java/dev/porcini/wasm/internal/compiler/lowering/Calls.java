package dev.porcini.wasm.internal.compiler.lowering;

import dev.porcini.wasm.internal.compiler.abi.InstanceClass;
import dev.porcini.wasm.internal.compiler.abi.Signature;
import dev.porcini.wasm.internal.compiler.abi.StructClass;
import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Exprs;
import dev.porcini.wasm.internal.compiler.ir.GraphBuilder;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.ir.Statement;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import dev.porcini.wasm.internal.runtime.Table;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Direct, indirect and tail calls. */
final class Calls {
    private static final Member CALLEE = Member.method(Table.class, "callee");
    private static final Member CALLEE64 = Member.method(Table.class, "callee64");
    private static final Member CHECKED_AS = Member.method(WasmFunction.class, "checkedAs");
    private static final Member INDEX_IN = Member.method(WasmFunction.class, "indexIn");

    /** Each guess at a callee repeats the arguments. */
    private static final int MAX_GUESSED_PARTS = 8;

    private final Translation translation;
    private final OperandStack stack;
    private final GraphBuilder code;
    private final Callees callees;
    private final CallPolicy policy;
    private final LocalVariables locals;
    private final StopChecks stopChecks;
    private final Block start = new Block();

    /** How the functions in one graph reach those that they call directly. */
    record Callees(CallPolicy policy, LeafInliner leaves, TailCallGroup group) {}

    Calls(Translation translation, Callees callees, LocalVariables locals, StopChecks stopChecks) {
        this.translation = translation;
        this.callees = callees;
        this.locals = locals;
        this.stopChecks = stopChecks;
        policy = callees.policy();
        stack = translation.stack;
        code = translation.code;
        code.start(start);
    }

    void direct(boolean isTail) {
        int callee = translation.reader.index();
        ValidModule module = translation.module;
        if (!isTail && callee >= module.importedFunctions() && callees.leaves().takes(callee)) {
            callees.leaves().inline(translation, callee, callees);
            return;
        }
        stopChecks.beforeCall();
        if (isTail && (callee == translation.function || callees.group().contains(callee))) {
            jumpTo(callees.group().memberFor(callee));
            return;
        }
        Signature signature = translation.linkage.signature(module.functions().get(callee));
        if (callee < module.importedFunctions()) {
            Expr imported = translation.instanceClass.function(translation.instance, callee);
            through(signature.codeOf(imported), imported, signature, isTail, false);
        } else if (isTail && module.body(callee).makesTailCalls()) {
            Member next = Member.staticMethod(
                    policy.classOf(callee),
                    CallPolicy.CONTINUE,
                    signature.descriptor(InstanceClass.DESCRIPTOR, Signature.TAIL));
            call(next, List.of(translation.instance), signature, true, Objects.requireNonNull(translation.tail));
        } else {
            // Even in tail position: a callee that makes no tail calls adds one frame at most.
            call(run(callee, signature), List.of(translation.instance), signature, isTail);
        }
    }

    void indirect(boolean isTail) {
        Expr table = translation.instanceClass.table(translation.instance, translation.reader.secondIndex());
        Expr index = stack.pop();
        Expr callee = translation.act(index.kind == Kind.INT ? CALLEE : CALLEE64, table, index);
        // The JVM casts the code to its signature's class in any case. Where that tells the type, it is the only check.
        boolean checksByClass = Signature.identifies(translation.type()) && !policy.isPartiallyEvaluated();
        throughVariable(
                checksByClass ? callee : translation.act(CHECKED_AS, callee, typeConstant()), isTail, checksByClass);
    }

    private Expr typeConstant() {
        return translation.linkage.constant(translation.type());
    }

    void byReference(boolean isTail) {
        Expr reference = stack.popAtom();
        translation.requireNonNull(reference, TrapKind.NULL_FUNCTION);
        throughVariable(Expr.cast(Type.getInternalName(WasmFunction.class), reference), isTail, false);
    }

    /** Adds the block for tail calls of the graph's own function, now that all its locals are known. */
    void finish() {
        Block restart = callees.group().restart();
        if (restart != null) {
            code.start(restart);
            locals.clearLocals();
            code.jump(start);
        }
    }

    private void throughVariable(Expr callee, boolean isTail, boolean checksByClass) {
        stopChecks.beforeCall();
        Signature signature = translation.linkage.signature(translation.type());
        Expr function = stack.hold(Signature.FUNCTION, callee);
        Expr calleeCode = checksByClass
                ? translation.act(signature.checkedCode(), function, typeConstant())
                : signature.codeOf(function);
        boolean opaque = policy.isPartiallyEvaluated();
        List<Integer> guesses = isTail || opaque || Kind.parts(signature.params()) > MAX_GUESSED_PARTS
                ? List.of()
                : translation.environment.likelyCallees().at(translation.reader.offset(), translation.type());
        if (guesses.isEmpty()) {
            through(calleeCode, function, signature, isTail, opaque);
        } else {
            throughGuesses(calleeCode, function, signature, guesses);
        }
    }

    /** Tests for each guess and calls it directly, which HotSpot can inline, and calls any other function virtually. */
    private void throughGuesses(Expr calleeCode, Expr function, Signature signature, List<Integer> guesses) {
        Expr[] arguments = stack.popAtoms(Kind.parts(signature.params()));
        stack.runEffects();
        Expr index = stack.hold(Expr.use(INDEX_IN, function, translation.instance));
        Kind kind = signature.resultKind();
        Variable result = kind == Kind.VOID ? null : stack.temporary(kind.descriptor());
        Block done = new Block();
        for (int guess : guesses) {
            Block other = code.when(Exprs.compare(Opcodes.IFEQ, index, Expr.of(guess)));
            callInto(result, invocation(run(guess, signature), List.of(translation.instance), arguments));
            code.jump(done);
            code.start(other);
        }
        callInto(result, invocation(signature.call(), List.of(calleeCode, function), arguments));
        code.start(done);
        if (result != null) {
            pushResults(signature, result.value);
        }
    }

    private void callInto(@Nullable Variable result, Expr call) {
        code.add(result == null ? Statement.evaluate(call) : Statement.assign(result, call));
    }

    private Member run(int function, Signature signature) {
        return signature.run(policy.classOf(function), CallPolicy.RUN);
    }

    private void through(Expr calleeCode, Expr function, Signature signature, boolean isTail, boolean opaque) {
        List<Expr> receivers = List.of(calleeCode, function);
        if (isTail) {
            call(signature.tailCall(), receivers, signature, true, Objects.requireNonNull(translation.tail));
        } else if (opaque) {
            call(signature.callOpaque(), List.of(function), signature, false);
        } else {
            call(signature.call(), receivers, signature, false);
        }
    }

    private void call(Member method, List<Expr> before, Signature signature, boolean isTail, Expr... after) {
        int parts = Kind.parts(signature.params());
        if (isTail) {
            stack.runEffects();
        }
        StructClass packed = signature.packedParams();
        Expr[] arguments = packed == null ? stack.pop(parts) : new Expr[] {translation.popStruct(packed, parts)};
        Expr call = invocation(method, before, arguments, after);
        if (isTail) {
            // The caller's handlers are gone by the time the callee runs.
            Block handler = code.handler();
            code.setHandler(null);
            code.exit(call);
            code.setHandler(handler);
        } else if (call.kind == Kind.VOID) {
            stack.evaluate(call);
        } else {
            pushResults(signature, call);
        }
    }

    private Expr invocation(Member method, List<Expr> before, Expr[] arguments, Expr... after) {
        return Expr.use(
                method,
                Expr.ACTS | Expr.CALLS,
                translation.reader.offset(),
                Signature.operands(before, arguments, after));
    }

    private void pushResults(Signature signature, Expr returned) {
        StructClass results = signature.packedResults();
        if (results == null) {
            stack.push(returned);
        } else {
            stack.push(
                    signature.results(),
                    results.read(stack.hold(results.descriptor(), Expr.cast(results.name(), returned))));
        }
    }

    private void jumpTo(TailCallGroup.Member callee) {
        if (callee.translation() == translation) {
            for (int index = translation.signature.params().size() - 1; index >= 0; index--) {
                locals.setLocal(index);
            }
            stack.runEffects();
        } else {
            callee.translation().takeArguments(stack);
        }
        code.jump(callee.entry());
    }
}
