package dev.porcini.wasm.internal.compiler.passes;

import dev.porcini.wasm.internal.compiler.passes.C2Workarounds.Bug;
import java.util.ArrayList;
import java.util.List;

/** Modules in the shapes that C2 gets wrong. Each exports {@code f}, from one {@code i32} to another. */
final class HotShapes {
    /**
     * @param training the arguments that C2's profile is made of
     * @param probes further arguments, which only the compiled code sees
     */
    record Shape(Bug bug, String name, String fields, List<Integer> training, List<Integer> probes) {}

    private static final int MIN = Integer.MIN_VALUE;
    private static final int MAX = Integer.MAX_VALUE;

    private final List<Shape> shapes = new ArrayList<>();

    private HotShapes() {}

    static List<Shape> all() {
        HotShapes all = new HotShapes();
        all.maskedCounters();
        all.narrowedCounters();
        all.wholeRanges();
        all.mixedSigns();
        all.mergedChoices();
        all.negativeMasks();
        all.widenedIndices();
        return all.shapes;
    }

    private void add(Bug bug, String name, String fields, List<Integer> training, Integer... probes) {
        shapes.add(new Shape(bug, name, fields, training, List.of(probes)));
    }

    private void maskedCounters() {
        String sum = "(i32.add (local.get $at) (i32.const 700))";
        masked("a literal mask", "(i32.and SUM (i32.const 0x7fff))", sum);
        masked("a mask on the left", "(i32.and (i32.const 0x7fff) SUM)", sum);
        masked("a mask in a local", "(i32.and SUM (local.get $mask))", sum);
        masked("a mask passed to a function", "(call $and SUM (i32.const 0x7fff))", sum);
        masked("two masks", "(i32.and (i32.and SUM (i32.const 0x17fff)) (i32.const 0xffff))", sum);
        masked("two shifts", "(i32.shr_u (i32.shl SUM (i32.const 17)) (i32.const 17))", sum);
        masked("a remainder", "(i32.rem_u SUM (i32.const 0x8000))", sum);
        masked("a remainder by a local", "(i32.rem_u SUM (i32.add (local.get $mask) (i32.const 1)))", sum);
        masked("a 64-bit mask", "(i32.wrap_i64 (i64.and (i64.extend_i32_s SUM) (i64.const 0x7fff)))", sum);
        masked(
                "a 64-bit mask in a local",
                "(i32.wrap_i64 (i64.and (i64.extend_i32_s SUM) (i64.extend_i32_s (local.get $mask))))",
                sum);
        masked(
                "a mask on lanes",
                "(i32x4.extract_lane 2 (v128.and (i32x4.splat SUM) (i32x4.splat (local.get $mask))))",
                sum);
        add(Bug.TRUNCATED_COUNTER, "a counter in a global", """
                (global $at (mut i32) (i32.const 0))
                (func (export "f") (param i32) (result i32) (local $count i32)
                  (global.set $at (i32.const 9))
                  (loop $more
                    (local.set $count (i32.add (local.get $count) (i32.const 1)))
                    (global.set $at (i32.and (i32.add (global.get $at) (i32.const 700)) (i32.const 0x7fff)))
                    (br_if $more (i32.lt_s (global.get $at) (i32.const 32400))))
                  (local.get $count))
                """, List.of(0));
    }

    /** The counter steps over the last values below 32,768, and so wraps at least once. */
    private void masked(String name, String step, String sum) {
        add(Bug.TRUNCATED_COUNTER, name, """
                (func $and (param i32 i32) (result i32) (i32.and (local.get 0) (local.get 1)))
                (func (export "f") (param i32) (result i32) (local $at i32) (local $count i32) (local $mask i32)
                  (local.set $mask (i32.const 0x7fff))
                  (local.set $at (i32.const 9))
                  (loop $more
                    (local.set $count (i32.add (local.get $count) (i32.const 1)))
                    (local.set $at %s)
                    (br_if $more (i32.lt_s (local.get $at) (i32.const 32400))))
                  (local.get $count))
                """.formatted(step.replace("SUM", sum)), List.of(0));
    }

    private void narrowedCounters() {
        narrowed("a sign extension", "(i32.extend16_s SUM)");
        narrowed("a sign extension by shifts", "(i32.shr_s (i32.shl SUM (i32.const 16)) (i32.const 16))");
        narrowed("a sign extension by a local", "(i32.shr_s (i32.shl SUM (local.get $bits)) (local.get $bits))");
        narrowed("a 64-bit sign extension", "(i32.wrap_i64 (i64.extend16_s (i64.extend_i32_u SUM)))");
        narrowed("a lane", "(i16x8.extract_lane_s 3 (i16x8.splat SUM))");
        narrowed("widened lanes", "(i32x4.extract_lane 1 (i32x4.extend_low_i16x8_s (i16x8.splat SUM)))");
        narrowed(
                "shifted lanes",
                "(i32x4.extract_lane 0 (i32x4.shr_s (i32x4.shl (i32x4.splat SUM) (i32.const 16)) (i32.const 16)))");
        narrowed("a store and a load", "(i32.store16 (i32.const 8) SUM) (i32.load16_s (i32.const 8))");
        narrowed("a new struct", "(struct.get_s $cell 0 (struct.new $cell SUM))");
        narrowed("a field", "(struct.set $cell 0 (local.get $cell) SUM) (struct.get_s $cell 0 (local.get $cell))");
        narrowed("an element", "(array.get_s $row (array.new_fixed $row 1 SUM) (i32.const 0))");
    }

