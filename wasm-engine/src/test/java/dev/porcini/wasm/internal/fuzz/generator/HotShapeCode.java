package dev.porcini.wasm.internal.fuzz.generator;

import static dev.porcini.wasm.internal.fuzz.generator.Types.I32;
import static dev.porcini.wasm.internal.fuzz.generator.Types.I64;
import static dev.porcini.wasm.internal.fuzz.generator.Types.form;

import java.util.List;

/**
 * The shapes that optimizing compilers reason about: counted loops, pairs of comparisons, and accesses that follow a
 * counter. The loops hold nothing else, since a test of the fuel would hide them. They end by a count of their own.
 */
final class HotShapeCode {
    /** Small functions for a compiler to inline, whose profiles all their callers share. With so many locals, that compiler is C2. */
    static final String PRELUDE = """
            (func $and (param i32 i32) (result i32) (i32.and (local.get 0) (local.get 1)))
            (func $sign (param i32) (result i32) (local i32 i32 i32 i32 i32)
              (if (i32.lt_s (local.get 0) (i32.const 0)) (then (return (i32.const 7))))
              (i32.const 0))
            """;

    private static final int MOST_ROUNDS = 150;
    private static final List<String> ORDERS = List.of("lt_s", "le_s", "gt_s", "ge_s", "lt_u", "le_u", "gt_u", "ge_u");

    private final FunctionGenerator code;
    private final Plan plan;
    private final Dice dice;

    HotShapeCode(FunctionGenerator code) {
        this.code = code;
        plan = code.plan;
        dice = code.dice;
    }

    String statement() {
        return switch (dice.below(10)) {
            case 0, 1, 2 -> narrowCounter();
            case 3 -> wrappingCounter();
            case 4, 5 -> walk();
            case 6 -> range();
            case 7 -> bothOrders();
            case 8 -> testsOfOneValue();
            default -> plan.gc ? arrayLoop() : range();
        };
    }

    /** A way to keep a counter within some bounds, with {@code SUM} for its next value. */
    private record Narrowing(String form, int least, int greatest) {}

    private Narrowing narrowing() {
        int bits = dice.pick(List.of(7, 8, 15, 15, 15, 16));
        int mask = (1 << bits) - 1;
        int shift = Integer.SIZE - bits;
        String shifted = "(i32.shl SUM " + constant(I32, shift) + ") " + constant(I32, shift);
        return switch (dice.below(9)) {
            case 0, 1 -> new Narrowing(form("i32.and SUM", constant(I32, mask)), 0, mask);
            case 2 -> new Narrowing(form("call $and SUM", constant(I32, mask)), 0, mask);
            case 3 -> new Narrowing(form("i32.rem_u SUM", constant(I32, mask + 1)), 0, mask);
            case 4 -> new Narrowing(form("i32.shr_u", shifted), 0, mask);
            case 5 ->
                new Narrowing(
                        form("i32.wrap_i64", form("i64.and (i64.extend_i32_u SUM)", constant(I64, mask))), 0, mask);
            case 6 -> new Narrowing(form("i32.shr_s", shifted), ~(mask >> 1), mask >> 1);
            case 7 -> new Narrowing("(i32.extend8_s SUM)", Byte.MIN_VALUE, Byte.MAX_VALUE);
            default -> new Narrowing("(i32.extend16_s SUM)", Short.MIN_VALUE, Short.MAX_VALUE);
        };
    }

    /** A masked or narrowed counter, whose limit is so near the end of its range that a step may jump it and wrap. */
    private String narrowCounter() {
        Narrowing narrowing = narrowing();
        String counter = code.local(I32);
        int step = dice.between(1, (narrowing.greatest() - narrowing.least()) / 12);
        boolean rises = !dice.oneIn(4);
        int margin = dice.below(dice.oneIn(2) ? step : narrowing.greatest());
        String start = dice.oneIn(2)
                ? constant(I32, dice.between(narrowing.least(), narrowing.greatest()))
                : narrowing.form().replace("SUM", code.leaf(I32));
        String next = narrowing.form().replace("SUM", sum(I32, counter, rises ? step : -step));
        String test = dice.oneIn(4) ? dice.pick(ORDERS) : rises ? "lt_s" : "gt_s";
        long limit = rises ? narrowing.greatest() - margin : narrowing.least() + margin;
        return loop(I32, counter, start, "", next, test, constant(I32, limit));
    }

