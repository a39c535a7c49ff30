package dev.porcini.wasm.internal.script;

import dev.porcini.wasm.internal.runtime.I31;
import dev.porcini.wasm.internal.runtime.WasmArray;
import dev.porcini.wasm.internal.runtime.WasmException;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.WasmStruct;
import dev.porcini.wasm.internal.syntax.V128;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.text.LaneFormat;
import dev.porcini.wasm.internal.text.Lexer;
import dev.porcini.wasm.internal.text.Token;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Boxed values as scripts write them. */
public final class ValueText {
    /** The host's reference that {@code (ref.extern n)} and {@code (ref.host n)} stand for. */
    record HostReference(long number) {}

    private ValueText() {}

    /** A value in parentheses, such as {@code (i32.const 1)}. */
    static String constant(@Nullable Object value) {
        NumType type = numberType(value);
        return "(" + (type == null ? "" : type + ".const ") + literal(value) + ")";
    }

    static String constants(List<@Nullable Object> values) {
        StringJoiner text = new StringJoiner(" ").setEmptyValue("nothing");
        for (Object value : values) {
            text.add(constant(value));
        }
        return text.toString();
    }

    /** A value alone: a number, a vector's shape and lanes, or the kind of a reference. */
    public static String literal(@Nullable Object value) {
        return switch (value) {
            case null -> "ref.null";
            case V128 vector -> LaneFormat.vectorLiteral(vector.low(), vector.high());
            case Number number ->
                LaneFormat.of(Objects.requireNonNull(numberType(number))).literal(bits(number));
            case HostReference host -> "ref.extern " + host.number;
            case I31 small -> "ref.i31 " + small.value();
            case WasmFunction _ -> "ref.func";
            case WasmStruct _ -> "ref.struct";
            case WasmArray _ -> "ref.array";
            case WasmException _ -> "ref.exn";
            default -> "ref.extern";
        };
    }

    /** Reads a literal of a number type; for {@code v128}, a shape and its lanes. */
    public static Object read(Lexer lexer, NumType type) {
        return switch (type) {
            case I32 -> Integer.valueOf((int) lexer.constant(LaneFormat.I32X4));
            case I64 -> Long.valueOf(lexer.constant(LaneFormat.I64X2));
            case F32 -> Float.valueOf(Float.intBitsToFloat((int) lexer.constant(LaneFormat.F32X4)));
            case F64 -> Double.valueOf(Double.longBitsToDouble(lexer.constant(LaneFormat.F64X2)));
            case V128 -> readVector(lexer);
        };
    }

    private static V128 readVector(Lexer lexer) {
        LaneFormat shape = LaneFormat.read(lexer);
        long[] halves = new long[2];
        for (int bit = 0; bit < 128; bit += shape.laneBits()) {
            halves[bit / 64] |= (lexer.constant(shape) & (-1L >>> (64 - shape.laneBits()))) << (bit % 64);
        }
        return new V128(halves[0], halves[1]);
    }

    /** Reads an action's argument, in its parentheses. */
    static @Nullable Object readConstant(Lexer lexer) {
        lexer.expect(Token.OPEN, "a constant such as (i32.const 0)");
        NumType type = takeConstKeyword(lexer);
        Object value = null;
        if (type != null) {
            value = read(lexer, type);
        } else if (lexer.take("ref.extern") || lexer.take("ref.host")) {
            value = new HostReference(lexer.unsigned(32, "a number"));
        } else if (lexer.take("ref.null")) {
            skipHeapType(lexer);
        } else {
            throw lexer.unexpected("a constant such as i32.const");
        }
        lexer.close();
        return value;
    }

    /** All nulls are one value, so the type after {@code ref.null} says nothing more. */
    static void skipHeapType(Lexer lexer) {
        if (lexer.token() != Token.KEYWORD && !lexer.isIndex()) {
            throw lexer.unexpected("a heap type");
        }
        lexer.advance();
    }

    /** Passes {@code i32.const} or its like if it is next, and gives the type. */
    static @Nullable NumType takeConstKeyword(Lexer lexer) {
        for (NumType type : NumType.values()) {
            if (lexer.take(type + ".const")) {
                return type;
            }
        }
        return null;
    }

    static @Nullable NumType numberType(@Nullable Object value) {
        return switch (value) {
            case Integer _ -> NumType.I32;
            case Long _ -> NumType.I64;
            case Float _ -> NumType.F32;
            case Double _ -> NumType.F64;
            case V128 _ -> NumType.V128;
            case null, default -> null;
        };
    }

    static long bits(Number number) {
        return switch (number) {
            case Float single -> Float.floatToRawIntBits(single);
            case Double wide -> Double.doubleToRawLongBits(wide);
            default -> number.longValue();
        };
    }
}
