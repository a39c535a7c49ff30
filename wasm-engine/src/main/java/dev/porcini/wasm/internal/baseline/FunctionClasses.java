package dev.porcini.wasm.internal.baseline;

import dev.porcini.wasm.internal.baseline.classes.GeneratedLoader;
import dev.porcini.wasm.internal.baseline.classes.InstanceClass;
import dev.porcini.wasm.internal.baseline.classes.Linkage;
import dev.porcini.wasm.internal.baseline.classes.Signature;
import dev.porcini.wasm.internal.baseline.emit.ClassEmitter;
import dev.porcini.wasm.internal.baseline.emit.FunctionEmitter;
import dev.porcini.wasm.internal.baseline.ir.Block;
import dev.porcini.wasm.internal.baseline.ir.Expr;
import dev.porcini.wasm.internal.baseline.ir.Graph;
import dev.porcini.wasm.internal.baseline.ir.GraphBuilder;
import dev.porcini.wasm.internal.baseline.ir.Member;
import dev.porcini.wasm.internal.baseline.lowering.CallPolicy;
import dev.porcini.wasm.internal.baseline.lowering.FunctionTranslator;
import dev.porcini.wasm.internal.baseline.simd.VectorConstants;
import dev.porcini.wasm.internal.runtime.Code;
import dev.porcini.wasm.internal.runtime.TailCall;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Generates and names the classes of one function. */
public final class FunctionClasses implements CallPolicy {
    /** The method with the code of a function that makes tail calls, whose {@code run} is a trampoline. */
    public static final String BODY = "body";

    private static final String BASELINE = "Function";
    private static final String INLINABLE = "Inlinable";

    /** Small enough that a piece wastes little room, and a block never outgrows a method. */
    private static final int BLOCK_SIZE = 400;

    private static final Member INSTANCE = Member.field(WasmFunction.class, "instance");
    private static final Member FENCE =
            Member.staticMethod("java/lang/ref/Reference", "reachabilityFence", "(Ljava/lang/Object;)V");

    private final @Nullable Inlining inlining;
    private final @Nullable VectorConstants vectors;
    private final Signature signature;
    private final String name;

    private FunctionClasses(
            @Nullable Inlining inlining, @Nullable VectorConstants vectors, Signature signature, int function) {
        this.vectors = vectors;
        this.inlining = inlining;
        this.signature = signature;
        this.name = classOf(function);
    }

    static String baselineName(int function) {
        return GeneratedLoader.PACKAGE + BASELINE + function;
    }

    static String inlinableName(int function) {
        return GeneratedLoader.PACKAGE + INLINABLE + function;
    }

    static boolean isInlinable(String className) {
        return className.startsWith(Code.GENERATED_PACKAGE + INLINABLE);
    }

    /** The function that a class, named with dots, holds code of, or -1. */
    public static int functionOf(String className) {
        String prefix = Code.GENERATED_PACKAGE + (isInlinable(className) ? INLINABLE : BASELINE);
        if (!className.startsWith(prefix)) {
            return -1;
        }
        int end = className.indexOf('$');
        return Integer.parseInt(className, prefix.length(), end < 0 ? className.length() : end, 10);
    }

    /**
     * Returns the function's own class, and then those of its pieces.
     *
     * @param inlining given for the copy that partial evaluation enters, and null for the baseline's code
     * @param vectors given if the function is to keep vectors in registers
     */
    static List<ClassEmitter> generate(
            Linkage linkage,
            int function,
            @Nullable Inlining inlining,
            @Nullable VectorConstants vectors,
            int splitThreshold) {
        ValidModule.Body body = linkage.module().body(function);
        Signature signature = linkage.signature(linkage.module().functions().get(function));
        FunctionClasses self = new FunctionClasses(inlining, vectors, signature, function);
        Graph graph = FunctionTranslator.translate(linkage, function, self, Math.min(BLOCK_SIZE, splitThreshold));
        String method = body.makesTailCalls() ? BODY : RUN;
        FunctionEmitter.Target target =
                new FunctionEmitter.Target(self.name, signature.className(), method, body, inlining == null);
        List<ClassEmitter> classes = FunctionEmitter.emit(graph, target, splitThreshold);
        ClassEmitter main = classes.getFirst();
        main.addConstructor("()V", 0);
        main.addMethod(signature.call().name(), self.call());
        if (body.makesTailCalls()) {
            main.addStaticMethod(RUN, self.trampoline(), true);
            main.addMethod(signature.tailCall().name(), self.tailCall());
        }
        return classes;
    }

    @Override
    public String classOf(int function) {
        return inlining != null && inlining.isInlinable(function) ? inlinableName(function) : baselineName(function);
    }

    @Override
    public boolean isPartiallyEvaluated() {
        return inlining != null;
    }

    @Override
    public @Nullable VectorConstants vectorConstants() {
        return vectors;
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
        Expr tail = method.hold(
                Signature.TAIL,
                Expr.create(Member.constructor(TailCall.class.getName().replace('.', '/'), "()V")));
        Expr result = method.holdResult(Expr.use(body(), Signature.operands(instance, arguments, tail)));
        Block finished = method.when(Expr.use(Member.method(TailCall.class, "isPending"), tail));
        method.exit(Expr.use(signature.finish(), tail));
        method.start(finished);
        method.exit(result);
        return method.graph;
    }

    /** Continues a chain of tail calls. */
    private Graph tailCall() {
        GraphBuilder method = newMethod();
        method.parameter("L" + name + ";");
        Expr function = method.parameter(Signature.FUNCTION);
        Expr[] arguments = signature.declareParameters(method);
        Expr tail = method.parameter(Signature.TAIL);
        Block shallow = method.when(Expr.use(Member.method(TailCall.class, "isTooDeep"), tail));
        method.exit(Expr.use(signature.defer(), Signature.operands(List.of(function), arguments, tail)));
        method.start(shallow);
        exitKeeping(
                function, method, Expr.use(body(), Signature.operands(List.of(instanceOf(function)), arguments, tail)));
        return method.graph;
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
