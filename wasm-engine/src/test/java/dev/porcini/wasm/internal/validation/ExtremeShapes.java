package dev.porcini.wasm.internal.validation;

import static dev.porcini.wasm.internal.binary.Bytes.each;
import static dev.porcini.wasm.internal.binary.Bytes.funcType;
import static dev.porcini.wasm.internal.binary.Bytes.function;
import static dev.porcini.wasm.internal.binary.Bytes.i32;
import static dev.porcini.wasm.internal.binary.Bytes.module;
import static dev.porcini.wasm.internal.binary.Bytes.repeat;
import static dev.porcini.wasm.internal.binary.Bytes.section;
import static dev.porcini.wasm.internal.binary.Bytes.sized;
import static dev.porcini.wasm.internal.binary.Bytes.vector;
import static dev.porcini.wasm.internal.binary.SectionKind.CODE;
import static dev.porcini.wasm.internal.binary.SectionKind.EXPORT;
import static dev.porcini.wasm.internal.binary.SectionKind.FUNCTION;
import static dev.porcini.wasm.internal.binary.SectionKind.TAG;
import static dev.porcini.wasm.internal.binary.SectionKind.TYPE;
import static dev.porcini.wasm.internal.syntax.Opcode.ARRAY_GET;
import static dev.porcini.wasm.internal.syntax.Opcode.ARRAY_NEW_FIXED;
import static dev.porcini.wasm.internal.syntax.Opcode.BLOCK;
import static dev.porcini.wasm.internal.syntax.Opcode.BR_IF;
import static dev.porcini.wasm.internal.syntax.Opcode.BR_TABLE;
import static dev.porcini.wasm.internal.syntax.Opcode.CALL;
import static dev.porcini.wasm.internal.syntax.Opcode.ELSE;
import static dev.porcini.wasm.internal.syntax.Opcode.END;
import static dev.porcini.wasm.internal.syntax.Opcode.I32_ADD;
import static dev.porcini.wasm.internal.syntax.Opcode.I32_EQZ;
import static dev.porcini.wasm.internal.syntax.Opcode.I32_MUL;
import static dev.porcini.wasm.internal.syntax.Opcode.I32_SUB;
import static dev.porcini.wasm.internal.syntax.Opcode.IF;
import static dev.porcini.wasm.internal.syntax.Opcode.LOCAL_GET;
import static dev.porcini.wasm.internal.syntax.Opcode.LOCAL_SET;
import static dev.porcini.wasm.internal.syntax.Opcode.LOOP;
import static dev.porcini.wasm.internal.syntax.Opcode.STRUCT_GET;
import static dev.porcini.wasm.internal.syntax.Opcode.STRUCT_NEW;
import static dev.porcini.wasm.internal.syntax.Opcode.THROW;
import static dev.porcini.wasm.internal.syntax.Opcode.TRY_TABLE;
import static dev.porcini.wasm.internal.syntax.Opcode.UNREACHABLE;
import static dev.porcini.wasm.internal.syntax.types.NumType.I32;

