package dev.porcini.wasm.internal.validation;

import static dev.porcini.wasm.internal.binary.Bytes.custom;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.internal.binary.Bytes;
import dev.porcini.wasm.internal.syntax.Feature;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.text.TextModule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** A module that uses a feature that is off is refused in the reference interpreter's words, and then its name. */
class FeatureGateTest {
    private record Use(Feature feature, String words, String text) {}

    private static final List<Use> USES = List.of(
            new Use(Feature.SIGN_EXTENSION, "illegal opcode c0", "(func (drop (i32.extend8_s (i32.const 0))))"),
            new Use(
                    Feature.SATURATING_FLOAT_TO_INT,
                    "illegal opcode fc 00",
                    "(func (drop (i32.trunc_sat_f32_s (f32.const 0))))"),
            new Use(Feature.MULTI_VALUE, "invalid result arity", "(type (func (result i32 i32)))"),
            new Use(Feature.MULTI_VALUE, "malformed value type", "(func (i32.const 0) (block (param i32) (drop)))"),
            new Use(Feature.BULK_MEMORY, "malformed data segment kind", "(data \"\")"),
            new Use(Feature.BULK_MEMORY, "malformed elements segment kind", "(elem func)"),
            new Use(Feature.BULK_MEMORY, "illegal opcode fc 0b", "(memory 1) (func unreachable memory.fill)"),
            new Use(Feature.REFERENCE_TYPES, "malformed reference type", "(func (param externref))"),
            new Use(Feature.REFERENCE_TYPES, "malformed reference type", "(func (param funcref))"),
            new Use(Feature.REFERENCE_TYPES, "multiple tables", "(table 0 funcref) (table 0 funcref)"),
            new Use(Feature.SIMD, "malformed value type", "(func (local v128))"),
            new Use(Feature.SIMD, "illegal opcode fd 0c", "(func (drop (v128.const i64x2 0 0)))"),
            new Use(Feature.RELAXED_SIMD, "illegal opcode fd 100", "(func unreachable i8x16.relaxed_swizzle drop)"),
            new Use(Feature.TAIL_CALL, "illegal opcode 12", "(func (return_call 0))"),
            new Use(Feature.TAIL_CALL, "illegal opcode 15", "(func unreachable return_call_ref 0)"),
            new Use(
                    Feature.EXTENDED_CONST,
                    "constant expression required",
                    "(global i32 (i32.add (i32.const 1) (i32.const 2)))"),
            new Use(Feature.FUNCTION_REFERENCES, "malformed reference type", "(func (param (ref func)))"),
            new Use(Feature.FUNCTION_REFERENCES, "malformed reference type", "(func) (table 1 funcref (ref.func 0))"),
            new Use(Feature.GC, "malformed definition type", "(type (struct))"),
            new Use(Feature.GC, "malformed definition type", "(type (sub (func)))"),
            new Use(Feature.GC, "malformed reference type", "(func (param anyref))"),
            new Use(Feature.GC, "unknown type 0", "(type (func (param (ref 0))))"),
            new Use(Feature.GC, "unknown global 0", "(global i32 (i32.const 0)) (global i32 (global.get 0))"),
            new Use(Feature.MULTI_MEMORY, "multiple memories", "(memory 0) (memory 0)"),
            new Use(Feature.MULTI_MEMORY, "zero byte expected", "(memory 0) (memory 0) (func (drop (memory.size 1)))"),
            new Use(Feature.MEMORY64, "malformed limits flags", "(memory i64 0)"),
            new Use(Feature.MEMORY64, "malformed limits flags", "(table i64 0 funcref)"),
            new Use(Feature.EXCEPTIONS, "illegal opcode 1f", "(func (try_table))"),
            new Use(Feature.EXCEPTIONS, "malformed reference type", "(func (param exnref))"),
            new Use(Feature.LEGACY_EXCEPTIONS, "illegal opcode 06", "(func try end)"),
            new Use(Feature.THREADS, "malformed limits flags", "(memory 1 1 shared)"),
            new Use(Feature.THREADS, "illegal opcode fe 03", "(func atomic.fence)"),
            new Use(Feature.CUSTOM_PAGE_SIZES, "malformed limits flags", "(memory 1 (pagesize 1))"),
            new Use(Feature.WIDE_ARITHMETIC, "illegal opcode fc 15", "(func unreachable i64.mul_wide_s drop drop)"),
            new Use(Feature.COMPACT_IMPORT_SECTION, "malformed import kind", "(import \"m\" (item \"a\" (func)))"),
            new Use(Feature.CUSTOM_DESCRIPTORS, "malformed heap type", "(type (struct (field (ref (exact 0)))))"),
            new Use(Feature.CUSTOM_DESCRIPTORS, "malformed import kind", "(import \"m\" \"a\" (func (exact)))"),
            new Use(
                    Feature.CUSTOM_DESCRIPTORS,
                    "malformed definition type",
                    "(rec (type (descriptor 1) (struct)) (type (describes 0) (struct)))"));

