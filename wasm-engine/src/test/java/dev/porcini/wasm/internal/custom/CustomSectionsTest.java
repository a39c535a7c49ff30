package dev.porcini.wasm.internal.custom;

import static dev.porcini.wasm.internal.binary.Bytes.custom;
import static dev.porcini.wasm.internal.binary.Bytes.funcType;
import static dev.porcini.wasm.internal.binary.Bytes.hex;
import static dev.porcini.wasm.internal.binary.Bytes.module;
import static dev.porcini.wasm.internal.binary.Bytes.repeat;
import static dev.porcini.wasm.internal.binary.Bytes.section;
import static dev.porcini.wasm.internal.binary.Bytes.sized;
import static dev.porcini.wasm.internal.binary.SectionKind.CODE;
import static dev.porcini.wasm.internal.binary.SectionKind.FUNCTION;
import static dev.porcini.wasm.internal.binary.SectionKind.IMPORT;
import static dev.porcini.wasm.internal.binary.SectionKind.TABLE;
import static dev.porcini.wasm.internal.binary.SectionKind.TYPE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.internal.binary.Bytes;
import dev.porcini.wasm.internal.binary.NameSection;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.validation.ValidModule;
import dev.porcini.wasm.internal.validation.Validator;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

public class CustomSectionsTest {
    /** Function 1 has its declarations at 0, a block at 3, a {@code br_if} at 7 and a {@code call_indirect} at 12. */
    private static final byte[] BASE = module(
            section(TYPE, 2, funcType(0, 0), 0x5F, 1, NumType.I32, 0),
            section(IMPORT, 1, "m", "f", 0, 0),
            section(FUNCTION, 1, 0),
            section(TABLE, 1, 0x70, 0, 0),
            section(CODE, 1, sized(hex("01017f 0240 4100 0d00 0b 4100 110000 0b"))));

    private static ValidModule with(Object... sections) {
        return Validator.validate(Bytes.of(BASE, Bytes.of(sections)).toArray(), Features.ALL, Limits.DEFAULT);
    }

    private static List<String> messages(CustomSections checkers, Object... sections) {
        return checkers.check(with(sections)).stream().map(Warning::message).toList();
    }

    private static Bytes hint(int place, Object... value) {
        return Bytes.of(1, 1, 1, place, sized(value));
    }

    private record Case(String section, String cause, Bytes contents) {
        Case(String section, String cause, Object... contents) {
            this(section, cause, Bytes.of(contents));
        }
    }

    private static final String FINE = "";
    private static final String BRANCH = "metadata.code.branch_hint";
    private static final String PRIORITY = "metadata.code.compilation_priority";
    private static final String FREQUENCY = "metadata.code.instr_freq";
    private static final String TARGETS = "metadata.code.call_targets";

    private static String annotation(String section, String cause, int place) {
        return "@" + section + " annotation: " + cause + " at offset " + place + " of function 1";
    }