import dev.porcini.wasm.internal.binary.Bytes;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.Tiers;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.trap.ResourceException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Valid modules at the far end of one dimension each. {@link #main} runs them all, and prints what each gives. */
final class ExtremeShapes {
    private static final int EMPTY = 0x40;
    private static final int NESTING = 100_000;
    private static final int MILLION = 1_000_000;

    /** Type 0 is that of {@code main}, which takes 1, and type 1 passes on 1,000 values. */
    private static final Bytes TYPES = Bytes.of(2, funcType(1, 1), funcType(1_000, 1_000));

    private static final Bytes INCREMENT = Bytes.of(LOCAL_GET, 0, i32(1), I32_ADD, LOCAL_SET, 0);

    /** A module, and what its {@code main} gives for 1, or the message with which it is refused. */
    record Shape(String name, Object result, Supplier<byte[]> module) {}

    private static final List<Shape> SHAPES = List.of(
            new Shape(
                    "50,000 locals",
                    49_999 * 25_000 + 49_999,
                    () -> function(
                            TYPES,
                            1,
                            49_999,
                            I32,
                            each(49_999, i -> Bytes.of(LOCAL_GET, i, i32(1), I32_ADD, LOCAL_SET, i + 1)),
                            i32(0),
                            each(49_999, i -> Bytes.of(LOCAL_GET, i + 1, I32_ADD)))),
            new Shape("1,000 parameters and results", -500, ExtremeShapes::wideCall),
            new Shape(
                    "100,000 nested blocks",
                    1 + NESTING,
                    () -> function(
                            TYPES, 0, repeat(NESTING, BLOCK, EMPTY), repeat(NESTING, END, INCREMENT), LOCAL_GET, 0)),
            new Shape(
                    "100,000 nested blocks, each with a branch to the outermost",
                    7,
                    () -> function(
                            TYPES,
                            0,
                            each(NESTING, depth -> Bytes.of(BLOCK, EMPTY, LOCAL_GET, 0, I32_EQZ, BR_IF, depth)),
                            i32(7),
                            LOCAL_SET,
                            0,
                            repeat(NESTING, END),
                            LOCAL_GET,
                            0)),
            new Shape(
                    "100,000 nested loops",
                    2,
                    () -> function(
                            TYPES,
                            0,
                            repeat(NESTING, LOOP, EMPTY),
                            INCREMENT,
                            repeat(NESTING, LOCAL_GET, 0, I32_EQZ, BR_IF, 0, END),
                            LOCAL_GET,
                            0)),
            new Shape(
                    "100,000 nested ifs with results",
                    5,
                    () -> function(
                            TYPES,
                            0,
                            repeat(NESTING, LOCAL_GET, 0, IF, I32),
                            i32(5),
                            repeat(NESTING, ELSE, i32(0), END))),
            new Shape("100,000 nested try_tables", 2, ExtremeShapes::nestedHandlers),
            new Shape(
                    "70,000 operands",
                    70_000,
                    () -> function(TYPES, 0, repeat(70_000, LOCAL_GET, 0), repeat(69_999, I32_ADD))),
            new Shape(
                    "70,000 operands under a loop",
                    70_002,
                    () -> function(
                            TYPES,
                            0,
                            repeat(70_000, LOCAL_GET, 0),
                            LOOP,
                            EMPTY,
                            INCREMENT,
                            END,
                            LOCAL_GET,
                            0,
                            repeat(70_000, I32_ADD))),
            new Shape(
                    "60,000 branch targets",
                    1 + 60_000 - 43_210,
                    () -> function(
                            TYPES,
                            0,
                            repeat(60_000, BLOCK, EMPTY),
                            LOCAL_GET,
                            0,
                            i32(43_210),
                            I32_MUL,
                            BR_TABLE,
                            59_999,
                            each(60_000, label -> label),
                            repeat(60_000, END, INCREMENT),
                            LOCAL_GET,
                            0)),
            new Shape(
                    "60,000 branch targets that take 1,000 values",
                    1_000,
                    () -> function(
                            TYPES,
                            0,
                            repeat(1_000, LOCAL_GET, 0),
                            repeat(3, BLOCK, 1),
                            LOCAL_GET,
                            0,
                            BR_TABLE,
                            59_999,
                            each(60_000, label -> label % 3),
                            repeat(3, END),
                            repeat(999, I32_ADD))),
            new Shape("a 7 MB body", 1 + MILLION, () -> function(TYPES, 0, repeat(MILLION, INCREMENT), LOCAL_GET, 0)),
            new Shape("1,000,000 functions", MILLION - 1, () -> manyFunctions(Bytes.of(0))),
            new Shape(
                    "1,000,000 functions with 50,000 locals each",
                    MILLION - 1,
                    () -> manyFunctions(Bytes.of(1, 49_999, I32))),
            new Shape(
                    "10,000 struct fields",
                    9_999,
                    () -> function(
                            Bytes.of(2, funcType(1, 1), 0x5F, vector(10_000, I32, 0)),
                            0,
                            each(10_000, Bytes::i32),
                            STRUCT_NEW,
                            1,
                            STRUCT_GET,
                            1,
                            9_999)),
            new Shape(
                    "10,000 array.new_fixed operands",
                    9_999,
                    () -> function(
                            Bytes.of(2, funcType(1, 1), 0x5E, I32, 0),
                            0,
                            each(10_000, Bytes::i32),
                            ARRAY_NEW_FIXED,
                            1,
                            10_000,
                            i32(9_999),
                            ARRAY_GET,
                            1)),
            new Shape(
                    "200,000 types that differ",
                    1,
                    () -> function(
                            Bytes.of(
                                    200_000,
                                    funcType(1, 1),
                                    each(199_999, type -> Bytes.of(0x5E, 0x63, signedIndex(type), 0))),
                            0,
                            LOCAL_GET,
                            0)));

    private ExtremeShapes() {}

    static List<Shape> all() {
        return Stream.concat(SHAPES.stream(), CrowdedShapes.SHAPES.stream()).toList();
    }

    private static byte[] signedIndex(int index) {
        byte[] constant = i32(index).toArray();
        return Arrays.copyOfRange(constant, 1, constant.length);
    }

    /** Reverses the numbers up to 999 in a call, and then takes their alternating sum. */
    private static byte[] wideCall() {
        Bytes main = sized(0, each(1_000, Bytes::i32), CALL, 1, repeat(999, I32_SUB), i32(-1), I32_MUL, END);
        Bytes reverse = sized(0, each(1_000, i -> Bytes.of(LOCAL_GET, 999 - i)), END);
        return module(
                section(TYPE, TYPES), section(FUNCTION, 2, 0, 1), exportOfMain(), section(CODE, 2, main, reverse));
    }

    /** Throws past handlers for another tag, to the outermost one. */
    private static byte[] nestedHandlers() {
        Bytes main = sized(
                0,
                BLOCK,
                EMPTY,
                TRY_TABLE,
                EMPTY,
                1,
                0,
                0,
                0,
                repeat(NESTING - 1, TRY_TABLE, EMPTY, 1, 0, 1, 0),
                THROW,
                0,
                repeat(NESTING, END),
                UNREACHABLE,
                END,
                INCREMENT,
                LOCAL_GET,
                0,
                END);
        return module(
                section(TYPE, 2, funcType(1, 1), funcType(0, 0)),
                section(FUNCTION, 1, 0),
                section(TAG, vector(2, 0, 1)),
                exportOfMain(),
                section(CODE, 1, main));
    }

    private static byte[] manyFunctions(Bytes locals) {
        Bytes main = sized(0, i32(0), CALL, MILLION - 1, END);
        Bytes others = each(MILLION - 1, i -> sized(locals, i32(i + 1), END));
        return module(
                section(TYPE, TYPES),
                section(FUNCTION, vector(MILLION, 0)),
                exportOfMain(),
                section(CODE, MILLION, main, others));
    }

    private static Bytes exportOfMain() {
        return section(EXPORT, 1, "main", 0, 0);
    }

    /** Runs the shapes whose names start with one of the arguments, or else all. */
    public static void main(String[] chosen) {
        Engine engine = new Engine(EngineOptions.DEFAULT.withTiers(Tiers.BASELINE));
        for (Shape shape : all()) {
            if (chosen.length == 0 || Stream.of(chosen).anyMatch(shape.name()::startsWith)) {
                System.out.println(shape.name() + ": " + outcome(engine, shape));
            }
        }
    }

    private static Object call(WasmFunction main) {
        try {
            return main.invoke(new Object[] {1});
        } catch (ResourceException refusal) {
            return refusal.getMessage().contains("would take too much of the Java heap")
                    ? CrowdedShapes.TOO_LARGE
                    : refusal.getMessage();
        }
    }

    private static Object outcome(Engine engine, Shape shape) {
        try {
            Instance instance = engine.compile(shape.module().get()).instantiate(List.of());
            WasmFunction main = (WasmFunction) instance.export("main");
            Object first = call(main);
            // A refusal must leave the instance as it was.
            return first instanceof String ? call(main) : first;
        } catch (RuntimeException | VirtualMachineError | LinkageError failure) {
            return failure;
        }
    }
}