    /** A counter that passes the least or the greatest number, signed or unsigned. */
    private String wrappingCounter() {
        String type = dice.pick(I32, I32, I64);
        String counter = code.local(type);
        long edge = edge(type);
        int step = dice.pick(List.of(1, -1, 3, -4, 1 << 20, -(1 << 29)));
        String start = varied(type, edge - (long) step * dice.between(1, 40));
        String limit = varied(type, edge + dice.between(-3, 3));
        return loop(
                type, counter, start, "", sum(type, counter, step), dice.oneIn(5) ? "ne" : dice.pick(ORDERS), limit);
    }

    /** Accesses that follow a counter, up to the end of a memory or down to its start, and with a risk past it. */
    private String walk() {
        Plan.Memory memory = dice.pick(plan.memories);
        String type = dice.oneIn(3) ? I32 : memory.address();
        String counter = code.local(type);
        int scale = dice.pick(List.of(1, 2, 4, 8));
        int rounds = dice.between(8, 60);
        boolean rises = dice.oneIn(2);
        int beyond = plan.risks(10) ? dice.between(1, 12) : -2;
        long last = rises ? (memory.bytes() - 16) / scale + beyond : -beyond;
        String address = form(type + ".mul", form("local.get", counter), constant(type, scale));
        address = type.equals(memory.address()) ? address : form("i64.extend_i32_s", address);
        String place = memory.name() + " offset=" + dice.below(9) + " " + address;
        String loaded = form("i64." + dice.pick("load", "load8_u", "load16_s", "load32_u"), place);
        String total = code.local(I64);
        String body = dice.oneIn(2)
                ? form("local.set", total, form("i64.add", form("local.get", total), loaded))
                : form("i64." + dice.pick("store", "store8", "store16", "store32"), place, arithmetic(loaded));
        String start = varied(type, rises ? last - rounds : last + rounds);
        String next = sum(type, counter, rises ? 1 : -1);
        return loop(type, counter, start, body, next, rises ? "lt_s" : "gt_s", constant(type, last))
                + Digests.absorb(plan, I64, form("local.get", total));
    }

    /** A loop over an array that a compiler may vectorize. */
    private String arrayLoop() {
        String array = code.local(Types.nullable("$longs"));
        String counter = code.local(I32);
        String place = "$longs " + form("local.get", array);
        String element = form("array.get", place, form("local.get", counter));
        String body = form("array.set", place, form("local.get", counter), arithmetic(element));
        return form("local.set", array, form("array.new $longs", code.leaf(I64), constant(I32, 128)))
                + loop(I32, counter, constant(I32, 0), body, sum(I32, counter, 1), "lt_s", constant(I32, 128))
                + Digests.absorb(plan, I64, form("array.get", place, constant(I32, dice.below(128))));
    }

    private String arithmetic(String value) {
        String masked = form("i64." + dice.pick("and", "and", "shr_u", "xor"), value, constant(I64, dice.integer()));
        return form("i64." + dice.pick("mul", "mul", "add", "rotl"), masked, dice.oneIn(2) ? masked : value);
    }

    private String loop(
            String type, String counter, String start, String body, String next, String test, String limit) {
        String rounds = code.local(I32);
        String tooMany = form("i32.ge_s", form("local.tee", rounds, sum(I32, rounds, 1)), constant(I32, MOST_ROUNDS));
        String goesOn = form(type + "." + test, form("local.tee", counter, next), limit);
        return form("local.set", rounds, constant(I32, 0))
                + form("local.set", counter, start)
                + form("block", form("loop", form("br_if 1", tooMany), body, form("br_if 0", goesOn)))
                + Digests.absorb(plan, I32, form("local.get", rounds))
                + Digests.absorb(plan, type, form("local.get", counter));
    }

