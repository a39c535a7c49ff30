package dev.porcini.wasm.internal.compiler.abi;

import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.GraphBuilder;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.loader.GeneratedLoader;
import dev.porcini.wasm.internal.compiler.loader.StoredClasses;
import dev.porcini.wasm.internal.runtime.Code;
import dev.porcini.wasm.internal.runtime.TailCall;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * How functions of one shape are called, with all reference types taken as one. Parameters and a result pass as themselves.
 * Several results, a vector result, or very many parameters pass in a struct, which the JIT removes where it inlines.
 */
public final class Signature {
    public static final String FUNCTION = WasmFunction.class.descriptorString();
    public static final String TAIL = TailCall.class.descriptorString();

    /** Whether a chain of tail calls has deferred one, which {@link #finish} then makes. */
    public static final Member IS_PENDING = Member.method(TailCall.class, "isPending");

    /** More parts than this are not worth listing in a call, and the JVM allows only 255 slots. */
    static final int MAX_LISTED_PARTS = 48;

    /** A longer shape is not spelled out in its class's name, which may become a file's. */
    private static final int MAX_SPELLED = 64;

    private final String name;

    private final List<ValType> params;
    private final List<ValType> results;
    private final @Nullable StructClass packedParams;
    private final @Nullable StructClass packedResults;
    private final List<String> parameterDescriptors = new ArrayList<>();
    private final String directDescriptor;
    private final Member call;

    Signature(String name, FuncType type, StoredClasses stored) {
        this.name = name;
        params = erase(type.params());
        results = erase(type.results());
        packedParams = packsParams(type) ? StructClass.of(StructClass.tupleOf(params), stored) : null;
        packedResults = packsResults(type) ? StructClass.of(StructClass.tupleOf(results), stored) : null;
        if (packedParams != null) {
            parameterDescriptors.add(Kind.REFERENCE.descriptor());
        } else {
            for (ValType param : params) {
                parameterDescriptors.addAll(
                        Collections.nCopies(Kind.parts(param), Kind.of(param).descriptor()));
            }
        }
        directDescriptor = descriptor(InstanceClass.DESCRIPTOR, "");
        call = Member.method(Opcodes.INVOKEVIRTUAL, name, "call", descriptor(FUNCTION, ""));
    }

    /** Whether no other type has this type's signature, so that a test of the code's class is a test of the type. */
    public static boolean identifies(DefinedType type) {
        return type.isPlain() && !hasReferences(type.asFunc());
    }

    private static boolean hasReferences(FuncType type) {
        return (shapeOf(type.params()) + shapeOf(type.results())).contains("L");
    }

    static String nameOf(DefinedType defined) {
        FuncType type = defined.asFunc();
        String shape = shapeOf(type.params()) + "_" + shapeOf(type.results());
        if (shape.length() > MAX_SPELLED) {
            shape = DefinedType.of(new FuncType(erase(type.params()), erase(type.results())))
                    .digest();
        }
        return GeneratedLoader.PACKAGE + (identifies(defined) ? "Signature" : "SharedSignature") + shape;
    }

    /** The types of the structs that calls of a type pass. */
    static List<DefinedType> tuplesOf(FuncType type) {
        List<DefinedType> tuples = new ArrayList<>();
        if (packsParams(type)) {
            tuples.add(StructClass.tupleOf(erase(type.params())));
        }
        if (packsResults(type)) {
            tuples.add(StructClass.tupleOf(erase(type.results())));
        }
        return tuples;
    }

    private static boolean packsParams(FuncType type) {
        return Kind.parts(type.params()) > MAX_LISTED_PARTS;
    }

    private static boolean packsResults(FuncType type) {
        return Kind.parts(type.results()) > 1;
    }

    private static String shapeOf(List<ValType> types) {
        StringBuilder shape = new StringBuilder();
        for (ValType type : types) {
            shape.append(type == NumType.V128 ? 'V' : Kind.of(type).descriptor().charAt(0));
        }
        return shape.toString();
    }

    private static List<ValType> erase(List<ValType> types) {
        List<ValType> erased = new ArrayList<>();
        for (ValType type : types) {
            erased.add(type instanceof RefType ? RefType.EXTERNREF : type);
        }
        return erased;
    }

    String hostName() {
        return name + "$Host";
    }

    /** The abstract subclass of {@link Code} that every function of this shape extends. */
    public String className() {
        return name;
    }

    public List<ValType> params() {
        return params;
    }

    public List<ValType> results() {
        return results;
    }

    public @Nullable StructClass packedParams() {
        return packedParams;
    }

    public @Nullable StructClass packedResults() {
        return packedResults;
    }

    public Kind resultKind() {
        if (packedResults != null) {
            return Kind.REFERENCE;
        }
        return results.isEmpty() ? Kind.VOID : Kind.of(results.getFirst());
    }

    /** Adds this shape's JVM parameters to a method. */
    public Expr[] declareParameters(GraphBuilder method) {
        Expr[] parameters = new Expr[parameterDescriptors.size()];
        for (int i = 0; i < parameters.length; i++) {
            parameters[i] = method.parameter(parameterDescriptors.get(i));
        }
        return parameters;
    }

    /** The descriptor of a method with this shape's parameters between two others, and its result. */
    public String descriptor(String before, String after) {
        return "(" + before + String.join("", parameterDescriptors) + after + ")"
                + resultKind().descriptor();
    }

    /** {@code owner.method(instance, parameters...)}. */
    public Member run(String owner, String method) {
        return new Member(Opcodes.INVOKESTATIC, owner, method, directDescriptor, resultKind());
    }

    /** {@code code.call(function, parameters...)}. */
    public Member call() {
        return call;
    }

    /** {@code code.tailCall(function, parameters..., tail)}, which may defer the call and return zero. */
    public Member tailCall() {
        return Member.method(Opcodes.INVOKEVIRTUAL, name, "tailCall", descriptor(FUNCTION, TAIL));
    }

    /** {@code callOpaque(function, parameters...)}, at which partial evaluation stops. */
    public Member callOpaque() {
        return Member.staticMethod(name, "callOpaque", descriptor(FUNCTION, ""));
    }

    /** {@code defer(function, parameters..., tail)}, which notes the call and returns zero. */
    public Member defer() {
        return Member.staticMethod(name, "defer", descriptor(FUNCTION, TAIL));
    }

    /** {@code finish(tail)}, which makes the deferred calls and returns their result. */
    public Member finish() {
        return Member.staticMethod(
                name, "finish", "(" + TAIL + ")" + resultKind().descriptor());
    }

    /** The code of a function that is known to have this shape. */
    public Expr codeOf(Expr function) {
        return Expr.cast(name, Expr.use(Adapters.CODE, function));
    }

    /** {@code checkedCode(function, type)}, which traps unless the function has the type that this {@link #identifies}. */
    public Member checkedCode() {
        return Member.staticMethod(
                name, "checkedCode", "(" + FUNCTION + DefinedType.class.descriptorString() + ")L" + name + ";");
    }

    /** Joins the operands of a call. */
    public static Expr[] operands(List<Expr> before, Expr[] arguments, Expr... after) {
        Expr[] all = before.toArray(new Expr[before.size() + arguments.length + after.length]);
        System.arraycopy(arguments, 0, all, before.size(), arguments.length);
        System.arraycopy(after, 0, all, before.size() + arguments.length, after.length);
        return all;
    }
}
