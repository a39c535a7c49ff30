package dev.porcini.shell.io;

import dev.porcini.wasm.internal.syntax.types.FuncType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The functions that a program can import from {@code env}, with C's names and its types on 32-bit WebAssembly. */
public enum EnvFunction {
    PUTCHAR(1, NumType.I32),
    GETCHAR(0, NumType.I32),
    PUTS(1, NumType.I32),
    READ(3, NumType.I32),
    WRITE(3, NumType.I32),
    EXIT(1, null),
    ABORT(0, null),
    TIME(1, NumType.I64),
    CLOCK(0, NumType.I32);

    public static final String MODULE = "env";

    private final int paramCount;
    private final @Nullable NumType result;

    EnvFunction(int paramCount, @Nullable NumType result) {
        this.paramCount = paramCount;
        this.result = result;
    }

    /** The function of a name, which may have the underscore that some C compilers put in front. */
    public static @Nullable EnvFunction named(String name) {
        for (EnvFunction function : values()) {
            if (name.equals(function.toString()) || name.equals("_" + function)) {
                return function;
            }
        }
        return null;
    }

    public FuncType type() {
        return new FuncType(Collections.nCopies(paramCount, NumType.I32), result == null ? List.of() : List.of(result));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
