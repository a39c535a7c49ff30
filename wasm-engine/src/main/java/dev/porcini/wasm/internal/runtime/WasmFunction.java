package dev.porcini.wasm.internal.runtime;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.porcini.wasm.internal.runtime.trap.HostFailure;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.FuncExternType;
import java.lang.ref.Reference;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A function of an instance or of the host, and the value of a {@code funcref}. */
public final class WasmFunction extends WasmObject implements External {
    private final DefinedType type;
    private final int index;
    private final CodeSource source;

    /** The instance that defines this function, or null for the host's. */
    public final @Nullable Instance instance;

    /** The host's implementation, or null for an instance's function. */
    public final @Nullable HostFunction host;

    @CompilationFinal
    private @Nullable Code code;

    public WasmFunction(
            DefinedType type, int index, CodeSource source, @Nullable Instance instance, @Nullable HostFunction host) {
        this.type = type;
        this.index = index;
        this.source = source;
        this.instance = instance;
        this.host = host;
    }

    public DefinedType type() {
        return type;
    }

    /** The index in the module that defines the function or, for the host's, that first imported it. */
    public int index() {
        return index;
    }

    /** The index of this function if an instance defines it, and otherwise -1. */
    @SuppressWarnings("ReferenceEquality") // An instance has no equality but identity.
    public int indexIn(Instance owner) {
        return instance == owner ? index : -1;
    }

    /** This function, if {@code call_indirect} may call it as a type. */
    public WasmFunction checkedAs(DefinedType expected) {
        if (type != expected && !isSubtype(expected)) {
            throw mismatch(expected);
        }
        return this;
    }

    @TruffleBoundary
    private boolean isSubtype(DefinedType expected) {
        return type.isSubtypeOf(expected);
    }

    @TruffleBoundary
    public Trap mismatch(DefinedType expected) {
        return Trap.of(TrapKind.INDIRECT_CALL_MISMATCH, ": expected " + expected.asFunc() + ", found " + type.asFunc());
    }

    @Override
    public FuncExternType externType() {
        return new FuncExternType(type);
    }

    public Code code() {
        Code compiled = code;
        return compiled != null ? compiled : compile();
    }

    @TruffleBoundary
    private Code compile() {
        // A race is harmless: the source gives equivalent, stateless objects.
        Code compiled = source.codeOf(this);
        code = compiled;
        return compiled;
    }

    /**
     * Calls the baseline code with boxed arguments of the right types, and returns null, the one boxed result, or an array
     * of several. Endless recursion ends in a {@link StackOverflowError}.
     *
     * @throws Trap if the function traps
     * @throws WasmException if the function throws
     */
    public @Nullable Object invoke(@Nullable Object[] arguments) {
        enter();
        return invoke(code(), arguments);
    }

    /** Calls another compilation of this function. The caller must {@link #enter} first. */
    public @Nullable Object invoke(Code version, @Nullable Object[] arguments) {
        try {
            return invokeUntranslated(version, arguments);
        } catch (IndexOutOfBoundsException failure) {
            throw Trap.translate(failure);
        } catch (HostFailure failure) {
            throw failure.rethrow();
        }
    }

    /** For a host that deals with failed bounds checks and with {@link HostFailure}s itself. */
    public @Nullable Object invokeUntranslated(Code version, @Nullable Object[] arguments) {
        try {
            return version.invoke(this, arguments, null);
        } finally {
            // Compiled code may hold only the address of a memory, which does not keep it mapped.
            Reference.reachabilityFence(this);
        }
    }

    /** Precedes a thread's calls from the host, unless the function surely ends soon. */
    public void enter() {
        if (instance != null) {
            instance.enter();
        }
    }

    /** What the code of a function of the host's calls. */
    public @Nullable Object callHost(@Nullable Object[] arguments) {
        try {
            return Objects.requireNonNull(host).call(arguments);
        } catch (IndexOutOfBoundsException own) {
            throw HostFailure.of(own);
        }
    }
}
