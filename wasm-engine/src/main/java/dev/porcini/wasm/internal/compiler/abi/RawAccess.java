package dev.porcini.wasm.internal.compiler.abi;

import dev.porcini.wasm.internal.compiler.emit.ClassEmitter;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.loader.GeneratedLoader;
import dev.porcini.wasm.internal.compiler.loader.StoredClasses;
import dev.porcini.wasm.internal.runtime.offheap.ForeignMemory;
import dev.porcini.wasm.internal.runtime.offheap.RawMemory;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * The instructions that read and write machine addresses. They call the JDK directly, never through a method of ours:
 * HotSpot stops inlining after 8,000 bytes in a method, and an access that stayed a call would cost several times more.
 *
 * <p>Where {@code java.base} exports its own {@code Unsafe} and {@code Preconditions}, these are intrinsics with nothing to
 * inline at all. Otherwise they are the public wrappers, or the foreign memory API where {@code Unsafe} is denied.
 */
public final class RawAccess {
    /** What one access moves. */
    public enum Unit {
        BYTE("Byte", "B", 1),
        SHORT("Short", "S", 2),
        CHAR("Char", "C", 2),
        INT("Int", "I", 4),
        LONG("Long", "J", 8),
        FLOAT("Float", "F", 4),
        DOUBLE("Double", "D", 8);

        private final String title;
        private final String descriptor;
        private final int width;

        Unit(String title, String descriptor, int width) {
            this.title = title;
            this.descriptor = descriptor;
            this.width = width;
        }

        public int width() {
            return width;
        }
    }

    private static final String INTERNAL_UNSAFE = "jdk/internal/misc/Unsafe";
    private static final String PUBLIC_UNSAFE = "sun/misc/Unsafe";
    private static final String VAR_HANDLE = "java/lang/invoke/VarHandle";
    private static final Member INTERNAL = GeneratedLoader.constantField("InternalUnsafe", "L" + INTERNAL_UNSAFE + ";");
    private static final GeneratedLoader LOADER = new GeneratedLoader(null, RawAccess.class);
    private static final @Nullable Object INTERNAL_VALUE = findInternalUnsafe();
    private static final boolean HAS_PRECONDITIONS = isExported("jdk.internal.util");

    private static @Nullable Class<?> holder;

    private final boolean usesPreconditions;
    private final Map<Unit, Accessors> accessors = new EnumMap<>(Unit.class);

    private RawAccess(String owner, boolean usesPreconditions) {
        this.usesPreconditions = usesPreconditions;
        for (Unit unit : Unit.values()) {
            accessors.put(unit, new Accessors(owner, unit));
        }
    }

    /** The fastest way that this JVM allows. */
    public static RawAccess best() {
        return Best.ACCESS;
    }

    /** Differs between two JVMs whose {@link #best} ways do. */
    public static String describeBest() {
        return (INTERNAL_VALUE != null) + " " + allowsPortable() + " " + HAS_PRECONDITIONS;
    }

    /** The way that needs both of the JDK's packages exported. */
    public static RawAccess intrinsic() {
        return new RawAccess(INTERNAL_UNSAFE, true);
    }

    public static boolean allowsIntrinsic() {
        return INTERNAL_VALUE != null && HAS_PRECONDITIONS;
    }

    /** The way that needs no flag. */
    public static RawAccess portable() {
        return new RawAccess(PUBLIC_UNSAFE, false);
    }

    public static boolean allowsPortable() {
        return RawMemory.hasUnsafe();
    }

    private static boolean isExported(String packageName) {
        return Object.class.getModule().isExported(packageName, LOADER.getUnnamedModule());
    }

    private static @Nullable Object findInternalUnsafe() {
        if (!RawMemory.hasUnsafe() || !isExported("jdk.internal.misc")) {
            return null;
        }
        try {
            return Class.forName(INTERNAL_UNSAFE.replace('/', '.'))
                    .getMethod("getUnsafe")
                    .invoke(null);
        } catch (ReflectiveOperationException unavailable) {
            return null;
        }
    }

