package dev.porcini.benchmarks.growth;

import dev.porcini.wasm.WasmEngine;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Ways to make a module of many steps. Its export {@code run} takes each step once, so all shapes give one result. */
enum ModuleShape {
    FUNCTIONS("Many functions") {
        @Override
        String functions(int steps) {
            // A tree of calls, so that no function grows with the module.
            return "(func (export \"run\") (result i32) (call $step0 (i32.const 0)))"
                    + each(
                            steps,
                            i -> "(func $step" + i + " (param $sum i32) (result i32) (local $i i32) " + step(i, "$i")
                                    + callIfAny(2 * i + 1, steps) + callIfAny(2 * i + 2, steps) + " (local.get $sum))");
        }
    },
    SEQUENCE("One function: loops in a row") {
        @Override
        String functions(int steps) {
            return run("(local $i i32)" + each(steps, i -> step(i, "$i")));
        }
    },
    LOCALS("One function: a local for each loop") {
        @Override
        String functions(int steps) {
            return run(each(steps, i -> "(local $i" + i + " i32)") + each(steps, i -> step(i, "$i" + i)));
        }
    },
    SWITCH("One function: an interpreter's switch") {
        @Override
        String functions(int steps) {
            String advance = " (local.set $case (i32.add (local.get $case) (i32.const 1))) br $next ";
            return run("(local $i i32) (local $case i32) loop $next " + "block ".repeat(steps + 1)
                    + "local.get $case br_table " + each(steps + 1, Integer::toString)
                    + each(steps, i -> " end " + step(i, "$i") + advance) + " end end");
        }
    };

    final String title;

    ModuleShape(String title) {
        this.title = title;
    }

    abstract String functions(int steps);

    byte[] module(int steps) {
        return WasmEngine.parse("(module (memory 1) " + functions(steps) + ")");
    }

    /** A loop of three rounds with a branch, a store and a load, which adds {@code 3 * number + 2} to {@code $sum}. */
    private static String step(int number, String counter) {
        return """
                (local.set COUNTER (i32.const 3))
                (loop
                  (i32.store offset=OFFSET (local.get COUNTER) (i32.add (local.get $sum) (i32.const NUMBER)))
                  (local.set $sum (i32.load offset=OFFSET (local.get COUNTER)))
                  (if (i32.and (local.get COUNTER) (i32.const 1))
                    (then (local.set $sum (i32.add (local.get $sum) (i32.const 1)))))
                  (br_if 0 (local.tee COUNTER (i32.sub (local.get COUNTER) (i32.const 1)))))
                """.replace("COUNTER", counter)
                .replace("OFFSET", Integer.toString(4 * (number % 1000)))
                .replace("NUMBER", Integer.toString(number));
    }

    private static String callIfAny(int step, int steps) {
        return step < steps ? "(local.set $sum (call $step" + step + " (local.get $sum)))" : "";
    }

    private static String run(String body) {
        return "(func (export \"run\") (result i32) (local $sum i32) " + body + " (local.get $sum))";
    }

    private static String each(int count, IntFunction<String> text) {
        return IntStream.range(0, count).mapToObj(text).collect(Collectors.joining(" "));
    }
}
