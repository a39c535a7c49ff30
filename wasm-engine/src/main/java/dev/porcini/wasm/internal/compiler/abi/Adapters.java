package dev.porcini.wasm.internal.compiler.abi;

import dev.porcini.wasm.internal.compiler.emit.ClassEmitter;
import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Graph;
import dev.porcini.wasm.internal.compiler.ir.GraphBuilder;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.ir.Statement;
import dev.porcini.wasm.internal.runtime.Code;
import dev.porcini.wasm.internal.runtime.StructLayout;
import dev.porcini.wasm.internal.runtime.TailCall;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Generates a signature's classes, which convert between its unboxed calls and the runtime's boxed ones. */
final class Adapters {
    static final Member CODE = Member.method(WasmFunction.class, "code");

    private static final String OBJECT = Kind.REFERENCE.descriptor();
    private static final Member MISMATCH = Member.method(WasmFunction.class, "mismatch");
    private static final Member CALL_HOST = Member.method(WasmFunction.class, "callHost");
    private static final Member DEFER = Member.method(TailCall.class, "defer");
    private static final Member FINISH = Member.method(TailCall.class, "finish");

    private final Signature signature;

    Adapters(Signature signature) {
        this.signature = signature;
    }

    ClassEmitter signatureClass() {
        ClassEmitter emitter =
                new ClassEmitter(Opcodes.ACC_ABSTRACT, signature.className(), Type.getInternalName(Code.class));
        emitter.addConstructor("()V", 0);
        emitter.addAbstractMethod(signature.call());
        emitter.addMethod("invoke", invoke());
        emitter.addMethod(signature.tailCall().name(), tailCall());
        emitter.addStaticMethod(signature.checkedCode().name(), checkedCode(), false);
        emitter.addStaticMethod(signature.callOpaque().name(), callOpaque(), true);
        emitter.addStaticMethod(signature.defer().name(), defer(), false);
        emitter.addStaticMethod(signature.finish().name(), finish(), false);
        return emitter;
    }

    ClassEmitter hostClass() {
        ClassEmitter emitter = new ClassEmitter(Opcodes.ACC_FINAL, signature.hostName(), signature.className());
        emitter.addConstructor("()V", 0);
        GraphBuilder method = newMethod();
        method.parameter("L" + emitter.name() + ";");
        Expr function = method.parameter(Signature.FUNCTION);
        Expr arguments = boxArguments(method, signature.declareParameters(method));
        returnUnboxed(method, Expr.use(CALL_HOST, function, arguments));
        emitter.addMethod(signature.call().name(), method.graph);
        return emitter;
    }

    private Graph invoke() {
        GraphBuilder method = new GraphBuilder(OBJECT);
        List<Expr> receivers = List.of(receiver(method), method.parameter(Signature.FUNCTION));
        Expr boxed = method.parameter(Boxes.ARRAY);
        Expr tail = method.parameter(Signature.TAIL);
        StructClass packed = signature.packedParams();
        Expr[] arguments = packed == null
                ? Boxes.unboxAll(signature.params(), boxed)
                : new Expr[] {reflect(packed, "create", boxed)};
        Block continuesChain = method.when(Expr.condition(Opcodes.IFNULL, tail));
        method.exit(boxResult(
                method, method.holdResult(Expr.use(signature.call(), Signature.operands(receivers, arguments)))));
        method.start(continuesChain);
        Expr result = method.holdResult(Expr.use(signature.tailCall(), Signature.operands(receivers, arguments, tail)));
        Block finished = method.when(Expr.use(Signature.IS_PENDING, tail));
        method.exit(Expr.NULL);
        method.start(finished);
        method.exit(boxResult(method, result));
        return method.graph;
    }

    /** A function that makes no tail calls of its own ends the chain with a plain call. */
    private Graph tailCall() {
        GraphBuilder method = newMethod();
        List<Expr> receivers = List.of(receiver(method), method.parameter(Signature.FUNCTION));
        Expr[] arguments = signature.declareParameters(method);
        method.parameter(Signature.TAIL);
        method.exit(Expr.use(signature.call(), Signature.operands(receivers, arguments)));
        return method.graph;
    }

