package dev.porcini.wasm.internal.compiler.simd;

import dev.porcini.wasm.internal.compiler.emit.ClassEmitter;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.GraphBuilder;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.ir.VectorAccess;
import dev.porcini.wasm.internal.compiler.loader.GeneratedLoader;
import dev.porcini.wasm.internal.compiler.simd.Intrinsics.Value;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.Operands;
import dev.porcini.wasm.internal.syntax.types.NumType;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The static methods that vector code calls. Each is generated when it is first needed, once for the whole JVM. */
public final class VectorMethods {
    private static final String VECTOR = Kind.VECTOR_DESCRIPTOR;
    private static final GeneratedLoader LOADER = new GeneratedLoader(null, VectorMethods.class);
    private static final Map<Opcode, Optional<VectorMethod>> INSTRUCTIONS = new EnumMap<>(Opcode.class);

    static {
        // An initializer that overflowed the stack in the middle of Wasm code would fail for good.
        for (Class<?> box : Payloads.class.getDeclaredClasses()) {
            Shape.UNSAFE.ensureClassInitialized(box);
        }
        Shape.UNSAFE.ensureClassInitialized(Lanewise.class);
        Shape.UNSAFE.ensureClassInitialized(Fallbacks.class);
        Shape.UNSAFE.ensureClassInitialized(ThreadLocalRandom.class);
        for (VectorAccess access : VectorAccess.values()) {
            GraphBuilder method = newMethod(access.method());
            method.exit(bodyOf(access, new Intrinsics(method, LOADER), parametersOf(method)));
            define(access.method(), method);
        }
    }

    private VectorMethods() {}

    /** Lets a loader's classes call every {@link VectorAccess}. */
    public static void shareWith(GeneratedLoader user) {
        for (VectorAccess access : VectorAccess.values()) {
            user.share(LOADER.classNamed(access.method().owner()));
        }
    }

    /** The method for an instruction without immediates, or null if that has to run on two {@code long}s. */
    public static @Nullable VectorMethod of(Opcode opcode, GeneratedLoader user) {
        VectorMethod method = find(opcode);
        if (method != null) {
            user.share(LOADER.classNamed(method.member().owner()));
        }
        return method;
    }

    static synchronized @Nullable VectorMethod find(Opcode opcode) {
        Optional<VectorMethod> known = INSTRUCTIONS.get(opcode);
        if (known == null) {
            known = Optional.ofNullable(generate(opcode));
            INSTRUCTIONS.put(opcode, known);
        }
        return known.orElse(null);
    }

    private static @Nullable VectorMethod generate(Opcode opcode) {
        Operands types = Objects.requireNonNull(opcode.operands());
        StringBuilder descriptor = new StringBuilder("(");
        for (NumType type : types.params()) {
            descriptor.append(descriptorOf(type));
        }
        descriptor.append(')').append(descriptorOf(types.results()[0]));
        Member member = VectorAccess.methodNamed(opcode.name(), descriptor.toString());
        GraphBuilder method = newMethod(member);
        Intrinsics code = new Intrinsics(method, LOADER);
        Expr result = new Recipes(code, opcode, parametersOf(method)).result();
        if (result == null) {
            return null;
        }
        method.exit(result);
        define(member, method);
        return new VectorMethod(member, code.count());
    }

    private static Expr bodyOf(VectorAccess access, Intrinsics code, Expr[] parameters) {
        Expr first = parameters[0];
        return switch (access) {
            case JOIN -> code.as(Shape.BYTES, code.join(first, parameters[1]));
            case COPY -> code.copy(code.parameter(first)).code();
            case LOW, HIGH -> code.half(code.parameter(first), access == VectorAccess.LOW ? 0 : 1);
            case LOAD -> code.load(Expr.NULL, first).code();
            case STORE -> code.store(Expr.NULL, first, code.parameter(parameters[1]));
            case READ -> code.load(code.nonNull(first), offsetOf(parameters[1])).code();
            case WRITE -> code.store(code.nonNull(first), offsetOf(parameters[1]), code.parameter(parameters[2]));
            case SHUFFLE_ONE ->
                code.permute(code.parameter(first), code.parameter(parameters[1]))
                        .code();
            case SHUFFLE_TWO -> {
                Value indices = code.parameter(first);
                yield code.permute(indices, code.parameter(parameters[1]), code.parameter(parameters[2]))
                        .code();
            }
        };
    }

    private static Expr offsetOf(Expr index) {
        return Expr.op(Opcodes.LADD, Kind.LONG, Expr.op(Opcodes.I2L, Kind.LONG, index), Expr.ofLong(Shape.BYTES.start));
    }

    private static GraphBuilder newMethod(Member member) {
        GraphBuilder method =
                new GraphBuilder(Type.getReturnType(member.descriptor()).getDescriptor());
        for (Type type : Type.getArgumentTypes(member.descriptor())) {
            method.parameter(type.getDescriptor());
        }
        return method;
    }

    private static Expr[] parametersOf(GraphBuilder method) {
        Expr[] parameters = new Expr[method.graph.parameters.size()];
        for (int i = 0; i < parameters.length; i++) {
            parameters[i] = method.graph.parameters.get(i).value;
        }
        return parameters;
    }

    /**
     * A call that stays a call allocates, so C2 must inline every one. C1 should not, since its code would then run the
     * fallbacks and not C2's code for the method. So callers get a trivial method, which C2 always inlines and whose
     * stack C1 finds too deep, and a flag of the launcher's forces the body into that.
     */
    private static void define(Member member, GraphBuilder method) {
        ClassEmitter emitter = new ClassEmitter(Opcodes.ACC_FINAL, member.owner(), ClassEmitter.OBJECT);
        Member body = Member.staticMethod(member.owner(), "body", member.descriptor());
        GraphBuilder entry = newMethod(member);
        entry.exit(Expr.use(body, parametersOf(entry)));
        emitter.addStaticMethod(member.name(), entry.graph, true);
        emitter.addStaticMethod(body.name(), method.graph, true);
        LOADER.define(emitter);
    }

    private static String descriptorOf(NumType type) {
        return type == NumType.V128 ? VECTOR : Kind.of(type).descriptor();
    }
}
