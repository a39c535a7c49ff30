package dev.porcini.wasm.internal.compiler.abi;

import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.GraphBuilder;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.objectweb.asm.Opcodes;

/** Expressions that move values into and out of the boxes that the runtime uses. */
public final class Boxes {
    public static final String ARRAY = "[Ljava/lang/Object;";

    private static final String VECTOR = "dev/porcini/wasm/internal/syntax/V128";

    private Boxes() {}

    /** Boxes the value whose parts start at {@code first}. */
    public static Expr box(ValType type, Expr[] parts, int first) {
        if (type == NumType.V128) {
            return Expr.create(Member.constructor(VECTOR, "(JJ)V"), parts[first], parts[first + 1]);
        }
        Kind kind = Kind.of(type);
        if (kind == Kind.REFERENCE) {
            return parts[first];
        }
        String box = boxOf(kind);
        return Expr.use(Member.staticMethod(box, "valueOf", "(" + kind.descriptor() + ")L" + box + ";"), parts[first]);
    }

    /** Adds the parts of a boxed value to a list. For a vector, {@code boxed} is evaluated twice. */
    public static void unbox(ValType type, Expr boxed, List<Expr> parts) {
        Kind kind = Kind.of(type);
        if (type == NumType.V128) {
            parts.add(getter(VECTOR, "low", kind, boxed));
            parts.add(getter(VECTOR, "high", kind, boxed));
        } else if (kind == Kind.REFERENCE) {
            parts.add(boxed);
        } else {
            parts.add(getter(boxOf(kind), kind.name().toLowerCase(Locale.ROOT) + "Value", kind, boxed));
        }
    }

    /** Stores the boxes of some values in an array. */
    public static void fill(GraphBuilder code, Expr array, List<ValType> types, Expr[] parts) {
        int next = 0;
        for (int i = 0; i < types.size(); i++) {
            code.evaluate(
                    Expr.op(Opcodes.AASTORE, Kind.VOID, Expr.ACTS, array, Expr.of(i), box(types.get(i), parts, next)));
            next += Kind.parts(types.get(i));
        }
    }

    public static Expr newArray(int length) {
        return Expr.newArray(Kind.REFERENCE.descriptor(), Expr.of(length));
    }

    /** The parts of the values in an array that does not change. */
    public static Expr[] unboxAll(List<ValType> types, Expr array) {
        List<Expr> parts = new ArrayList<>();
        for (int i = 0; i < types.size(); i++) {
            unbox(types.get(i), Expr.op(Opcodes.AALOAD, Kind.REFERENCE, array, Expr.of(i)), parts);
        }
        return parts.toArray(new Expr[0]);
    }

    private static Expr getter(String box, String name, Kind kind, Expr boxed) {
        return Expr.use(
                Member.method(Opcodes.INVOKEVIRTUAL, box, name, "()" + kind.descriptor()), Expr.cast(box, boxed));
    }

    private static String boxOf(Kind kind) {
        return switch (kind) {
            case INT -> "java/lang/Integer";
            case LONG -> "java/lang/Long";
            case FLOAT -> "java/lang/Float";
            default -> "java/lang/Double";
        };
    }
}