    /** The counter wraps in its first step if it starts high enough. */
    private void narrowed(String name, String step) {
        add(
                Bug.TRUNCATED_COUNTER,
                name,
                """
                (memory 1)
                (type $cell (struct (field (mut i16))))
                (type $row (array i16))
                (func (export "f") (param $at i32) (result i32) (local $count i32) (local $bits i32) (local $cell (ref $cell))
                  (local.set $cell (struct.new_default $cell))
                  (local.set $bits (i32.const 16))
                  (local.set $at (i32.extend16_s (local.get $at)))
                  (loop $more
                    (local.set $count (i32.add (local.get $count) (i32.const 1)))
                    (local.set $at %s)
                    (br_if $more (i32.lt_s (local.get $at) (i32.const 3000))))
                  (local.get $count))
                """.formatted(step.replace("SUM", "(i32.add (local.get $at) (i32.const 300))")),
                List.of(0, -5000),
                32_700);
    }

    private void wholeRanges() {
        wholeRange(
                "two exits",
                "(i32.lt_s (local.get $x) (local.get $low))",
                "(i32.gt_s (local.get $x) (local.get $high))");
        wholeRange(
                "the upper end first",
                "(i32.gt_s (local.get $x) (local.get $high))",
                "(i32.lt_s (local.get $x) (local.get $low))");
        wholeRange(
                "negated tests of computed values",
                "(i32.eqz (i32.ge_s (i32.xor (local.get $x) (i32.const 1)) (i32.or (local.get $low) (i32.const 0))))",
                "(i32.eqz (i32.le_s (i32.xor (local.get $x) (i32.const 1)) (i32.or (local.get $high) (i32.const 0))))");
    }

    /** An odd argument has the range of a byte, and an even one the whole range. */
    private void wholeRange(String name, String first, String second) {
        add(Bug.WHOLE_RANGE, name, """
                (global $outside (mut i32) (i32.const 0))
                (func (export "f") (param $x i32) (result i32) (local $low i32) (local $high i32)
                  (if (i32.and (local.get $x) (i32.const 1))
                    (then (local.set $low (i32.const -128)) (local.set $high (i32.const 127)))
                    (else (local.set $low (i32.const 0x80000000)) (local.set $high (i32.const 0x7fffffff))))
                  (block $out
                    (br_if $out %s)
                    (br_if $out %s)
                    (return (i32.mul (local.get $x) (i32.const 3))))
                  (global.set $outside (local.get $x))
                  (i32.const 1))
                """.formatted(first, second), List.of(-999, 999, 5, 6), MIN, MAX - 1);
    }

    private void mixedSigns() {
        for (String type : List.of("i32", "i64")) {
            mixedSigns(type, "lt_s", "lt_u");
            mixedSigns(type, "gt_u", "gt_s");
            mixedSigns(type, "lt_u", "eq");
        }
    }

    /** Compares the argument's two bytes, with their signs, first in one order and then in the other. */
    private void mixedSigns(String type, String first, String second) {
        String widen = type.equals("i32") ? "(i32.or (i32.const 0))" : "(i64.extend_i32_s)";
        add(
                Bug.MIXED_SIGNS,
                type + " " + first + " or " + second,
                """
                (func (export "f") (param $x i32) (result i32) (local $a %1$s) (local $b %1$s)
                  (i32.extend8_s (local.get $x)) %2$s (local.set $a)
                  (i32.shr_s (local.get $x) (i32.const 9)) %2$s (local.set $b)
                  (block $holds
                    (br_if $holds (%1$s.%3$s (local.get $a) (local.get $b)))
                    (br_if $holds (%1$s.%4$s (local.get $b) (local.get $a)))
                    (return (i32.add (local.get $x) (i32.const 1))))
                  (local.get $x))
                """.formatted(type, widen, first, second),
                List.of(0x201, 0x202, 0x401, 0x2FF, -0x200 + 1, -0x200 + 0xFF, -0x400 + 0xFF, -0x200 + 0xFE));
    }

    private void mergedChoices() {
        String isNegative = "(i32.lt_s (local.get $x) (i32.const 0))";
        mergedChoice("a comparison", isNegative);
        mergedChoice("a select", "(select (i32.const 7) (i32.const 0) " + isNegative + ")");
        mergedChoice("an if", "(if (result i32) " + isNegative + " (then (i32.const 7)) (else (i32.const 0)))");
        mergedChoice("a return", "(if " + isNegative + " (then (return (i32.const 7)))) (i32.const 0)");
    }

