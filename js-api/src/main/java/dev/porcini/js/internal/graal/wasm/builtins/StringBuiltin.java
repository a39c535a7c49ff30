package dev.porcini.js.internal.graal.wasm.builtins;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.runtime.Strings;
import dev.porcini.wasm.internal.runtime.HostFunction;
import dev.porcini.wasm.internal.runtime.WasmArray;
import dev.porcini.wasm.internal.runtime.trap.ResourceException;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import dev.porcini.wasm.internal.syntax.types.AbstractHeapType;
import dev.porcini.wasm.internal.syntax.types.ArrayType;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.FieldType;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.PackedType;
import dev.porcini.wasm.internal.syntax.types.RecursionGroup;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.SubType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The builtin set {@code js-string}. These run on whatever thread the Wasm code does, and use no realm. */
enum StringBuiltin implements HostFunction {
    CAST("cast", Types.STRING, Types.EXTERN),
    TEST("test", NumType.I32, Types.EXTERN),
    FROM_CHAR_CODE_ARRAY("fromCharCodeArray", Types.STRING, Types.CHARS, NumType.I32, NumType.I32),
    INTO_CHAR_CODE_ARRAY("intoCharCodeArray", NumType.I32, Types.EXTERN, Types.CHARS, NumType.I32),
    FROM_CHAR_CODE("fromCharCode", Types.STRING, NumType.I32),
    FROM_CODE_POINT("fromCodePoint", Types.STRING, NumType.I32),
    CHAR_CODE_AT("charCodeAt", NumType.I32, Types.EXTERN, NumType.I32),
    CODE_POINT_AT("codePointAt", NumType.I32, Types.EXTERN, NumType.I32),
    LENGTH("length", NumType.I32, Types.EXTERN),
    CONCAT("concat", Types.STRING, Types.EXTERN, Types.EXTERN),
    SUBSTRING("substring", Types.STRING, Types.EXTERN, NumType.I32, NumType.I32),
    EQUALS("equals", NumType.I32, Types.EXTERN, Types.EXTERN),
    COMPARE("compare", NumType.I32, Types.EXTERN, Types.EXTERN);

    private static final TruffleString.Encoding UTF_16 = TruffleString.Encoding.UTF_16;

    /** GraalJS's own default limit. */
    private static final int MAX_LENGTH = (1 << 30) - 1 - 24;

    private final String importName;

    @SuppressWarnings("ImmutableEnumChecker") // A canonical type never changes its meaning.
    private final DefinedType type;

    StringBuiltin(String importName, ValType result, ValType... parameters) {
        this.importName = importName;
        this.type = DefinedType.of(new FuncType(List.of(parameters), List.of(result)));
    }

    static @Nullable StringBuiltin named(String importName) {
        for (StringBuiltin builtin : values()) {
            if (builtin.importName.equals(importName)) {
                return builtin;
            }
        }
        return null;
    }

    DefinedType type() {
        return type;
    }

    @Override
    public Object call(@Nullable Object[] arguments) {
        Object first = arguments[0];
        return switch (this) {
            case CAST -> string(first);
            case TEST -> first instanceof TruffleString ? 1 : 0;
            case FROM_CHAR_CODE_ARRAY -> fromArray(array(first), unsigned(arguments[1]), unsigned(arguments[2]));
            case INTO_CHAR_CODE_ARRAY -> intoArray(array(arguments[1]), string(first), unsigned(arguments[2]));
            case FROM_CHAR_CODE -> fromCodePoint(unsigned(first) & 0xFFFF);
            case FROM_CODE_POINT -> fromCodePoint(unsigned(first));
            case CHAR_CODE_AT -> charCodeAt(string(first), unsigned(arguments[1]));
            case CODE_POINT_AT -> codePointAt(string(first), unsigned(arguments[1]));
            case LENGTH -> Strings.length(string(first));
            case CONCAT -> concat(string(first), string(arguments[1]));
            case SUBSTRING -> substring(string(first), unsigned(arguments[1]), unsigned(arguments[2]));
            case EQUALS -> areEqual(first, arguments[1]) ? 1 : 0;
            case COMPARE -> compare(string(first), string(arguments[1]));
        };
    }

