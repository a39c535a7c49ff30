package dev.porcini.wasm.internal.operations;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** What an instruction means, worked out from its name, lane by lane and with unbounded integers. */
final class Definition {
    private static final Set<String> KEEP_NAN_BITS =
            Set.of("abs", "neg", "copysign", "pmin", "pmax", "splat", "extract", "replace");
    private static final Set<String> COMPARISONS = Set.of("eq", "ne", "lt", "gt", "le", "ge");

    private final Shape shape;
    private final Shape source;
    private final List<String> words;
    private final String operator;
    private final boolean relaxed;
    private final boolean signed;

    Definition(String name) {
        words = new ArrayList<>(List.of(name.split("[._]", -1)));
        shape = Shape.of(words.removeFirst());
        relaxed = words.remove("relaxed");
        operator = words.getFirst();
        signed = !words.contains("u");
        source = words.stream()
                .filter(word -> word.matches("[if][0-9x]+"))
                .findFirst()
                .map(Shape::of)
                .orElse(shape);
    }

    /** The shape in which the operands are read. */
    Shape source() {
        return source;
    }

    /** Clears the sign of each canonical NaN that arithmetic gave, which the specification leaves open. */
    BigInteger normalize(BigInteger result) {
        if (!shape.isFloat() || KEEP_NAN_BITS.contains(operator)) {
            return result;
        }
        return shape.build(i -> {
            BigInteger bits = shape.integer(result, i, false);
            BigInteger positive = bits.clearBit(shape.bits() - 1);
            return positive.equals(shape.round(Double.NaN)) ? positive : bits;
        });
    }

    /** The result's bits; two results are joined, the first lowest. */
    BigInteger apply(List<BigInteger> operands, int lane) {
        BigInteger a = operands.getFirst();
        BigInteger b = operands.get(Math.min(1, operands.size() - 1));
        BigInteger c = operands.getLast();
        Shape wide = Shape.of("i128");
        if (words.contains("wide")) {
            return shape.integer(a, 0, signed)
                    .multiply(shape.integer(b, 0, signed))
                    .and(wide.ones());
        }
        return switch (operator) {
            case "add128", "sub128" -> {
                BigInteger right = operands.get(2).or(c.shiftLeft(64));
                yield a.or(b.shiftLeft(64))
                        .add(operator.equals("add128") ? right : right.negate())
                        .and(wide.ones());
            }
            case "splat" -> shape.build(_ -> a);
            case "extract" ->
                shape.integer(a, lane, signed)
                        .and(Shape.of(shape.bits() == 64 ? "i64" : "i32").ones());
            case "replace" -> shape.build(i -> i == lane ? b : shape.integer(a, i, false));
            case "bitselect", "laneselect" -> a.and(c).or(b.andNot(c));
            case "any" -> a.min(ONE);
            case "all" ->
                IntStream.range(0, shape.lanes())
                                .allMatch(i -> shape.integer(a, i, false).signum() != 0)
                        ? ONE
                        : ZERO;
            case "bitmask" ->
                new Shape(false, 1, shape.lanes())
                        .build(i -> shape.integer(a, i, false).shiftRight(shape.bits() - 1));
            default -> shape.build(i -> lane(a, b, c, i));
        };
    }

    private BigInteger lane(BigInteger a, BigInteger b, BigInteger c, int i) {
        if (source.equals(shape)) {
            return shape.isFloat() ? floatLane(a, b, c, i) : integerLane(a, b, i);
        }
        int from = words.contains("high") ? i + shape.lanes() : i;
        if (words.contains("zero") && i >= source.lanes()) {
            return ZERO;
        }
        return switch (operator) {
            case "extend" -> source.integer(a, from, signed);
            case "extmul" -> product(a, b, from);
            case "extadd" -> source.integer(a, 2 * i, signed).add(source.integer(a, 2 * i + 1, signed));
            case "dot" ->
                words.contains("add")
                        ? dot(a, b, 2 * i).add(dot(a, b, 2 * i + 1)).add(shape.integer(c, i, true))
                        : dot(a, b, i);
            case "narrow" ->
                shape.saturate(source.integer(i < source.lanes() ? a : b, i % source.lanes(), true), signed);
            case "promote", "demote" -> shape.round(source.real(a, i));
            case "convert" -> {
                BigInteger value = source.integer(a, i, signed);
                yield shape.round(shape.bits() == 32 ? (double) value.floatValue() : value.doubleValue());
            }
            case "trunc" -> truncate(source.real(a, i));
            default -> throw new AssertionError("no definition of " + words);
        };
    }

    private BigInteger product(BigInteger a, BigInteger b, int i) {
        return source.integer(a, i, signed).multiply(source.integer(b, i, signed));
    }

