package dev.porcini.wasm.internal.baseline.classes;

import dev.porcini.wasm.internal.baseline.ir.Expr;
import dev.porcini.wasm.internal.baseline.ir.Member;
import dev.porcini.wasm.internal.runtime.ForeignMemory;
import dev.porcini.wasm.internal.runtime.RawMemory;
import java.util.Arrays;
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
    private static final boolean HAS_PRECONDITIONS = isExported("jdk.internal.util");
    private static final Member CHECK_INDEX = HAS_PRECONDITIONS
            ? Member.staticMethod(
                    "jdk/internal/util/Preconditions", "checkIndex", "(JJLjava/util/function/BiFunction;)J")
            : Member.staticMethod("java/util/Objects", "checkIndex", "(JJ)J");

    public static final RawAccess BYTE = new RawAccess("Byte", "B");
    public static final RawAccess SHORT = new RawAccess("Short", "S");
    public static final RawAccess CHAR = new RawAccess("Char", "C");
    public static final RawAccess INT = new RawAccess("Int", "I");
    public static final RawAccess LONG = new RawAccess("Long", "J");
    public static final RawAccess FLOAT = new RawAccess("Float", "F");
    public static final RawAccess DOUBLE = new RawAccess("Double", "D");

    /** The operands that come before the address. */
    private final Expr[] leading;

    private final Member getter;
    private final Member putter;

    private RawAccess(String name, String descriptor) {
        String owner = Type.getInternalName(ForeignMemory.class);
        String suffix = "";
        if (INTERNAL != null) {
            // Both forms are Java methods. HotSpot's interpreter calls those several times faster than the native ones.
            boolean hasUnalignedForm = "SCIJ".contains(descriptor);
            owner = INTERNAL_UNSAFE;
            suffix = hasUnalignedForm ? "Unaligned" : "";
            leading = hasUnalignedForm ? new Expr[] {Expr.use(INTERNAL), Expr.NULL} : new Expr[] {Expr.use(INTERNAL)};
        } else if (RawMemory.hasUnsafe()) {
            owner = "sun/misc/Unsafe";
            leading = new Expr[] {Expr.use(Member.field(RawMemory.class, "UNSAFE")), Expr.NULL};
        } else {
            leading = new Expr[0];
        }
        int opcode = leading.length == 0 ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL;
        String address = leading.length == 2 ? "(Ljava/lang/Object;J" : "(J";
        getter = Member.method(opcode, owner, "get" + name + suffix, address + ")" + descriptor);
        putter = Member.method(opcode, owner, "put" + name + suffix, address + descriptor + ")V");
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
        Expr[] operands = Arrays.copyOf(leading, leading.length + 1);
        operands[leading.length] = address;
        return Expr.use(getter, Expr.READS, Expr.NO_OFFSET, operands);
    }

    public Expr put(Expr address, Expr value) {
        Expr[] operands = Arrays.copyOf(leading, leading.length + 2);
        operands[leading.length] = address;
        operands[leading.length + 1] = value;
        return Expr.use(putter, Expr.ACTS, Expr.NO_OFFSET, operands);
    }
}
