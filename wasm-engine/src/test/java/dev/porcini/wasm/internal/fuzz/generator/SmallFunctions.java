package dev.porcini.wasm.internal.fuzz.generator;

import static dev.porcini.wasm.internal.fuzz.generator.Types.I32;
import static dev.porcini.wasm.internal.fuzz.generator.Types.I64;
import static dev.porcini.wasm.internal.fuzz.generator.Types.form;

import java.util.List;
import java.util.StringJoiner;

/**
 * Functions that are small enough to go into their callers' graphs: leaves, and rings of tail calls. They read their locals
 * before they set them, and change their parameters, so that a value left over from another use shows.
 */
final class SmallFunctions {
    private static final int RING_SIZE = 3;

    /** Each takes an address and a number. */
    private static final List<String> LEAVES = List.of(
            "(i32.load offset=4 (local.get 0))",
            "(i32.store8 offset=9 (local.get 0) (local.get 1)) (i32.load16_u offset=8 (local.get 0))",
            "(local i32) (local.tee 2 (i32.add (local.get 2) (local.tee 1 (i32.popcnt (local.get 1)))))",
            "(if (local.get 1) (then (return (i32.load8_s offset=20 (local.get 0))))) (i32.const 3)",
            "(local i64) (br_if 0 (i32.wrap_i64 (local.get 2)) (local.get 1)) (local.set 2 (i64.const 5))",
            "(global.set $sink (i64.add (global.get $sink) (i64.extend_i32_u (local.get 1)))) (local.get 1)",
            "(block (result i32) (br_table 0 1 (local.get 1) (local.get 1))) (i32.eqz)",
            "(i32.rem_u (local.get 1) (i32.or (i32.load8_u (local.get 0)) (i32.const 1)))");

    /** These trap, at least sometimes. */
    private static final List<String> RISKY_LEAVES =
            List.of("(unreachable)", "(i32.div_s (i32.const 7) (i32.and (local.get 1) (i32.const 1)))");

    private SmallFunctions() {}

    static String declare(Plan plan) {
        StringJoiner text = new StringJoiner("\n", "", "\n");
        for (int i = 0; i < LEAVES.size() + RISKY_LEAVES.size(); i++) {
            String body = i < LEAVES.size() ? LEAVES.get(i) : RISKY_LEAVES.get(i - LEAVES.size());
            text.add(form(
                    "func $leaf" + i, form("param", plan.memories.getFirst().address(), I32), "(result i32)", body));
        }
        for (int i = 0; plan.tailCalls && i < RING_SIZE; i++) {
            text.add(ringMember(plan, i));
        }
        return text.toString();
    }

    static String callLeaf(Plan plan, String address, String number) {
        int leaves = LEAVES.size() + (plan.risks(3) ? RISKY_LEAVES.size() : 0);
        return form("call $leaf" + plan.dice.below(leaves), address, number);
    }

    /** Gives an {@code i64}. */
    static String callRing(FunctionGenerator code) {
        return ringCall(
                "call", code.dice.below(RING_SIZE), code.masked(I32, 63), code.expression(I64), code.expression(I64));
    }

    /** The members have their parameters in different orders. */
    private static String ringCall(String instruction, int member, String count, String first, String second) {
        return member % 2 == 0
                ? form(instruction, "$ring" + member, count, first, second)
                : form(instruction, "$ring" + member, first, second, count);
    }

    private static String ringMember(Plan plan, int index) {
        Dice dice = plan.dice;
        String count = "(param $count i32)";
        String numbers = "(param $a i64) (param $b i64)";
        String mixed =
                "(i64.add (i64.mul (local.get $a) (i64.const %d)) (local.get $kept))".formatted(dice.between(2, 99));
        String less = "(i32.sub (local.get $count) (i32.const 1))";
        String leaf = callLeaf(plan, form(plan.memories.getFirst().address() + ".const", dice.below(200)), less);
        String anyMember = ringCall("return_call", dice.below(RING_SIZE), less, "(local.get $b)", mixed);
        return form(
                "func $ring" + index,
                index % 2 == 0 ? count + numbers : numbers + count,
                "(result i64) (local $kept i64)",
                "(if (i32.eqz (local.get $count)) (then (return (i64.xor (local.get $a) (local.get $b)))))",
                form("local.set $kept", form("i64.add (local.get $kept)", form("i64.extend_i32_u", leaf))),
                form("if (i32.and (i32.wrap_i64 (local.get $a)) (i32.const 2))", form("then", anyMember)),
                inTry(plan, ringCall("return_call", (index + 1) % RING_SIZE, less, mixed, "(local.get $a)")),
                "(i64.const -1)");
    }

    /** The handler must be gone by the time that the next member runs. */
    private static String inTry(Plan plan, String tailCall) {
        return plan.exceptions && plan.dice.oneIn(2)
                ? form(
                        "block",
                        form("try_table (catch_all 0) (drop (call $mix (i32.const 1) (local.get $count)))", tailCall))
                : tailCall;
    }
}