    private BigInteger dot(BigInteger a, BigInteger b, int pair) {
        BigInteger sum = product(a, b, 2 * pair).add(product(a, b, 2 * pair + 1));
        return relaxed ? Shape.of("i16").saturate(sum, true) : sum;
    }

    private BigInteger truncate(double x) {
        boolean saturates = relaxed || words.contains("sat");
        if (Double.isNaN(x)) {
            require(saturates, TrapKind.INVALID_CONVERSION);
            return ZERO;
        }
        BigInteger exact = new BigDecimal(Math.clamp(x, -0x1p80, 0x1p80)).toBigInteger();
        require(saturates || shape.saturate(exact, signed).equals(exact), TrapKind.INTEGER_OVERFLOW);
        return shape.saturate(exact, signed);
    }

    private BigInteger integerLane(BigInteger a, BigInteger b, int i) {
        BigInteger x = shape.integer(a, i, signed);
        BigInteger y = shape.integer(b, i, signed);
        if (COMPARISONS.contains(operator)) {
            return compare(x.compareTo(y), 0);
        }
        require(y.signum() != 0 || !(operator.equals("div") || operator.equals("rem")), TrapKind.DIVIDE_BY_ZERO);
        int count = Math.floorMod(b.intValue(), shape.bits());
        BigInteger exact = switch (operator) {
            case "abs" -> x.abs();
            case "neg" -> x.negate();
            case "popcnt" -> BigInteger.valueOf(x.and(shape.ones()).bitCount());
            case "shl" -> x.shiftLeft(count);
            case "shr" -> x.shiftRight(count);
            case "add" -> x.add(y);
            case "sub" -> x.subtract(y);
            case "mul" -> x.multiply(y);
            case "div" -> x.divide(y);
            case "rem" -> x.remainder(y);
            case "min" -> x.min(y);
            case "max" -> x.max(y);
            case "avgr" -> x.add(y).add(ONE).shiftRight(1);
            case "q15mulr" -> x.multiply(y).add(ONE.shiftLeft(14)).shiftRight(15);
            case "swizzle" -> shape.integer(a, shape.integer(b, i, false).intValue(), false);
            default -> throw new AssertionError("no definition of " + words);
        };
        require(!operator.equals("div") || shape.saturate(exact, signed).equals(exact), TrapKind.INTEGER_OVERFLOW);
        return words.contains("sat") ? shape.saturate(exact, signed) : exact;
    }

    /** A double has enough precision that rounding its result again to a float changes nothing. */
    private BigInteger floatLane(BigInteger a, BigInteger b, BigInteger c, int i) {
        double x = shape.real(a, i);
        double y = shape.real(b, i);
        if (COMPARISONS.contains(operator)) {
            return compare(x, y);
        }
        BigInteger bits = shape.integer(a, i, false);
        BigInteger otherBits = shape.integer(b, i, false);
        int sign = shape.bits() - 1;
        double product = shape.real(shape.round(x * y), 0);
        return switch (operator) {
            case "abs" -> bits.clearBit(sign);
            case "neg" -> bits.flipBit(sign);
            case "copysign" -> otherBits.testBit(sign) ? bits.setBit(sign) : bits.clearBit(sign);
            case "pmin" -> y < x ? otherBits : bits;
            case "pmax" -> x < y ? otherBits : bits;
            case "sqrt" -> shape.round(Math.sqrt(x));
            case "ceil" -> shape.round(Math.ceil(x));
            case "floor" -> shape.round(Math.floor(x));
            case "trunc" -> shape.round(x < 0 ? Math.ceil(x) : Math.floor(x));
            case "nearest" -> shape.round(Math.rint(x));
            case "add" -> shape.round(x + y);
            case "sub" -> shape.round(x - y);
            case "mul" -> shape.round(product);
            case "div" -> shape.round(x / y);
            case "min" -> shape.round(Math.min(x, y));
            case "max" -> shape.round(Math.max(x, y));
            case "madd" -> shape.round(product + shape.real(c, i));
            case "nmadd" -> shape.round(-product + shape.real(c, i));
            default -> throw new AssertionError("no definition of " + words);
        };
    }

    private BigInteger compare(double x, double y) {
        boolean holds = switch (operator) {
            case "eq" -> x == y;
            case "ne" -> x != y;
            case "lt" -> x < y;
            case "gt" -> x > y;
            case "le" -> x <= y;
            default -> x >= y;
        };
        return holds ? shape.ones() : ZERO;
    }

    private static void require(boolean condition, TrapKind otherwise) {
        if (!condition) {
            throw Trap.of(otherwise);
        }
    }
}