    private Graph checkedCode() {
        GraphBuilder method = new GraphBuilder("L" + signature.className() + ";");
        Expr function = method.parameter(Signature.FUNCTION);
        Expr type = method.parameter(DefinedType.class.descriptorString());
        Expr code = method.hold(Code.class.descriptorString(), Expr.use(CODE, function));
        method.add(Statement.throwIf(
                Expr.isInstance(signature.className(), code).negated(), Expr.use(MISMATCH, function, type)));
        method.exit(Expr.cast(signature.className(), code));
        return method.graph;
    }

    private Graph callOpaque() {
        GraphBuilder method = newMethod();
        Expr function = method.parameter(Signature.FUNCTION);
        List<Expr> receivers = List.of(signature.codeOf(function), function);
        method.exit(Expr.use(signature.call(), Signature.operands(receivers, signature.declareParameters(method))));
        return method.graph;
    }

    private Graph defer() {
        GraphBuilder method = newMethod();
        Expr function = method.parameter(Signature.FUNCTION);
        Expr[] arguments = signature.declareParameters(method);
        Expr tail = method.parameter(Signature.TAIL);
        method.evaluate(Expr.use(DEFER, tail, function, boxArguments(method, arguments)));
        method.exit(Expr.constant(signature.resultKind(), 0));
        return method.graph;
    }

    private Graph finish() {
        GraphBuilder method = newMethod();
        returnUnboxed(method, Expr.use(FINISH, method.parameter(Signature.TAIL)));
        return method.graph;
    }

    private GraphBuilder newMethod() {
        return new GraphBuilder(signature.resultKind().descriptor());
    }

    private Expr receiver(GraphBuilder method) {
        return method.parameter("L" + signature.className() + ";");
    }

    private Expr boxArguments(GraphBuilder method, Expr[] arguments) {
        StructClass packed = signature.packedParams();
        return packed == null
                ? boxAll(method, signature.params(), arguments)
                : reflect(packed, "valuesOf", Expr.cast(packed.name(), arguments[0]));
    }

    private Expr boxResult(GraphBuilder method, Expr result) {
        List<ValType> types = signature.results();
        StructClass packed = signature.packedResults();
        if (packed == null) {
            return types.isEmpty() ? Expr.NULL : Boxes.box(types.getFirst(), new Expr[] {result}, 0);
        }
        Expr struct = method.hold(packed.descriptor(), Expr.cast(packed.name(), result));
        if (Kind.parts(types) > Signature.MAX_LISTED_PARTS) {
            return reflect(packed, "valuesOf", struct);
        }
        return types.size() == 1
                ? Boxes.box(types.getFirst(), packed.read(struct), 0)
                : boxAll(method, types, packed.read(struct));
    }

    private void returnUnboxed(GraphBuilder method, Expr call) {
        List<ValType> types = signature.results();
        List<Expr> parts = new ArrayList<>();
        StructClass packed = signature.packedResults();
        if (types.isEmpty()) {
            method.evaluate(call);
            method.exit(null);
        } else if (packed == null) {
            Boxes.unbox(types.getFirst(), call, parts);
            method.exit(parts.getFirst());
        } else if (Kind.parts(types) > Signature.MAX_LISTED_PARTS) {
            method.exit(reflect(packed, "create", Expr.cast(Boxes.ARRAY, call)));
        } else {
            if (types.size() == 1) {
                Boxes.unbox(types.getFirst(), method.hold(OBJECT, call), parts);
            } else {
                Collections.addAll(
                        parts, Boxes.unboxAll(types, method.hold(Boxes.ARRAY, Expr.cast(Boxes.ARRAY, call))));
            }
            Expr struct = method.hold(packed.descriptor(), packed.create());
            packed.fill(method, struct, parts.toArray(new Expr[0]));
            method.exit(struct);
        }
    }

    private static Expr boxAll(GraphBuilder method, List<ValType> types, Expr[] parts) {
        Expr array = method.hold(Boxes.ARRAY, Boxes.newArray(types.size()));
        Boxes.fill(method, array, types, parts);
        return array;
    }

    /** Converts by reflection where the straight-line code would be too long for a method. */
    private static Expr reflect(StructClass struct, String method, Expr operand) {
        return Expr.use(Member.method(StructLayout.class, method), Expr.use(struct.layoutField()), operand);
    }
}
