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
import static dev.porcini.wasm.internal.binary.SectionKind.DATA;
import static dev.porcini.wasm.internal.binary.SectionKind.ELEMENT;
import static dev.porcini.wasm.internal.binary.SectionKind.EXPORT;
import static dev.porcini.wasm.internal.binary.SectionKind.FUNCTION;
import static dev.porcini.wasm.internal.binary.SectionKind.GLOBAL;
import static dev.porcini.wasm.internal.binary.SectionKind.IMPORT;
import static dev.porcini.wasm.internal.binary.SectionKind.MEMORY;
import static dev.porcini.wasm.internal.binary.SectionKind.TABLE;
import static dev.porcini.wasm.internal.binary.SectionKind.TAG;
import static dev.porcini.wasm.internal.binary.SectionKind.TYPE;
import static dev.porcini.wasm.internal.syntax.Opcode.END;
import static dev.porcini.wasm.internal.syntax.types.NumType.I32;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.internal.binary.Bytes;
import dev.porcini.wasm.internal.binary.SectionKind;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.ImplementationLimit;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.types.NumType;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Stands on both sides of every limit that validation applies, at its default value and lowered. */
class LimitsTest {
    private static final Bytes NO_VALUES = of(1, funcType(0, 0));
    private static final Bytes TYPES = section(TYPE, NO_VALUES);
    private static final int FUNCREF = 0x70;

    /** A limit's default value, and a way to make a module that takes a given amount of it. */
    private record Case(ImplementationLimit limit, long value, LongFunction<byte[]> module) {}

    private static Case counted(ImplementationLimit limit, int value, IntFunction<byte[]> module) {
        return new Case(limit, value, amount -> module.apply((int) amount));
    }

    private static Bytes of(Object... parts) {
        return Bytes.of(parts);
    }

    private static Stream<Case> cases() {
        return Stream.of(
                counted(ImplementationLimit.MODULE_BYTES, 1 << 30, LimitsTest::moduleOfSize),
                counted(
                        ImplementationLimit.TYPES,
                        1_000_000,
                        n -> module(section(TYPE, 2, funcType(0, 0), 0x4E, vector(n - 1, 0x5F, 0)))),
                counted(
                        ImplementationLimit.RECURSION_GROUPS,
                        1_000_000,
                        n -> module(section(TYPE, vector(n, 0x4E, 0)))),
                counted(
                        ImplementationLimit.FUNCTIONS,
                        1_000_000,
                        n -> module(TYPES, section(FUNCTION, vector(n, 0)), section(CODE, vector(n, sized(0, END))))),
                counted(
                        ImplementationLimit.IMPORTS,
                        1_000_000,
                        n -> module(TYPES, section(IMPORT, vector(n, "", "", 0, 0)))),
                counted(
                        ImplementationLimit.IMPORTS,
                        1_000_000,
                        n -> module(TYPES, section(IMPORT, 2, "", "", 0x7E, 0, 0, vector(n - 1, ""), "", "", 0, 0))),
                counted(
                        ImplementationLimit.EXPORTS,
                        1_000_000,
                        n -> module(
                                section(MEMORY, 1, 0, 0),
                                section(EXPORT, n, each(n, i -> of(Integer.toString(i), 2, 0))))),
                counted(
                        ImplementationLimit.GLOBALS,
                        1_000_000,
                        n -> module(section(GLOBAL, vector(n, I32, 0, i32(0), END)))),
                counted(ImplementationLimit.TAGS, 1_000_000, n -> module(TYPES, section(TAG, vector(n, 0, 0)))),
                counted(ImplementationLimit.DATA_SEGMENTS, 100_000, n -> module(section(DATA, vector(n, 1, "")))),
                counted(
                        ImplementationLimit.ELEMENT_SEGMENTS,
                        10_000_000,
                        n -> module(section(ELEMENT, vector(n, 1, 0, 0)))),
                counted(
                        ImplementationLimit.TABLES,
                        100_000,
                        n -> module(
                                section(IMPORT, 1, "", "", 1, FUNCREF, 0, 0),
                                section(TABLE, vector(n - 1, FUNCREF, 0, 0)))),
                counted(
                        ImplementationLimit.MEMORIES,
                        100,
                        n -> module(section(IMPORT, 1, "", "", 2, 0, 0), section(MEMORY, vector(n - 1, 0, 0)))),
                counted(ImplementationLimit.MEMORIES, 100, n -> module(section(IMPORT, vector(n, "", "", 2, 0, 0)))),
                counted(ImplementationLimit.TABLE_SIZE, 10_000_000, n -> module(section(TABLE, 1, FUNCREF, 1, n, -1))),
                counted(
                        ImplementationLimit.SEGMENT_ELEMENTS,
                        10_000_000,
                        n -> module(TYPES, section(IMPORT, 1, "", "", 0, 0), section(ELEMENT, 1, 1, 0, vector(n, 0)))),
                counted(ImplementationLimit.MEMORY32_PAGES, 65_536, n -> module(section(MEMORY, 1, 0, n))),
                new Case(
                        ImplementationLimit.MEMORY64_DECLARED_PAGES,
                        (1L << 37) - 1,
                        n -> module(section(MEMORY, 1, 4, n))),
                new Case(
                        ImplementationLimit.MEMORY64_DECLARED_PAGES,
                        (1L << 37) - 1,
                        n -> module(section(MEMORY, 1, 5, 0, n))),
                new Case(
                        ImplementationLimit.MEMORY64_DECLARED_PAGES,
                        (1L << 37) - 1,
                        n -> module(section(MEMORY, 1, 12, (n << 16) - 65_535, 0))),
                counted(ImplementationLimit.PARAMETERS, 1_000, n -> module(section(TYPE, 1, funcType(n, 0)))),
                counted(ImplementationLimit.RESULTS, 1_000, n -> module(section(TYPE, 1, funcType(0, n)))),
                counted(
                        ImplementationLimit.BODY_BYTES,
                        7_654_321,
                        n -> function(NO_VALUES, 0, repeat(n - 2, Opcode.NOP))),
                counted(
                        ImplementationLimit.LOCALS,
                        50_000,
                        n -> function(of(1, funcType(3, 0)), 2, 1, I32, n - 4, NumType.F64)),
                counted(
                        ImplementationLimit.OPERANDS,
                        250_000,
                        n -> function(NO_VALUES, 0, repeat(n, i32(0)), Opcode.RETURN)),
                counted(
                        ImplementationLimit.STRUCT_FIELDS,
                        10_000,
                        n -> module(section(TYPE, 1, 0x5F, vector(n, I32, 0)))),
                counted(
                        ImplementationLimit.ARRAY_NEW_FIXED_OPERANDS,
                        10_000,
                        n -> function(
                                of(2, funcType(0, 0), 0x5E, I32, 0),
                                0,
                                repeat(n, i32(0)),
                                Opcode.ARRAY_NEW_FIXED,
                                1,
                                n,
                                Opcode.DROP)),
                counted(ImplementationLimit.SUBTYPE_DEPTH, 63, n -> module(section(TYPE, subtypeChain(n)))),
                counted(ImplementationLimit.SUBTYPE_DEPTH, 63, n -> module(section(TYPE, 1, 0x4E, subtypeChain(n)))));
    }

