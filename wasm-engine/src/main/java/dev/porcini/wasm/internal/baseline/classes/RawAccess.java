package dev.porcini.wasm.internal.baseline.classes;

import dev.porcini.wasm.internal.baseline.ir.Expr;
import dev.porcini.wasm.internal.baseline.ir.Member;
import dev.porcini.wasm.internal.runtime.ForeignMemory;
import dev.porcini.wasm.internal.runtime.RawMemory;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The instructions that read and write machine addresses. They call the JDK directly, never through a method of ours:
 * HotSpot stops inlining after 8,000 bytes in a method, and an access that stayed a call would cost several times more.
 *
 * <p>Where {@code java.base} exports its own {@code Unsafe} and {@code Preconditions}, these are intrinsics with nothing to
 * inline at all. Otherwise they are the public wrappers, or the foreign memory API where {@code Unsafe} is denied.
 */
public final class RawAccess {
    private static final String INTERNAL_UNSAFE = "jdk/internal/misc/Unsafe";
    private static final GeneratedLoader LOADER = new GeneratedLoader(null, RawAccess.class);
    private static final @Nullable Member INTERNAL = findInternalUnsafe();
    private static final Member PUBLIC = Member.field(RawMemory.class, "UNSAFE");
    private static final boolean HAS_PRECONDITIONS = isExported("jdk.internal.util");
    private static final Member CHECK_INDEX = HAS_PRECONDITIONS
            ? Member.staticMethod("jdk/internal/util/Preconditions", "checkIndex", "(JJLjava/util/function/BiFunction;)J")
            : Member.staticMethod("java/util/Objects", "checkIndex", "(JJ)J");

    public static final RawAccess BYTE = new RawAccess("Byte", "B");
    public static final RawAccess SHORT = new RawAccess("Short", "S");
    public static final RawAccess CHAR = new RawAccess("Char", "C");
    public static final RawAccess INT = new RawAccess("Int", "I");
    public static final RawAccess LONG = new RawAccess("Long", "J");
    public static final RawAccess FLOAT = new RawAccess("Float", "F");
    public static final RawAccess DOUBLE = new RawAccess("Double", "D");

    private final Member getter;
    private final Member putter;

    private RawAccess(String name, String descriptor) {
        getter = member("get" + name, ")" + descriptor);
        putter = member("put" + name, descriptor + ")V");
    }

    private static Member member(String name, String rest) {
        if (INTERNAL != null) {
            return Member.method(Opcodes.INVOKEVIRTUAL, INTERNAL_UNSAFE, name, "(Ljava/lang/Object;J" + rest);
        }
        return RawMemory.hasUnsafe()
                ? Member.method(Opcodes.INVOKEVIRTUAL, "sun/misc/Unsafe", name, "(Ljava/lang/Object;J" + rest)
                : Member.staticMethod(Type.getInternalName(ForeignMemory.class), name, "(J" + rest);
    }

    private static boolean isExported(String packageName) {
        return Object.class.getModule().isExported(packageName, LOADER.getUnnamedModule());
    }

    private static @Nullable Member findInternalUnsafe() {
        if (!RawMemory.hasUnsafe() || !isExported("jdk.internal.misc")) {
            return null;
        }
        try {
            Class<?> type = Class.forName(INTERNAL_UNSAFE.replace('/', '.'));
            return LOADER.defineConstant(type.getMethod("getUnsafe").invoke(null), type);
        } catch (ReflectiveOperationException unavailable) {
            return null;
        }
    }

    /** Lets a loader's classes access memory. */
    public static void shareWith(GeneratedLoader user) {
        if (INTERNAL != null) {
            user.share(LOADER.classNamed(INTERNAL.owner()));
        }
    }

    /** Yields {@code index} if it is below {@code length}, and otherwise throws what {@link Trap#translate} expects. */
    public static Expr checkIndex(Expr index, Expr length, int offset) {
        return HAS_PRECONDITIONS
                ? Expr.use(CHECK_INDEX, Expr.READS, offset, index, length, Expr.NULL)
                : Expr.use(CHECK_INDEX, Expr.READS, offset, index, length);
    }

    public Expr get(Expr address) {
        return RawMemory.hasUnsafe()
                ? Expr.use(getter, Expr.READS, Expr.NO_OFFSET, unsafe(), Expr.NULL, address)
                : Expr.use(getter, Expr.READS, Expr.NO_OFFSET, address);
    }

    public Expr put(Expr address, Expr value) {
        return RawMemory.hasUnsafe()
                ? Expr.use(putter, Expr.ACTS, Expr.NO_OFFSET, unsafe(), Expr.NULL, address, value)
                : Expr.use(putter, Expr.ACTS, Expr.NO_OFFSET, address, value);
    }

    private static Expr unsafe() {
        return Expr.use(INTERNAL != null ? INTERNAL : PUBLIC);
    }
}