    private static TruffleString string(@Nullable Object value) {
        if (value instanceof TruffleString text) {
            return text;
        }
        throw Trap.of(TrapKind.CAST_FAILURE, ": the value is not a string");
    }

    private static short[] array(@Nullable Object value) {
        if (value instanceof WasmArray array) {
            return (short[]) array.data;
        }
        throw Trap.of(TrapKind.NULL_ARRAY);
    }

    private static long unsigned(@Nullable Object value) {
        return Integer.toUnsignedLong((Integer) Objects.requireNonNull(value));
    }

    @TruffleBoundary
    private static TruffleString fromArray(short[] units, long start, long end) {
        if (start > end || end > units.length) {
            throw Trap.of(TrapKind.ARRAY_OUT_OF_BOUNDS);
        }
        char[] chars = new char[(int) (end - start)];
        for (int i = 0; i < chars.length; i++) {
            chars[i] = (char) units[(int) start + i];
        }
        return TruffleString.fromCharArrayUTF16Uncached(chars);
    }

    @TruffleBoundary
    private static int intoArray(short[] units, TruffleString text, long start) {
        String chars = text.toJavaStringUncached();
        if (start + chars.length() > units.length) {
            throw Trap.of(TrapKind.ARRAY_OUT_OF_BOUNDS);
        }
        for (int i = 0; i < chars.length(); i++) {
            units[(int) start + i] = (short) chars.charAt(i);
        }
        return chars.length();
    }

    @TruffleBoundary
    private static TruffleString fromCodePoint(long codePoint) {
        if (codePoint > Character.MAX_CODE_POINT) {
            throw Trap.of(TrapKind.INVALID_CODE_POINT, " " + codePoint);
        }
        return TruffleString.fromCodePointUncached((int) codePoint, UTF_16, true);
    }

    @TruffleBoundary
    private static int charCodeAt(TruffleString text, long index) {
        if (index >= Strings.length(text)) {
            throw Trap.of(TrapKind.STRING_OUT_OF_BOUNDS);
        }
        return text.readCharUTF16Uncached((int) index);
    }

    @TruffleBoundary
    private static int codePointAt(TruffleString text, long index) {
        char high = (char) charCodeAt(text, index);
        if (Character.isHighSurrogate(high) && index + 1 < Strings.length(text)) {
            char low = (char) charCodeAt(text, index + 1);
            if (Character.isLowSurrogate(low)) {
                return Character.toCodePoint(high, low);
            }
        }
        return high;
    }

    @TruffleBoundary
    private static TruffleString concat(TruffleString first, TruffleString second) {
        if ((long) Strings.length(first) + Strings.length(second) > MAX_LENGTH) {
            throw new ResourceException("Invalid string length");
        }
        return first.concatUncached(second, UTF_16, true);
    }

    @TruffleBoundary
    private static TruffleString substring(TruffleString text, long start, long end) {
        long last = Math.min(end, Strings.length(text));
        return start >= last
                ? Strings.EMPTY_STRING
                : text.substringByteIndexUncached(2 * (int) start, 2 * (int) (last - start), UTF_16, true);
    }

    @TruffleBoundary
    private static boolean areEqual(@Nullable Object first, @Nullable Object second) {
        TruffleString left = first == null ? null : string(first);
        TruffleString right = second == null ? null : string(second);
        if (left == null || right == null) {
            return left == null && right == null;
        }
        return left.equalsUncached(right, UTF_16);
    }

    @TruffleBoundary
    private static int compare(TruffleString first, TruffleString second) {
        return Integer.signum(first.compareCharsUTF16Uncached(second));
    }

    private static final class Types {
        static final RefType EXTERN = RefType.EXTERNREF;
        static final RefType STRING = new RefType(false, AbstractHeapType.EXTERN);
        static final RefType CHARS = new RefType(true, defineChars());

        private static DefinedType defineChars() {
            SubType definition = new SubType(true, List.of(), new ArrayType(new FieldType(PackedType.I16, true)));
            return RecursionGroup.define(List.of(definition), List.of()).getFirst();
        }
    }
}
