package dev.porcini.wasm.internal.compiler;

import dev.porcini.wasm.internal.compiler.abi.InstanceClass;
import dev.porcini.wasm.internal.compiler.abi.Linkage;
import dev.porcini.wasm.internal.compiler.abi.Signature;
import dev.porcini.wasm.internal.compiler.emit.ClassEmitter;
import dev.porcini.wasm.internal.compiler.emit.FunctionEmitter;
import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Graph;
import dev.porcini.wasm.internal.compiler.ir.GraphBuilder;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.lanes.Scalarization;
import dev.porcini.wasm.internal.compiler.loader.StoredClasses;
import dev.porcini.wasm.internal.compiler.loader.Version;
import dev.porcini.wasm.internal.compiler.loader.Version.Form;
import dev.porcini.wasm.internal.compiler.lowering.CallPolicy;
import dev.porcini.wasm.internal.compiler.lowering.FunctionTranslator;
import dev.porcini.wasm.internal.compiler.lowering.ModuleEnvironment;
import dev.porcini.wasm.internal.compiler.lowering.VectorForm;
import dev.porcini.wasm.internal.compiler.passes.Passes;
import dev.porcini.wasm.internal.compiler.simd.VectorRegisters;
import dev.porcini.wasm.internal.compiler.simd.VectorTier;
import dev.porcini.wasm.internal.runtime.TailCall;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Generates the classes of one version of a function. */
final class FunctionClasses implements CallPolicy {
    /** Small enough that a piece wastes little room, and a block never outgrows a method. */
    private static final int BLOCK_SIZE = 400;

    private static final Member INSTANCE = Member.field(WasmFunction.class, "instance");
    private static final Member FENCE =
            Member.staticMethod("java/lang/ref/Reference", "reachabilityFence", "(Ljava/lang/Object;)V");
    private static final Member NEW_CHAIN = Member.constructor(Type.getInternalName(TailCall.class), "()V");
    private static final Member IS_TOO_DEEP = Member.method(TailCall.class, "isTooDeep");

    private final ModuleEnvironment environment;
    private final Linkage linkage;
    private final Version version;
    private final @Nullable Inlining inlining;
    private final @Nullable VectorTier vectorTier;
    private final Signature signature;
    private final String name;

    /**
     * @param inlining given for the copy that partial evaluation enters
     * @param vectorTier given if the function has versions that keep vectors in registers
     */
    FunctionClasses(
            ModuleEnvironment environment,
            Version version,
            @Nullable Inlining inlining,
            @Nullable VectorTier vectorTier) {
        this.environment = environment;
        this.linkage = environment.linkage();
        this.version = version;
        this.inlining = inlining;
        this.vectorTier = vectorTier;
        signature = linkage.signature(linkage.module().functions().get(version.function()));
        name = linkage.className(version);
    }

    /** The baseline's classes as every JVM can run them. */
    static List<ClassEmitter> portable(ModuleEnvironment environment, int function, int splitThreshold) {
        return new FunctionClasses(environment, new Version(Form.BASELINE, function), null, null)
                .generate(splitThreshold);
    }

    static boolean hasVectorVersions(ValidModule.Body body, StoredClasses stored) {
        return stored.hasGates() && VectorRegisters.serve(body);
    }

    /** The method that holds the function's code. */
    static String methodOf(ValidModule.Body body, boolean hasVectorVersions) {
        return body.makesTailCalls() || hasVectorVersions ? BODY : RUN;
    }

    /** Returns the version's own class, and then those of its pieces. */
    List<ClassEmitter> generate(int splitThreshold) {
        ValidModule.Body body = linkage.module().body(version.function());
        Graph graph = lower(body, Math.min(BLOCK_SIZE, splitThreshold));
        Passes.run(graph, linkage.module(), version);
        String method = methodOf(body, vectorTier != null);
        String superName = version.usesRegisters() ? ClassEmitter.OBJECT : signature.className();
        FunctionEmitter.Target target = new FunctionEmitter.Target(name, superName, method, body, inlining == null);
        List<ClassEmitter> classes = FunctionEmitter.emit(graph, target, splitThreshold);
        if (version.usesRegisters()) {
            return classes;
        }
        ClassEmitter main = classes.getFirst();
        main.addConstructor("()V", 0);
        main.addMethod(signature.call().name(), call());
        if (body.makesTailCalls()) {
            main.addStaticMethod(RUN, trampoline(), true);
            main.addMethod(signature.tailCall().name(), tailCall());
            main.addStaticMethod(CONTINUE, continueChain(), true);
        } else if (vectorTier != null) {
            main.addStaticMethod(RUN, choice(vectorTier.gate(version.function())), true);
        }
        return classes;
    }

