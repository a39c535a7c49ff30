package dev.porcini.wasm.internal.compiler.lowering;

import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.compiler.abi.Boxes;
import dev.porcini.wasm.internal.compiler.abi.InstanceClass;
import dev.porcini.wasm.internal.compiler.abi.Linkage;
import dev.porcini.wasm.internal.compiler.abi.Signature;
import dev.porcini.wasm.internal.compiler.abi.StructClass;
import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Graph;
import dev.porcini.wasm.internal.compiler.ir.GraphBuilder;
import dev.porcini.wasm.internal.compiler.ir.HeapBudget;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.ir.Statement;
import dev.porcini.wasm.internal.compiler.loader.Version;
import dev.porcini.wasm.internal.compiler.simd.VectorConstants;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** What the families of instructions share while one function is translated. */
final class Translation {
    private static final String TRAP_KIND = Type.getInternalName(TrapKind.class);
    private static final Member TRAP = Member.staticMethod(
            Type.getInternalName(Trap.class), "of", "(L" + TRAP_KIND + ";)" + Trap.class.descriptorString());

    /** Why a function is in the graph. */
    enum Role {
        /** The graph is its own. */
        HOST,
        /** It stands in the place of a call. */
        LEAF,
        /** Tail calls jump to it. */
        TAIL_CALLEE
    }

    final ModuleEnvironment environment;
    final Linkage linkage;
    final ValidModule module;
    final InstanceClass instanceClass;
    final int function;
    final Role role;

    /** The function whose class this code goes into. */
    final int hostFunction;

    final VariablePool variables;
    final Signature signature;
    final InstructionReader reader;
    final GraphBuilder code;
    final OperandStack stack;
    final Expr instance;
    final Expr[] parameters;

    /** The chain of tail calls, in a function that makes any. */
    final @Nullable Expr tail;

    final VectorForm vectorForm;

    /** Given if vectors stay in registers in this function. */
    final @Nullable VectorConstants vectorConstants;

    /** The boxed locals of the call that a resumed version finishes. */
    final @Nullable Expr handedLocals;

    Translation(ModuleEnvironment environment, CallPolicy policy, int blockSize, VectorForm vectorForm) {
        this.vectorForm = vectorForm;
        Version version = policy.version();
        vectorConstants = version.usesRegisters()
                ? Objects.requireNonNull(policy.vectorTier()).constants()
                : null;
        this.environment = environment;
        this.linkage = environment.linkage();
        this.module = linkage.module();
        this.instanceClass = linkage.instanceClass();
        function = version.function();
        hostFunction = function;
        role = Role.HOST;
        signature = linkage.signature(module.functions().get(function));
        ValidModule.Body body = module.body(function);
        reader = new InstructionReader(module.bytes(), body.start(), Features.ALL);
        HeapBudget budget = HeapBudget.forBody(body.end() - body.start());
        code = new GraphBuilder(new Graph(signature.resultKind().descriptor(), budget), blockSize);
        stack = new OperandStack(code, vectorForm);
        variables = new VariablePool(code.graph);
        instance = code.parameter(InstanceClass.DESCRIPTOR);
        parameters = signature.declareParameters(code);
        tail = body.makesTailCalls() ? code.parameter(Signature.TAIL) : null;
        handedLocals = version.form() == Version.Form.RESUMED ? code.parameter(Boxes.ARRAY) : null;
        // The root of a split function must hold the entry, so that stays empty.
        code.start(new Block());
    }

    /** For another function in the same graph, which the host {@link #canTakeIn}. */
    Translation(Translation host, int function, Role role, OperandStack stack, VariablePool variables) {
        this.function = function;
        this.role = role;
        this.stack = stack;
        this.variables = variables;
        environment = host.environment;
        linkage = host.linkage;
        module = host.module;
        instanceClass = host.instanceClass;
        hostFunction = host.function;
        code = host.code;
        instance = host.instance;
        tail = host.tail;
        vectorForm = VectorForm.HALVES;
        vectorConstants = null;
        handedLocals = null;
        signature = signatureOf(function);
        reader = new InstructionReader(module.bytes(), module.body(function).start(), Features.ALL);
        parameters = new Expr[Kind.parts(signature.params())];
        int next = 0;
        for (ValType type : signature.params()) {
            for (int part = 0; part < Kind.parts(type); part++) {
                parameters[next++] = variables.take(Kind.of(type).descriptor()).value;
            }
        }
        code.graph.hasInlinedCode = true;
    }

    Signature signatureOf(int callee) {
        return linkage.signature(module.functions().get(callee));
    }

    /** Whether another function's code can stand in this graph, where vectors are halves and parameters are variables. */
    boolean canTakeIn(int callee, int mostLocals) {
        ValidModule.Body body = module.body(callee);
        InstructionReader declarations = new InstructionReader(module.bytes(), body.start(), Features.ALL);
        long locals = 0;
        for (int runs = declarations.u32(); runs > 0; runs--) {
            locals += declarations.u32();
            declarations.valType();
        }
        return locals <= mostLocals
                && !body.computesOnVectors()
                && signatureOf(callee).packedParams() == null;
    }

    /** Moves another function's top operands to this one's parameters, and runs the effects of those below. */
    void takeArguments(OperandStack caller) {
        for (int part = parameters.length - 1; part >= 0; part--) {
            caller.emit(Statement.assign(parameters[part].variable(), caller.popTest()));
        }
        caller.runEffects();
    }

    /** The type that the present instruction's first index names. */
    DefinedType type() {
        return module.type(reader.index());
    }

    /** A call that may trap or change something, and that shows as the present instruction in a stack trace. */
    Expr act(Member method, Expr... operands) {
        return Expr.use(method, Expr.ACTS, reader.offset(), operands);
    }

    Expr trap(TrapKind kind) {
        return act(TRAP, Expr.use(Member.staticField(TRAP_KIND, kind.name(), "L" + TRAP_KIND + ";")));
    }

    void trapIf(Expr condition, TrapKind kind) {
        stack.emit(Statement.throwIf(condition, trap(kind)));
    }

    /** Traps if an atom is null. */
    void requireNonNull(Expr reference, TrapKind kind) {
        trapIf(Expr.condition(Opcodes.IFNULL, reference), kind);
    }

    /** A new struct with the top operands as its parts. */
    Expr popStruct(StructClass struct, int parts) {
        Expr[] values = stack.popPure(parts);
        Expr object = stack.hold(struct.descriptor(), struct.create());
        struct.fill(code, object, values);
        return object;
    }
}