    private static String refusal(String text, Features features) {
        byte[] module = padded(text);
        return assertThrows(ModuleException.class, () -> Validator.validate(module, features, Limits.DEFAULT))
                .reason();
    }

    private static boolean isValid(String text, String features) {
        return Validator.isValid(padded(text), Features.parse(features), Limits.DEFAULT);
    }

    /** The validator takes no shortcuts in a module's last bytes, and its shortcuts must mind the features too. */
    private static byte[] padded(String text) {
        return Bytes.of(TextModule.toBinary(text), custom("padding", new byte[32]))
                .toArray();
    }

    @TestFactory
    Stream<DynamicTest> refusesAFeatureThatIsOff() {
        return USES.stream()
                .map(use -> DynamicTest.dynamicTest(use.feature() + ": " + use.text(), () -> {
                    assertTrue(isValid(use.text(), "1.0," + use.feature() + ",simd,function-references"));
                    String reason = refusal(use.text(), Features.ALL.without(use.feature()));
                    assertTrue(reason.startsWith(use.words()), reason);
                    assertTrue(reason.contains(": the feature " + use.feature() + " is off"), reason);
                }));
    }

    @Test
    void coversEveryFeature() {
        Set<Feature> uncovered = EnumSet.allOf(Feature.class);
        USES.forEach(use -> uncovered.remove(use.feature()));
        assertEquals(Set.of(Feature.CORE), uncovered);
    }

    @Test
    void eitherKindOfExceptionsAllowsTagsAndThrow() {
        String text = "(tag (import \"m\" \"e\")) (tag (export \"e\")) (func (throw 0))";
        assertTrue(isValid(text, "1.0,exceptions"));
        assertTrue(isValid(text, "1.0,legacy-exceptions"));
        assertEquals("malformed import kind: the feature exceptions is off", refusal(text, Features.parse("2.0")));
    }

    @Test
    void featuresFollowThoseThatTheyBuildOn() {
        assertEquals(Features.parse("1.0,reference-types,function-references,gc"), Features.parse("1.0,gc"));
        assertEquals(
                "malformed definition type: the feature gc is off, as is function-references",
                refusal("(type (struct))", Features.parse("-function-references")));
    }

    @Test
    void theDocsListEveryFeatureWithItsSet() throws IOException {
        String page = Files.readString(Path.of(System.getProperty("porcini.root"), "docs", "features.md"));
        for (Feature feature : EnumSet.complementOf(EnumSet.of(Feature.CORE))) {
            String set = Stream.of("2.0", "3.0", "all")
                    .filter(name -> Features.parse(name).has(feature))
                    .findFirst()
                    .orElseThrow();
            assertTrue(page.contains("| `" + feature + "` | " + set + " |"), feature + " in " + set);
        }
    }
}
