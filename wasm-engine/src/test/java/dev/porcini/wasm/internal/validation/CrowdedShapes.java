package dev.porcini.wasm.internal.validation;

import dev.porcini.wasm.internal.text.TextModule;
import dev.porcini.wasm.internal.validation.ExtremeShapes.Shape;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Valid modules that each have more of something than a JVM method, class or constant pool can hold. */
final class CrowdedShapes {
    private static final String VECTORS = times(1_000, "v128");
    private static final String SPLATS = times(1_000, "local.get 0 i32x4.splat");
    private static final String SUM_OF_VECTORS = times(999, "i32x4.add") + "i32x4.extract_lane 0";
    private static final String PARAMETERS = numbered(1_000, "local.get %d");
    private static final String WIDE_TYPE = "(type $wide (func (param " + VECTORS + ") (result " + VECTORS + ")))";

    static final String TOO_LARGE = "too large for the heap";

    static final List<Shape> SHAPES = List.of(
            shape("250,000 operands", 250_000, () -> entry(times(250_000, "local.get 0"), times(249_999, "i32.add"))),
            shape("1,000 vectors through 50 calls", 1_000, () -> wideCalls(50)),
            shape("1,000 vectors through 20,000 calls", TOO_LARGE, () -> wideCalls(20_000)),
            shape(
                    "1,000 vectors at 20,000 branches",
                    TOO_LARGE,
                    () -> entry(
                            "block (result",
                            VECTORS,
                            ") i32.const 0",
                            SPLATS,
                            times(20_000, "local.get 0 br_if 0"),
                            "br 0 end",
                            SUM_OF_VECTORS)),
            shape(
                    "1,000 vectors through an indirect tail call",
                    1_000,
                    () -> WIDE_TYPE
                            + "(table funcref (elem $last)) (func $last (type $wide) " + PARAMETERS + ")"
                            + "(func $first (type $wide) " + PARAMETERS
                            + "i32.const 0 return_call_indirect (type $wide))"
                            + entry(SPLATS, "call $first", SUM_OF_VECTORS)),
            shape(
                    "1,000 vectors in an exception",
                    1_000,
                    () -> "(tag (param " + VECTORS + "))"
                            + entry(
                                    "block (result",
                                    VECTORS,
                                    ") try_table (catch 0 0)",
                                    SPLATS,
                                    "throw 0 end unreachable end",
                                    SUM_OF_VECTORS)),
            shape(
                    "1,000 vectors through 20,000 blocks",
                    1_000,
                    () -> WIDE_TYPE
                            + entry(SPLATS, times(20_000, "block (type $wide)"), times(20_000, "end"), SUM_OF_VECTORS)),
            shape(
                    "20,000 catch clauses",
                    1,
                    () -> times(20_000, "(tag)")
                            + entry(
                                    "block try_table",
                                    numbered(20_000, "(catch %d 0)"),
                                    "throw 19999 end unreachable end local.get 0")),
            shape(
                    "20,000 legacy handlers",
                    19_999,
                    () -> times(20_000, "(tag)")
                            + entry(
                                    "try (result i32) throw 19999",
                                    numbered(20_000, "catch %1$d i32.const %1$d"),
                                    "end")),
            shape(
                    "100,000 nested delegates",
                    1,
                    () -> "(tag)"
                            + entry(
                                    times(100_001, "try"),
                                    "throw 0",
                                    times(100_000, "delegate 0"),
                                    "catch_all end local.get 0")),
            shape(
                    "100,000 constants that differ",
                    100_000,
                    () -> entry("i64.const 0", numbered(100_000, "i64.const 0x%x00000001 i64.add"), "i32.wrap_i64")),
            shape(
                    "100,000 globals",
                    100_001,
                    () -> times(100_000, "(global (mut i32) (i32.const 1))")
                            + entry("local.get 0", numbered(100_000, "global.get %d i32.add"))),
            shape(
                    "100,000 tables",
                    100_001,
                    () -> times(100_000, "(table 1 funcref)")
                            + entry("local.get 0", numbered(100_000, "table.size %d i32.add"))),
            shape(
                    "100 memories",
                    101,
                    () -> times(100, "(memory 1)") + entry("local.get 0", numbered(100, "memory.size %d i32.add"))),
            shape(
                    "100,000 operands in a constant expression",
                    100_000,
                    () -> "(global i32 " + times(100_000, "i32.const 1") + times(99_999, "i32.add") + ")"
                            + entry("global.get 0")),
            shape(
                    "3,000,000 labels in one br_table",
                    3,
                    () -> entry(
                            "block block local.get 0 br_table",
                            times(1_500_000, "0 1"),
                            "end i32.const 2 return end i32.const 3")),
            shape(
                    "70,000 operands under as many blocks",
                    70_000,
                    () -> entry(
                            times(70_000, "local.get 0"),
                            times(70_000, "block local.get 0 br_if 0 end"),
                            times(69_999, "i32.add"))),
            shape(
                    "1,000,000 unreachable uses of 10,000 fields",
                    1,
                    () -> "(type (struct " + times(10_000, "(field i32)") + "))"
                            + entry("local.get 0 return", times(1_000_000, "struct.new 0 drop"))));

    private CrowdedShapes() {}

    /** The calls are in a function of their own, which is compiled when running code first calls it. */
    private static String wideCalls(int count) {
        return WIDE_TYPE + "(func $pass (type $wide) " + PARAMETERS + ") (func $calls (param i32) (result i32) "
                + SPLATS + times(count, "call $pass") + SUM_OF_VECTORS + ")" + entry("local.get 0 call $calls");
    }

    private static Shape shape(String name, Object result, Supplier<String> text) {
        return new Shape(name, result, () -> TextModule.toBinary(text.get()));
    }

    private static String entry(String... body) {
        return "(func (export \"main\") (param i32) (result i32) " + String.join(" ", body) + ")";
    }

    private static String times(int count, String text) {
        return (text + " ").repeat(count);
    }

    private static String numbered(int count, String format) {
        return IntStream.range(0, count).mapToObj(format::formatted).collect(Collectors.joining(" ", "", " "));
    }
}