    private static Stream<Case> cases() {
        Bytes first = sized(1, 0, "x");
        Bytes inFunction = sized(1, 1, 1, 0, "x");
        return Stream.of(
                new Case("unknown", FINE, hex("ffffffff")),
                new Case("metadata.code.unknown", FINE, hex("ffffffff")),
                new Case(
                        "name",
                        FINE,
                        0,
                        sized("m"),
                        1,
                        first,
                        2,
                        inFunction,
                        3,
                        inFunction,
                        4,
                        first,
                        5,
                        first,
                        10,
                        inFunction),
                new Case("name", FINE, 99, sized(hex("ffff")), 1, first, 99, sized()),
                new Case("name", "3 unconsumed bytes", 0, sized("m", 1, 2, 3)),
                new Case("name", "2 bytes consumed past the end", 0, 1, "ab"),
                new Case("name", "7 bytes consumed past the end", 0, 9, "m"),
                new Case("name", "repeated subsection of module names", 0, sized("a"), 0, sized("b")),
                new Case("name", "the subsection of module names is out of order", 1, first, 0, sized("m")),
                new Case("name", "malformed UTF-8 encoding", 0, sized(hex("01ff"))),
                new Case("name", "function index 0 is repeated", 1, sized(2, 0, "a", 0, "b")),
                new Case("name", "function index 0 is out of order", 1, sized(2, 1, "a", 0, "b")),
                new Case("name", "invalid function index 2", 1, sized(1, 2, "x")),
                new Case("name", "invalid local index 1", 2, sized(1, 1, 1, 1, "x")),
                new Case("name", "invalid label index 1", 3, sized(1, 1, 1, 1, "x")),
                new Case("name", "invalid type index 2", 4, sized(1, 2, "x")),
                new Case("name", "invalid table index 1", 5, sized(1, 1, "x")),
                new Case("name", "invalid memory index 0", 6, first),
                new Case("name", "invalid global index 0", 7, first),
                new Case("name", "invalid element segment index 0", 8, first),
                new Case("name", "invalid data segment index 0", 9, first),
                new Case("name", "invalid field index 0", 10, sized(1, 0, 1, 0, "x")),
                new Case("name", "invalid tag index 0", 11, first),
                new Case("producers", FINE, 2, "language", 1, "C", "", "processed-by", 2, "clang", "14", "lld", "14"),
                new Case("producers", "repeated field \"sdk\"", 2, "sdk", 0, "sdk", 0),
                new Case("producers", "repeated producer \"C\"", 1, "language", 2, "C", "", "C", "11"),
                new Case("producers", "1 unconsumed byte", 0, 0),
                new Case("target_features", FINE, 2, (int) '+', "simd128", (int) '-', "atomics"),
                new Case("target_features", "invalid feature prefix 0x21", 1, (int) '!', "simd128"),
                new Case("sourceMappingURL", FINE, "m.wasm.map"),
                new Case("sourceMappingURL", "unexpected end of section or function"),
                new Case(
                        "dylink.0",
                        FINE,
                        1,
                        sized(8, 2, 0, 0),
                        2,
                        sized(1, "a.so"),
                        3,
                        sized(1, "e", 0),
                        4,
                        sized(1, "m", "f", 1),
                        5,
                        sized(1, "/"),
                        9,
                        sized(1)),
                new Case("dylink.0", "repeated subsection 2", 2, sized(0), 2, sized(0)),
                new Case("dylink.0", "invalid table alignment 2^64", 1, sized(0, 0, 0, 64)),
                new Case(BRANCH, FINE, hint(7, 1)),
                new Case(BRANCH, annotation(BRANCH, "invalid target", 3), hint(3, 1)),
                new Case(BRANCH, annotation(BRANCH, "invalid target", 8), hint(8, 1)),
                new Case(BRANCH, annotation(BRANCH, "invalid target", 99), hint(99, 1)),
                new Case(BRANCH, annotation(BRANCH, "invalid hint value", 7), hint(7, 2)),
                new Case(BRANCH, annotation(BRANCH, "missing hint value", 7), hint(7)),
                new Case(BRANCH, annotation(BRANCH, "duplicate annotation", 7), 1, 1, 2, 7, sized(1), 7, sized(1)),
                new Case(BRANCH, "1 unconsumed byte", hint(7, 1, 1)),
                new Case(BRANCH, "function 0 is imported, and has no code", 1, 0, 0),
                new Case(PRIORITY, FINE, hint(0, 1, 127, 5, 5)),
                new Case(PRIORITY, annotation(PRIORITY, "invalid target", 3), hint(3, 1)),
                new Case(FREQUENCY, FINE, hint(12, 127)),
                new Case(FREQUENCY, annotation(FREQUENCY, "invalid hint value", 12), hint(12, 65)),
                new Case(TARGETS, FINE, hint(12, 0, 70, 1, 30)),
                new Case(TARGETS, annotation(TARGETS, "invalid hint value", 12), hint(12, 0, 70, 1, 31)),
                new Case(TARGETS, annotation(TARGETS, "invalid hint value", 12), hint(12, 2, 1)),
                new Case(TARGETS, annotation(TARGETS, "invalid target", 7), hint(7, 0, 1)));
    }