    /** Lets a loader's classes access memory in every way that this JVM allows. */
    static synchronized void shareWith(GeneratedLoader user, StoredClasses stored) {
        if (INTERNAL_VALUE != null) {
            if (holder == null) {
                holder = LOADER.defineConstant(INTERNAL, INTERNAL_VALUE, stored);
            }
            user.share(holder);
        }
    }

    static ClassEmitter holderClass() {
        return GeneratedLoader.constantClass(INTERNAL);
    }

    /** Whether code may call the JDK's own {@code Preconditions}. */
    public boolean usesPreconditions() {
        return usesPreconditions;
    }

    /** The operands that come before the address, which the caller must not change. */
    public Expr[] leadingOperands(Unit unit) {
        return accessorsOf(unit).leading;
    }

    public Member getter(Unit unit) {
        return accessorsOf(unit).getter;
    }

    public Member putter(Unit unit) {
        return accessorsOf(unit).putter;
    }

    private Accessors accessorsOf(Unit unit) {
        return Objects.requireNonNull(accessors.get(unit));
    }

    public Expr get(Unit unit, Expr address) {
        return accessorsOf(unit).get(address);
    }

    public Expr put(Unit unit, Expr address, Expr value) {
        return accessorsOf(unit).put(address, value);
    }

    /** Apart, so that code which is never generated never waits for it. */
    private static final class Best {
        static final RawAccess ACCESS = new RawAccess(
                INTERNAL_VALUE != null ? INTERNAL_UNSAFE : allowsPortable() ? PUBLIC_UNSAFE : VAR_HANDLE,
                HAS_PRECONDITIONS);
    }

    private static final class Accessors {
        private final Expr[] leading;

        private final Member getter;
        private final Member putter;

        Accessors(String owner, Unit unit) {
            String name = unit.title;
            if (owner.equals(INTERNAL_UNSAFE)) {
                // Both forms are Java methods. HotSpot's interpreter calls those several times faster than the native
                // ones.
                boolean hasUnalignedForm = "SCIJ".contains(unit.descriptor);
                name += hasUnalignedForm ? "Unaligned" : "";
                leading =
                        hasUnalignedForm ? new Expr[] {Expr.use(INTERNAL), Expr.NULL} : new Expr[] {Expr.use(INTERNAL)};
            } else if (owner.equals(PUBLIC_UNSAFE)) {
                leading = new Expr[] {Expr.use(Member.field(RawMemory.class, "UNSAFE")), Expr.NULL};
            } else {
                name = "";
                leading = new Expr[] {
                    Expr.use(Member.field(ForeignMemory.class, unit.name())),
                    Expr.use(Member.field(ForeignMemory.class, "ALL"))
                };
            }
            String base = owner.equals(VAR_HANDLE) ? "Ljava/lang/foreign/MemorySegment;" : "Ljava/lang/Object;";
            String address = leading.length == 2 ? "(" + base + "J" : "(J";
            String put = owner.equals(VAR_HANDLE) ? "set" : "put";
            getter = Member.method(Opcodes.INVOKEVIRTUAL, owner, "get" + name, address + ")" + unit.descriptor);
            putter = Member.method(Opcodes.INVOKEVIRTUAL, owner, put + name, address + unit.descriptor + ")V");
        }

        Expr get(Expr address) {
            Expr[] operands = Arrays.copyOf(leading, leading.length + 1);
            operands[leading.length] = address;
            return Expr.use(getter, Expr.READS, Expr.NO_OFFSET, operands);
        }

        Expr put(Expr address, Expr value) {
            Expr[] operands = Arrays.copyOf(leading, leading.length + 2);
            operands[leading.length] = address;
            operands[leading.length + 1] = value;
            return Expr.use(putter, Expr.ACTS, Expr.NO_OFFSET, operands);
        }
    }
}