    private static Bytes subtypeChain(int depth) {
        return of(depth + 1, 0x50, 0, 0x5F, 0, each(depth, parent -> of(0x50, 1, parent, 0x5F, 0)));
    }

    /** The header, and a custom section with a padded size and no name. */
    private static byte[] moduleOfSize(int size) {
        byte[] bytes = Arrays.copyOf(module(), size);
        for (int i = 0; i < 5; i++) {
            bytes[9 + i] = (byte) (((size - 14) >> (7 * i) & 0x7F) | (i < 4 ? 0x80 : 0));
        }
        return bytes;
    }

    @TestFactory
    Stream<DynamicTest> acceptsTheDefaultValueAndNoMore() {
        return cases().map(item -> DynamicTest.dynamicTest(item.limit().toString(), () -> {
            assertEquals(item.value(), Limits.DEFAULT.get(item.limit()));
            assertBoundary(item, Limits.DEFAULT, item.value());
        }));
    }

    @TestFactory
    Stream<DynamicTest> acceptsALoweredValueAndNoMore() {
        return cases().map(item -> DynamicTest.dynamicTest(
                item.limit().toString(), () -> assertBoundary(item, Limits.DEFAULT.with(item.limit(), 40), 40)));
    }

    private static void assertBoundary(Case item, Limits limits, long value) {
        assertDoesNotThrow(() -> Validator.validate(item.module().apply(value), Features.ALL, limits));
        String reason = refusal(item.module().apply(value + 1), limits);
        // The core specification has the same bound on a 32-bit memory, and its own words for it.
        String expected = item.limit() == ImplementationLimit.MEMORY32_PAGES && value == 65_536
                ? "memory size must be at most 65536 pages"
                : item.limit() + ": " + (value + 1) + " exceeds the limit of " + value;
        assertTrue(reason.startsWith(expected), reason);
    }

    private static String refusal(byte[] module, Limits limits) {
        assertFalse(Validator.isValid(module, Features.ALL, limits));
        return assertThrows(ModuleException.class, () -> Validator.validate(module, Features.ALL, limits))
                .reason();
    }

    @Test
    void coversEveryLimitThatIsKnownBeforeAModuleRuns() {
        Set<ImplementationLimit> uncovered = EnumSet.allOf(ImplementationLimit.class);
        cases().forEach(item -> uncovered.remove(item.limit()));
        assertEquals(
                EnumSet.of(
                        ImplementationLimit.MEMORY64_PAGES,
                        ImplementationLimit.ARRAY_BYTES,
                        ImplementationLimit.INSTANCE_MEMORY_BYTES,
                        ImplementationLimit.CONTEXT_MEMORY_BYTES,
                        ImplementationLimit.ENGINE_MEMORY_BYTES),
                uncovered);
    }

    @Test
    void theCoreLimitsLeaveLargeTablesAndMemoriesToAllocation() {
        byte[] large = module(section(TABLE, 1, FUNCREF, 0, -1), section(MEMORY, 1, 4, 1L << 48));
        assertTrue(Validator.isValid(large, Features.ALL, Limits.CORE));
        assertFalse(Validator.isValid(large, Features.ALL, Limits.DEFAULT));
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"CUSTOM", "START", "DATA_COUNT"})
    void aCountWithNoItemsBehindItIsRefusedWithItsLimit(SectionKind kind) {
        String reason = refusal(module(section(kind, Integer.MAX_VALUE)), Limits.DEFAULT);
        assertTrue(reason.matches("length out of bounds, and .*: 2147483647 exceeds the limit of \\d+"), reason);
    }
}