    private Graph lower(ValidModule.Body body, int blockSize) {
        if (version.usesRegisters()) {
            return FunctionTranslator.translate(environment, this, blockSize, VectorForm.REGISTERS);
        }
        if (body.computesOnVectors() && Scalarization.maySuit(body)) {
            Graph graph = FunctionTranslator.translate(environment, this, blockSize, VectorForm.LANES);
            if (Scalarization.run(graph, environment.access(), blockSize)) {
                return graph;
            }
        }
        return FunctionTranslator.translate(environment, this, blockSize, VectorForm.HALVES);
    }

    @Override
    public Version version() {
        return version;
    }

    @Override
    public String classOf(int function) {
        boolean inlines = inlining != null && inlining.isInlinable(function);
        return linkage.className(new Version(inlines ? Form.INLINABLE : Form.BASELINE, function));
    }

    @Override
    public @Nullable VectorTier vectorTier() {
        return vectorTier;
    }

    /** Calls the version that the gate chooses. */
    private Graph choice(Expr gate) {
        GraphBuilder method = newMethod();
        List<Expr> instance = List.of(method.parameter(InstanceClass.DESCRIPTOR));
        Expr[] operands = Signature.operands(instance, signature.declareParameters(method));
        String descriptor = signature.descriptor(InstanceClass.DESCRIPTOR, "");
        String registers = linkage.className(new Version(Form.REGISTERS, version.function()));
        Block refused = method.when(Expr.use(VectorTier.ADMITS, gate));
        method.exit(Expr.use(Member.staticMethod(registers, BODY, descriptor), operands));
        method.start(refused);
        method.exit(Expr.use(Member.staticMethod(name, BODY, descriptor), operands));
        return method.graph;
    }

    private Graph call() {
        GraphBuilder method = newMethod();
        method.parameter("L" + name + ";");
        Expr function = method.parameter(Signature.FUNCTION);
        List<Expr> instance = List.of(instanceOf(function));
        Member run = Member.staticMethod(name, RUN, signature.descriptor(InstanceClass.DESCRIPTOR, ""));
        exitKeeping(function, method, Expr.use(run, Signature.operands(instance, signature.declareParameters(method))));
        return method.graph;
    }

    /** Starts a chain of tail calls, and finishes it if any was deferred. */
    private Graph trampoline() {
        GraphBuilder method = newMethod();
        List<Expr> instance = List.of(method.parameter(InstanceClass.DESCRIPTOR));
        Expr[] arguments = signature.declareParameters(method);
        Expr tail = method.hold(Signature.TAIL, Expr.create(NEW_CHAIN));
        Expr result = method.holdResult(Expr.use(body(), Signature.operands(instance, arguments, tail)));
        Block finished = method.when(Expr.use(Signature.IS_PENDING, tail));
        method.exit(Expr.use(signature.finish(), tail));
        method.start(finished);
        method.exit(result);
        return method.graph;
    }

    /** Continues a chain of tail calls through a reference. */
    private Graph tailCall() {
        GraphBuilder method = newMethod();
        method.parameter("L" + name + ";");
        Expr function = method.parameter(Signature.FUNCTION);
        Expr[] arguments = signature.declareParameters(method);
        Expr tail = method.parameter(Signature.TAIL);
        deferIfTooDeep(method, function, arguments, tail);
        exitKeeping(
                function, method, Expr.use(body(), Signature.operands(List.of(instanceOf(function)), arguments, tail)));
        return method.graph;
    }

    /** Continues a chain of tail calls within the instance. */
    private Graph continueChain() {
        GraphBuilder method = newMethod();
        Expr instance = method.parameter(InstanceClass.DESCRIPTOR);
        Expr[] arguments = signature.declareParameters(method);
        Expr tail = method.parameter(Signature.TAIL);
        deferIfTooDeep(method, linkage.instanceClass().function(instance, version.function()), arguments, tail);
        method.exit(Expr.use(body(), Signature.operands(List.of(instance), arguments, tail)));
        return method.graph;
    }

    private void deferIfTooDeep(GraphBuilder method, Expr function, Expr[] arguments, Expr tail) {
        Block shallow = method.when(Expr.use(IS_TOO_DEEP, tail));
        method.exit(Expr.use(signature.defer(), Signature.operands(List.of(function), arguments, tail)));
        method.start(shallow);
    }

    /**
     * Returns a call's result, and keeps the function reachable until then. Compiled code may hold only the address of its
     * memory, which does not keep it mapped, and the table that it was called through may have been its last owner.
     */
    private static void exitKeeping(Expr function, GraphBuilder method, Expr call) {
        Expr result = method.holdResult(call);
        method.evaluate(Expr.use(FENCE, function));
        method.exit(result);
    }

    private Member body() {
        return Member.staticMethod(name, BODY, signature.descriptor(InstanceClass.DESCRIPTOR, Signature.TAIL));
    }

    private GraphBuilder newMethod() {
        return new GraphBuilder(signature.resultKind().descriptor());
    }

    private static Expr instanceOf(Expr function) {
        return Expr.cast(InstanceClass.NAME, Expr.use(INSTANCE, function));
    }
}