    /** A module for each case, from which fuzzers start. */
    public static List<byte[]> modules() {
        return cases().map(item -> with(custom(item.section(), item.contents())).bytes())
                .toList();
    }

    @TestFactory
    Stream<DynamicTest> warnsAboutEachFaultAndNothingElse() {
        return cases().map(item -> DynamicTest.dynamicTest(
                item.section() + ": " + item.cause(),
                () -> assertEquals(
                        item.cause().isEmpty()
                                ? List.of()
                                : List.of("in the '" + item.section() + "' custom section: " + item.cause()),
                        messages(CustomSections.STANDARD, custom(item.section(), item.contents())))));
    }

    @Test
    void saysHowFarASectionIsReadIntoTheNext() {
        assertEquals(
                List.of("in the 'sourceMappingURL' custom section: 2 bytes consumed past the end"),
                messages(CustomSections.STANDARD, custom("sourceMappingURL", 2), custom("next")));
    }

    @Test
    void warnsAboutARepeatedSection() {
        assertEquals(
                List.of("in the 'name' custom section: repeated section"),
                messages(CustomSections.STANDARD, repeat(2, custom("name"))));
    }

    @Test
    void givesThreeWarningsAndThenSaysThatThereWereMore() {
        Bytes faulty = custom("producers", 0, 0);
        List<String> three = Collections.nCopies(3, "in the 'producers' custom section: 1 unconsumed byte");
        assertEquals(three, messages(CustomSections.STANDARD, repeat(3, faulty)));
        List<String> many = messages(CustomSections.STANDARD, repeat(1_000, faulty));
        assertEquals(three, many.subList(0, 3));
        assertEquals(List.of("there were more warnings about custom sections"), many.subList(3, many.size()));
    }

    @Test
    void anEmbeddersCheckerCanWarnButNotFail() {
        CustomSections checkers = CustomSections.STANDARD
                .with("size\n", section -> section.warn(section.contents().length + " bytes"))
                .with("name", section -> {
                    throw new IllegalStateException("broken");
                });
        assertEquals(
                List.of(
                        "in the 'size\\u{a}' custom section: 2 bytes",
                        "in the 'name' custom section: its checker failed: java.lang.IllegalStateException: broken"),
                messages(checkers, custom("size\n", 1, 2), custom("name")));
    }

    @Test
    void hintsReachTheCompilerUnlessTheirSectionHasAFault() {
        ValidModule module =
                with(custom(BRANCH, hint(7, 1)), custom(PRIORITY, hint(0, 300)), custom(FREQUENCY, hint(12, 4), 0));
        CodeHints hints = new CodeHints(module);
        int body = module.body(1).start();
        assertEquals(1, hints.branch(body + 7));
        assertEquals(CodeHints.NONE, hints.branch(body + 3));
        assertEquals(List.of(1), hints.functionsByPriority());
        assertFalse(hints.isSeldomRun(body + 12));
        assertTrue(new CodeHints(with(custom(FREQUENCY, hint(12, 4)))).isSeldomRun(body + 12));
    }

    @Test
    void aFaultCostsOnlyTheNamesAfterItInItsSubsection() {
        Bytes functions = sized(3, 0, "λ", 1, hex("01ff"), 2, "lost");
        NameSection names = with(custom("name", 0, sized("m"), 1, functions, 2, sized(1, 1, 2, 0, "a", 5, "b")))
                .names();
        assertEquals("m", names.moduleName());
        assertEquals("λ", names.name(NameSection.Space.FUNCTION, 0));
        assertNull(names.name(NameSection.Space.FUNCTION, 2));
        assertEquals("b", names.name(NameSection.Space.LOCAL, 1, 5));
        assertArrayEquals(new int[] {0, 5}, names.namedIndices(NameSection.Space.LOCAL, 1));
        assertArrayEquals(new int[0], names.namedIndices(NameSection.Space.LOCAL, 0));
    }
}
