package dev.porcini.wasm.internal.script;

import dev.porcini.wasm.internal.runtime.Values;
import dev.porcini.wasm.internal.runtime.WasmException;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.syntax.V128;
import dev.porcini.wasm.internal.syntax.types.AbstractHeapType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.text.LaneFormat;
import dev.porcini.wasm.internal.text.Lexer;
import dev.porcini.wasm.internal.text.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What {@code assert_return} expects of one result. */
sealed interface Expectation {
    boolean isMetBy(@Nullable Object value);

    /** Reads one, in its parentheses. */
    static Expectation read(Lexer lexer) {
        lexer.expect(Token.OPEN, "a result such as (i32.const 0)");
        NumType type = ValueText.takeConstKeyword(lexer);
        Expectation expectation = type != null ? numeric(lexer, type) : other(lexer);
        lexer.close();
        return expectation;
    }

    private static Expectation numeric(Lexer lexer, NumType type) {
        LaneFormat shape = type == NumType.V128 ? LaneFormat.read(lexer) : LaneFormat.of(type);
        List<Lane> lanes = new ArrayList<>();
        while (lanes.size() < (type == NumType.V128 ? shape.lanes() : 1)) {
            lanes.add(Lane.read(lexer, shape));
        }
        return new Numeric(type, shape, lanes);
    }

    private static Expectation other(Lexer lexer) {
        if (lexer.take("either")) {
            List<Expectation> alternatives = new ArrayList<>();
            do {
                alternatives.add(read(lexer));
            } while (lexer.token() != Token.CLOSE);
            return new Either(alternatives);
        }
        if (lexer.take("ref.null")) {
            if (lexer.token() != Token.CLOSE) {
                ValueText.skipHeapType(lexer);
            }
            return new Exactly(null);
        }
        if (lexer.take("ref.host") || lexer.take("ref.extern")) {
            return lexer.token() == Token.CLOSE
                    ? new ReferenceTo(AbstractHeapType.EXTERN)
                    : new Exactly(new ValueText.HostReference(lexer.unsigned(32, "a number")));
        }
        for (AbstractHeapType type : AbstractHeapType.values()) {
            if (lexer.take(type == AbstractHeapType.ANY ? "ref" : "ref." + type)) {
                return new ReferenceTo(type);
            }
        }
        throw lexer.unexpected("a result such as i32.const");
    }

    /** The bits under a mask, both sign-extended. A NaN pattern leaves out the sign, and maybe the payload. */
    record Lane(long bits, long mask, String text) {
        static Lane read(Lexer lexer, LaneFormat shape) {
            String text = lexer.quotation();
            long quietNan = shape == LaneFormat.F32X4 ? 0x7FC0_0000L : 0x7FF8_0000_0000_0000L;
            if (shape.isFloat() && lexer.take("nan:canonical")) {
                return new Lane(quietNan, -1L >>> (65 - shape.laneBits()), text);
            }
            if (shape.isFloat() && lexer.take("nan:arithmetic")) {
                return new Lane(quietNan, quietNan, text);
            }
            return new Lane(lexer.constant(shape), -1, text);
        }
    }

    /** A number, which is one lane, or a vector. */
    record Numeric(NumType type, LaneFormat shape, List<Lane> lanes) implements Expectation {
        @Override
        public boolean isMetBy(@Nullable Object value) {
            if (value == null || ValueText.numberType(value) != type) {
                return false;
            }
            V128 actual = value instanceof V128 vector ? vector : new V128(ValueText.bits((Number) value), 0);
            for (int i = 0; i < lanes.size(); i++) {
                Lane lane = lanes.get(i);
                if ((shape.lane(actual.low(), actual.high(), i) & lane.mask) != lane.bits) {
                    return false;
                }
            }
            return true;
        }

        @Override
        public String toString() {
            StringJoiner text =
                    new StringJoiner(" ", "(" + type + ".const " + (lanes.size() > 1 ? shape + " " : ""), ")");
            lanes.forEach(lane -> text.add(lane.text));
            return text.toString();
        }
    }

    /** Null, or one of the host's references. */
    record Exactly(@Nullable Object reference) implements Expectation {
        @Override
        public boolean isMetBy(@Nullable Object value) {
            return Objects.equals(reference, value);
        }

        @Override
        public String toString() {
            return ValueText.constant(reference);
        }
    }

    /** Any reference of a kind, but not null. */
    record ReferenceTo(AbstractHeapType type) implements Expectation {
        @Override
        public boolean isMetBy(@Nullable Object value) {
            boolean isInternal = value instanceof WasmFunction || value instanceof WasmException;
            return ValueText.numberType(value) == null
                    && (type != AbstractHeapType.ANY || !isInternal)
                    && Values.hasType(value, new RefType(false, type));
        }

        @Override
        public String toString() {
            return type == AbstractHeapType.ANY ? "(ref)" : "(ref." + type + ")";
        }
    }

    /** Any one of several. */
    record Either(List<Expectation> alternatives) implements Expectation {
        @Override
        public boolean isMetBy(@Nullable Object value) {
            return alternatives.stream().anyMatch(alternative -> alternative.isMetBy(value));
        }

        @Override
        public String toString() {
            return alternatives.stream().map(Object::toString).collect(Collectors.joining(" ", "(either ", ")"));
        }
    }
}