    /** The predicate sees both signs, and the caller of interest only small numbers until it is compiled. Its locals leave the inlining to C2. */
    private void mergedChoice(String name, String predicate) {
        add(Bug.MERGED_CHOICE, name, """
                (global $seen (mut i32) (i32.const 0))
                (func $negative (param $x i32) (result i32) (local i32 i32 i32 i32 i32) %s)
                (func (export "f") (param $x i32) (result i32) (local $i i32)
                  (loop $more
                    (global.set $seen (call $negative (i32.sub (local.get $i) (i32.const 1))))
                    (br_if $more (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 1))) (i32.const 20))))
                  (if (call $negative (local.get $x)) (then (return (i32.sub (local.get $x) (i32.const 100)))))
                  (if (i32.gt_s (local.get $x) (i32.const 15)) (then (return (i32.add (local.get $x) (i32.const 200)))))
                  (local.get $x))
                """.formatted(predicate), List.of(3, 12), 16);
    }

    private void negativeMasks() {
        String load = "(i64.load offset=%d (i32.shl (local.get $i) (i32.const 3)))";
        String masked = "(i64.and " + load + " (i64.const -4))";
        negativeMask("two masks", "(i64.mul %s %s)".formatted(masked.formatted(0), masked.formatted(0)));
        negativeMask(
                "a mask and a shift",
                "(i64.mul (i64.shr_u %s (i64.const 32)) %s)".formatted(load.formatted(0), masked.formatted(0)));
        negativeMask("a masked local", "(i64.mul (local.tee $t %s) (local.get $t))".formatted(masked.formatted(0)));
        String element = "(i64.and (array.get $longs (local.get $a) (local.get $i)) (i64.const -4))";
        add(Bug.NEGATIVE_MASK, "an array", """
                (type $longs (array (mut i64)))
                (func (export "f") (param $x i32) (result i32) (local $i i32) (local $a (ref $longs)) (local $t i64)
                  (local.set $a (array.new $longs (i64.const 0x123456789abcdef) (i32.const 128)))
                  (loop $more
                    (array.set $longs (local.get $a) (local.get $i) (i64.mul (local.tee $t %s) (local.get $t)))
                    (br_if $more (i32.lt_s (local.tee $i (i32.add (local.get $i) (i32.const 1))) (i32.const 128))))
                  (i32.wrap_i64 (i64.shr_u (array.get $longs (local.get $a) (local.get $x)) (i64.const 32))))
                """.formatted(element), List.of(64));
        add(Bug.NEGATIVE_MASK, "vector instructions", """
                (func (export "f") (param $x i32) (result i32) (local $v v128)
                  (local.set $v (i64x2.splat (i64.mul (i64.extend_i32_u (local.get $x)) (i64.const 0x123456789))))
                  (local.set $v (v128.and (local.get $v) (i64x2.splat (i64.const -4))))
                  (i32x4.extract_lane 1 (i64x2.mul (local.get $v) (local.get $v))))
                """, List.of(64));
    }

    private void negativeMask(String name, String product) {
        add(Bug.NEGATIVE_MASK, name, """
                (memory 1)
                (func (export "f") (param $x i32) (result i32) (local $i i32) (local $t i64)
                  (memory.fill (i32.const 0) (local.get $x) (i32.const 1024))
                  (loop $more
                    (i64.store (i32.shl (local.get $i) (i32.const 3)) %s)
                    (br_if $more (i32.lt_s (local.tee $i (i32.add (local.get $i) (i32.const 1))) (i32.const 128))))
                  (i32.load (i32.const 516)))
                """.formatted(product), List.of(0x57));
    }

    private void widenedIndices() {
        String product = "(i64.extend_i32_s (i32.mul (local.get $i) (i32.const 64)))";
        widenedIndex(
                "a 64-bit memory",
                "i64",
                "(i32.load8_u (i64.add (i64.add %s (i64.const 20000)) (i64.mul (i64.extend_i32_s (local.get $first)) (i64.const -64))))"
                        .formatted(product),
                List.of(0, -50),
                -(1 << 26));
        widenedIndex(
                "a wrapped address",
                "i32",
                "(i32.load8_u offset=20000 (i32.wrap_i64 (i64.add %s (i64.const 0x80000000))))".formatted(product),
                List.of(300 - (1 << 25), 400 - (1 << 25)),
                100 - (1 << 25));
    }

    /** For the probe the product overflows, and the address is 4 GiB past what it would be otherwise. */
    private void widenedIndex(String name, String addressType, String load, List<Integer> training, int probe) {
        add(Bug.WIDENED_INDEX, name, """
                (memory %s 1)
                (func (export "f") (param $first i32) (result i32) (local $i i32) (local $sum i32)
                  (local.set $i (local.get $first))
                  (loop $more
                    (local.set $sum (i32.add (local.get $sum) %s))
                    (br_if $more (i32.gt_s
                      (local.tee $i (i32.sub (local.get $i) (i32.const 1)))
                      (i32.sub (local.get $first) (i32.const 200)))))
                  (local.get $sum))
                """.formatted(addressType, load), training, probe);
    }
}
