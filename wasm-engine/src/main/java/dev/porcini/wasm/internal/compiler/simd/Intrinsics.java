package dev.porcini.wasm.internal.compiler.simd;

import dev.porcini.wasm.internal.compiler.abi.Signature;
import dev.porcini.wasm.internal.compiler.emit.ClassEmitter;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.GraphBuilder;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.loader.GeneratedLoader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import jdk.internal.vm.vector.VectorSupport;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes the body of one method as calls of {@code VectorSupport}. HotSpot needs every argument that describes the
 * operation to be a constant, and an operand to have just the shape that the call names.
 */
final class Intrinsics {
    /** A vector, or with {@link #compare} a mask. Its code runs wherever it is used, unless it is {@link #hold held}. */
    record Value(Shape shape, Expr code) {}

    private static final Map<String, Member> METHODS = new HashMap<>();
    private static final AtomicInteger NEXT_CONSTANT = new AtomicInteger();
    private static final Member GET_CLASS =
            Member.method(Opcodes.INVOKEVIRTUAL, ClassEmitter.OBJECT, "getClass", "()Ljava/lang/Class;");
    private static final Expr OTHERS = Expr.use(Member.field(Fallbacks.class, "OTHERS"));
    private static final Expr PERMUTATION = Expr.use(Member.field(Fallbacks.class, "PERMUTATION"));

    static {
        for (java.lang.reflect.Method method : VectorSupport.class.getDeclaredMethods()) {
            METHODS.put(method.getName(), Member.method(method));
        }
    }

    private final GraphBuilder method;
    private final GeneratedLoader loader;
    private int count;

    Intrinsics(GraphBuilder method, GeneratedLoader loader) {
        this.method = method;
        this.loader = loader;
    }

    /** How many intrinsics the method has so far. */
    int count() {
        return count;
    }

    Value callOther(VectorMethod other, Expr[] operands) {
        count += other.intrinsics();
        return hold(Shape.BYTES, new Value(Shape.BYTES, other.call(operands)));
    }

    /** A parameter, once HotSpot knows that it is not null. */
    Value parameter(Expr vector) {
        return new Value(Shape.BYTES, nonNull(vector));
    }

    Expr nonNull(Expr reference) {
        method.evaluate(Expr.use(GET_CLASS, reference));
        return reference;
    }

    Value hold(Shape shape, Value vector) {
        Expr code = as(shape, vector);
        return new Value(shape, code.isAtom() ? code : method.hold(shape.box.descriptorString(), code));
    }

    /** The same bits in another shape, which costs no instruction. */
    Expr as(Shape shape, Value vector) {
        return vector.shape == shape
                ? vector.code
                : convert(VectorSupport.VECTOR_OP_REINTERPRET, vector, shape, constantOf(shape)).code;
    }

    Value copy(Value vector) {
        return convert(VectorSupport.VECTOR_OP_REINTERPRET, vector, vector.shape, constantOf(vector.shape));
    }

    /** A condition that C2 folds to true, and that seldom holds elsewhere. It must not be in a method of its own. */
    static Expr isInC2() {
        return Expr.condition(Opcodes.IFNONNULL, outsideC2(Expr.use(Member.field(Fallbacks.class, "PROBE"))));
    }

    /** What a fallback gives, or in C2's code a vector, with no call of the fallback. */
    static Expr outsideC2(Expr fallback) {
        Expr[] operands = {Expr.ofLong(0), Expr.of(VectorSupport.MODE_BROADCAST), Expr.NULL, fallback};
        return uncounted("fromBitsCoerced", describe(Shape.BYTES), operands);
    }

    /** Converts each lane between {@code i32} and {@code f32}, as Java does. */
    Value cast(Shape from, Shape to, Value vector) {
        return convert(VectorSupport.VECTOR_OP_CAST, new Value(from, as(from, vector)), to, OTHERS);
    }

    /** The low bits of a {@code long} in every lane. */
    Value splat(Shape lanes, Expr bits) {
        Shape shape = Shape.integers(lanes.bits);
        Expr mode = Expr.of(VectorSupport.MODE_BROADCAST);
        return vector(shape, call("fromBitsCoerced", describe(shape), bits, mode, Expr.NULL, constantOf(shape)));
    }

    Value splat(Shape lanes, long bits) {
        return splat(lanes, Expr.ofLong(bits));
    }

    Value bytes(byte[] constant) {
        return load(
                VectorConstants.define(loader, "Indices" + NEXT_CONSTANT.getAndIncrement(), constant),
                Expr.ofLong(Shape.BYTES.start));
    }

    /** Loads from a {@code byte[]}, or from an address if the base is null. Both operands are atoms. */
    Value load(Expr base, Expr offset) {
        Expr isSegment = Expr.of(base == Expr.NULL ? 1 : 0);
        return vector(
                Shape.BYTES,
                call("load", describe(Shape.BYTES), base, offset, isSegment, base, offset, Expr.NULL, OTHERS));
    }