    /** A test against two bounds, which are either close or the ends of the whole range. */
    private String range() {
        String value = code.local(I32);
        String low = code.local(I32);
        String high = code.local(I32);
        String close = set(low, constant(I32, -dice.below(50))) + set(high, constant(I32, dice.below(50)));
        String whole = set(low, constant(I32, Integer.MIN_VALUE)) + set(high, constant(I32, Integer.MAX_VALUE));
        return set(value, code.leaf(I32))
                + form("if", changing(), form("then", close), form("else", whole))
                + either(
                        compare(I32, dice.pick("lt_s", "lt_s", "le_s"), value, low),
                        compare(I32, dice.pick("gt_s", "gt_s", "ge_s"), value, high));
    }

    /** Two comparisons of two values, the second with its operands the other way round. */
    private String bothOrders() {
        String type = dice.pick(I32, I64);
        String first = code.local(type);
        String second = code.local(type);
        return set(first, small(type))
                + set(second, small(type))
                + either(
                        compare(type, dice.pick(ORDERS), first, second),
                        compare(type, dice.oneIn(5) ? "eq" : dice.pick(ORDERS), second, first));
    }

    /** A small function's test of a value and then another, which only the later phases of a trial make hold. */
    private String testsOfOneValue() {
        String value = code.local(I32);
        String isLarge = form("i32.gt_s", form("local.get", value), constant(I32, 0));
        String note = form("then", Digests.absorb(plan, I32, sum(I32, value, dice.below(9))), "(br 1)");
        return form("drop", form("call $sign", form("i32.add", small(I32), constant(I32, 3))))
                + set(value, "(call $mix (i32.const 0) (i32.const 0))")
                + form(
                        "block",
                        form("if", form("call $sign", form("local.get", value)), note),
                        form("if", isLarge, form("then", Digests.absorb(plan, I32, sum(I32, value, 99)))));
    }

    /** Digests whether one of two conditions holds, through arms that do nothing else. */
    private String either(String first, String second) {
        String result = code.local(I32);
        return set(result, constant(I32, 3))
                + form("block", form("br_if 0", first), form("br_if 0", second), set(result, code.leaf(I32)))
                + Digests.absorb(plan, I32, form("local.get", result));
    }

    /** A number from -4 to 3 that differs from one time to the next. */
    private String small(String type) {
        String bits =
                form("i64.shr_s", form("i64.shl (global.get $sink)", constant(I64, dice.below(60))), "(i64.const 61)");
        return type.equals(I64) ? bits : form("i32.wrap_i64", bits);
    }

    private String changing() {
        return form("i32.lt_s", small(I32), constant(I32, 0));
    }

    /** A number, or one near it that no compiler can know. */
    private String varied(String type, long value) {
        String unknown = form(type + ".shr_s", small(type), constant(type, 2));
        return dice.oneIn(2) ? constant(type, value) : form(type + ".add", constant(type, value), unknown);
    }

    private long edge(String type) {
        return dice.oneIn(3) ? 0 : type.equals(I32) || dice.oneIn(3) ? Integer.MAX_VALUE : Long.MAX_VALUE;
    }

    private static String compare(String type, String test, String left, String right) {
        return form(type + "." + test, form("local.get", left), form("local.get", right));
    }

    private static String sum(String type, String local, long addend) {
        return form(type + ".add", form("local.get", local), constant(type, addend));
    }

    private static String set(String local, String value) {
        return form("local.set", local, value);
    }

    private static String constant(String type, long value) {
        return form(type + ".const", type.equals(I32) ? (long) (int) value : value);
    }
}