    Expr store(Expr base, Expr offset, Value vector) {
        Expr isSegment = Expr.of(base == Expr.NULL ? 1 : 0);
        return call("store", describe(Shape.BYTES), base, offset, isSegment, vector.code, base, offset, OTHERS);
    }

    Expr half(Value vector, int index) {
        return call("extract", describe(Shape.LONGS), as(Shape.LONGS, vector), Expr.of(index), OTHERS);
    }

    Value join(Expr low, Expr high) {
        Expr lows = splat(Shape.LONGS, low).code;
        return vector(Shape.LONGS, call("insert", describe(Shape.LONGS), lows, Expr.of(1), high, OTHERS));
    }

    Value apply(Lanewise operation, Shape shape, Value a) {
        return vector(
                shape,
                call("unaryOp", describe(operation.number, shape), as(shape, a), Expr.NULL, constantOf(operation)));
    }

    Value apply(Lanewise operation, Shape shape, Value a, Value b) {
        List<Expr> description = describe(operation.number, shape);
        return vector(
                shape, call("binaryOp", description, as(shape, a), as(shape, b), Expr.NULL, constantOf(operation)));
    }

    /** Shifts by less than a lane's width. */
    Value shift(Lanewise operation, Shape shape, Value a, Expr count) {
        List<Expr> description = describe(operation.number, shape);
        return vector(shape, call("broadcastInt", description, as(shape, a), count, Expr.NULL, constantOf(operation)));
    }

    Value compare(int condition, Shape shape, Value a, Value b) {
        Expr mask = call(
                "compare", describeMasked(Expr.of(condition), shape), as(shape, a), as(shape, b), Expr.NULL, OTHERS);
        return new Value(shape, Expr.cast(Type.getInternalName(shape.mask()), mask));
    }

    Value select(Value mask, Value whereSet, Value elsewhere) {
        Shape shape = mask.shape;
        List<Expr> description = describeMasked(Expr.NULL, shape).subList(1, 5);
        return vector(shape, call("blend", description, as(shape, elsewhere), as(shape, whereSet), mask.code, OTHERS));
    }

    /** A mask as a {@code long} with a bit for each lane. */
    Expr bitsOf(Value mask) {
        Shape shape = mask.shape;
        List<Expr> description = List.of(
                Expr.of(VectorSupport.VECTOR_OP_MASK_TOLONG), Expr.ofClass(shape.mask()), element(shape), lanes(shape));
        return call("maskReductionCoerced", description, mask.code, OTHERS);
    }

    /** Picks bytes by the low four bits of each index. */
    Value permute(Value indices, Value source) {
        List<Expr> description = describeMasked(Expr.NULL, Shape.BYTES).subList(1, 5);
        return vector(
                Shape.BYTES,
                call("selectFromOp", description, indices.code, as(Shape.BYTES, source), Expr.NULL, PERMUTATION));
    }

    /** Picks bytes by the low five bits of each index. */
    Value permute(Value indices, Value first, Value second) {
        Shape shape = Shape.BYTES;
        return vector(
                shape,
                call(
                        "selectFromTwoVectorOp",
                        describe(shape),
                        indices.code,
                        as(shape, first),
                        as(shape, second),
                        PERMUTATION));
    }

    private Value convert(int operation, Value vector, Shape to, Expr fallback) {
        List<Expr> description = new ArrayList<>(List.of(Expr.of(operation)));
        description.addAll(describe(vector.shape));
        description.addAll(describe(to));
        return vector(to, call("convert", description, vector.code, Expr.NULL, fallback));
    }

    private static List<Expr> describe(Shape shape) {
        return List.of(Expr.ofClass(shape.box), element(shape), lanes(shape));
    }

    private static List<Expr> describe(int operation, Shape shape) {
        return List.of(Expr.of(operation), Expr.ofClass(shape.box), Expr.NULL, element(shape), lanes(shape));
    }

    private static List<Expr> describeMasked(Expr operation, Shape shape) {
        return List.of(operation, Expr.ofClass(shape.box), Expr.ofClass(shape.mask()), element(shape), lanes(shape));
    }

    private static Expr element(Shape shape) {
        return Expr.use(Member.staticField(Type.getInternalName(shape.wrapper), "TYPE", "Ljava/lang/Class;"));
    }

    private static Expr lanes(Shape shape) {
        return Expr.of(shape.lanes());
    }

    private static Expr constantOf(Enum<?> constant) {
        Class<?> type = constant.getDeclaringClass();
        return Expr.use(Member.staticField(Type.getInternalName(type), constant.name(), type.descriptorString()));
    }

    private static Value vector(Shape shape, Expr result) {
        return new Value(shape, Expr.cast(Type.getInternalName(shape.box), result));
    }

    private Expr call(String name, List<Expr> description, Expr... operands) {
        count++;
        return uncounted(name, description, operands);
    }

    private static Expr uncounted(String name, List<Expr> description, Expr... operands) {
        return Expr.use(Objects.requireNonNull(METHODS.get(name)), Signature.operands(description, operands));
    }
}
