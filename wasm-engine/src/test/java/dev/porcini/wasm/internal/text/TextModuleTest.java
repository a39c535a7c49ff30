package dev.porcini.wasm.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.internal.binary.ModuleDecoder;
import dev.porcini.wasm.internal.script.ScriptRunner;
import dev.porcini.wasm.internal.script.Scripts;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.validation.Validator;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextModuleTest {
    private static final String SAMPLE = "(module\n  (func (export \"é€😀\") (result i32) ;; ü\n    i32.const 1))\n";

    private static String hex(String text) {
        return HexFormat.of().formatHex(TextModule.toBinary(text)).substring(16);
    }

    private static TextException failure(String text) {
        return assertThrows(TextException.class, () -> TextModule.toBinary(text));
    }

    @Test
    void writesTheShortestEncodingAndANameSection() {
        assertEquals(
                "01060160017f017f" + "03020100" + "07050101660000" + "0a0c010a01027e200041bf7f6a0b" + "0013046e616d65"
                        + "010401000166" + "0206010001000178",
                hex(
                        "(func $f (export \"f\") (param $x i32) (result i32) (local i64 i64) (i32.add (local.get $x) (i32.const -65)))"));
    }

    @Test
    void placesCustomSections() {
        assertEquals("00020161" + "010401600000" + "00020162" + "00020163" + "0503010000" + "000301647a", hex("""
                        (@custom "d" "z") (@custom "c" (before memory)) (memory 0) (@custom "b" (after type))
                        (type (func)) (@custom "a" (before first))"""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            (moduler)                               | 1:2: unknown operator moduler; did you mean module?
            (func i32.cosnt 1)                      | 1:7: unknown operator i32.cosnt; did you mean i32.const?
            (func I32.ADD)                          | 1:7: unknown operator I32.ADD; did you mean i32.add?
            (func i32.div)                          | 1:7: unknown operator i32.div; did you mean i32.div_s or i32.div_u?
            (func $count call $cuont)               | 1:19: unknown function $cuont; did you mean $count?
            (func (call $g) (func $g)               | 1:18: unexpected token func, expected an instruction; is a ')' missing before it?
            (module (func)                          | 1:1: unexpected token: the text ends, and this (module lacks its ')'
            (module) (module)                       | 1:10: unexpected token (module, expected the end of the text
            (func block $a end $b)                  | 1:20: mismatching label $b: the block has $a
            (func (if (i32.const 1)))               | 1:24: unexpected token ')', expected a condition in parentheses or (then ...)
            (func i32.const 4294967296)             | 1:17: constant out of range: 4294967296 does not fit i32
            (func i32.const 1.5)                    | 1:17: constant out of range: 1.5 is not an integer
            (func (export "é€😀") x)                 | 1:22: unknown operator x
            (func (export “f”))                     | 1:15: misplaced unicode character U+201C LEFT DOUBLE QUOTATION MARK
            (func) // done                          | 1:8: unknown operator //; a comment starts with ;;
            (data "abc)                             | 1:7: unclosed string literal
            (func (call $"\\1b[2J"))                | 1:13: unknown function $"\\1b[2J"
            """)
    void explainsMistakes(String text, String message) {
        assertEquals(message, failure(text).getMessage());
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void showsTheLineWithACaret(String lineEnd) {
        assertEquals(
                "m.wat:3:7: unexpected token 1, expected an instruction or ')'\n\t\tnop 1 nop\n\t\t    ^",
                failure(String.join(lineEnd, "(func", "", "\t\tnop 1 nop", ")")).describe("m.wat"));
    }

    @Test
    void showsOnlyPartOfALongLineAndNoControlCharacters() {
        String shown = failure("(func" + " nop".repeat(1000) + " (;\u001b;) ? " + " nop".repeat(1000) + ")")
                .describe("m");
        List<String> lines = shown.lines().toList();
        assertTrue(shown.length() < 400 && !shown.contains("\u001b"), shown);
        assertEquals('?', lines.get(1).charAt(lines.get(2).indexOf('^')));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            (func (drop (i32.add (i32.const 1) (f32.const 2))))            | i32.add
            (func) (func i64.const 0 i32.eqz drop)                         | i32.eqz
            (func (result i32) (block (result i32) nop) )                  | ) )
            (func (if (i64.const 0) (then)))                               | if
            (global i32 (i32.const 0)) (global i32 (i32.clz (i32.const 0))) | i32.clz
            (func) (export "a" (func 0)) (export "a" (func  0))            | (export "a" (func  0))
            (memory 1) (memory 2 1)                                        | (memory 2 1)
            (rec (type (struct)) (type (sub 0 (struct))))                  | (type (sub
            """)
    void placesValidationErrorsInTheText(String text, String culprit) {
        TextModule module = TextModule.parse(Source.of(text), TextOptions.DEFAULT);
        ModuleException invalid = assertThrows(
                ModuleException.class, () -> Validator.validate(module.binary(), Features.ALL, Limits.CORE));
        assertEquals(
                text.indexOf(culprit) + 1,
                module.errorAt(invalid.offset(), invalid.reason()).column());
    }

    @Test
    void readsOldNamesOnlyWhereAsked() {
        String old = """
                (table $t 1 anyfunc) (memory $m 1) (elem 0 (i32.const 0) 0) (data 0 (i32.const 0) "a")
                (func (param f32) (drop (grow_memory (i32.trunc_s/f32 (get_local 0)))))""";
        assertEquals(hex("""
                (table $t 1 funcref) (memory $m 1) (elem (i32.const 0) 0) (data (i32.const 0) "a")
                (func (param f32) (drop (memory.grow (i32.trunc_f32_s (local.get 0)))))"""), hex(old));
        assertEquals(
                "unknown operator anyfunc; its name is now funcref",
                assertThrows(
                                TextException.class,
                                () -> TextModule.parse(Source.of(old), new TextOptions(Features.ALL, false)))
                        .reason());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (func (i32.sub i32.const 1 (i32.const 2)) drop)      | (func i32.const 1 i32.const 2 i32.sub drop)
            (func (drop block (result i32) i32.const 1 end))     | (func block (result i32) i32.const 1 end drop)
            (tag $t) (import "m" "f" (func)) (func (throw $t))   | (import "m" "f" (func)) (tag $t) (func (throw $t))
            (tag) (global (import "m" "g") i32)                  | (global (import "m" "g") i32) (tag)
            (module $m binary "\\00asm" "\\01\\00\\00\\00")       | (module)
            """)
    void readsLenientTextOnlyWhereAsked(String lenient, String strict) {
        assertArrayEquals(TextModule.toBinary(strict), leniently(lenient));
        assertThrows(TextException.class, () -> TextModule.toBinary(lenient));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(func else)",
                "(func catch_all)",
                "(func delegate 0)",
                "(func (block (drop end)))",
                "(func try delegate 0 end)",
                "(func (block (else nop)))",
                "(tag) (func try catch_all catch 0 end)",
                "(func try catch_all delegate 0)",
                "(type (struct)) (func (type 0) (param i32))"
            })
    void leavesSomeMistakesInLenientTextToTheDecoder(String text) {
        byte[] binary = leniently(text);
        assertThrows(ModuleException.class, () -> Validator.validate(binary, Features.ALL, Limits.CORE));
        assertThrows(TextException.class, () -> TextModule.toBinary(text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(func (if i32.const 0 (then)))",
                "(func (drop block))",
                "(tag) (import \"m\" \"t\" (tag))",
                "(tag) (tag (import \"m\" \"t\"))",
                "(tag) (func) (import \"m\" \"f\" (func))",
                "(module binary \"\") (func)"
            })
    void refusesWhatLenientTextCannotMean(String text) {
        assertThrows(TextException.class, () -> leniently(text));
    }

    private static byte[] leniently(String text) {
        return TextModule.parse(Source.of(text), TextOptions.LENIENT).binary();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsEveryEncodingOfUnicode(String encoding) {
        for (String saved :
                List.of(SAMPLE, "\uFEFF" + SAMPLE, SAMPLE.replace("\n", "\r\n").strip())) {
            Source source = Source.decode(saved.getBytes(Charset.forName(encoding)));
            assertArrayEquals(
                    TextModule.toBinary(SAMPLE),
                    TextModule.parse(source, TextOptions.DEFAULT).binary());
        }
    }

    @Test
    void namesALegacyCodePageAsTheCause() {
        Source source = Source.decode(";; ok\n;; Größe\n(module)".getBytes(ISO_8859_1));
        assertEquals(
                "2:6: malformed UTF-8 encoding: byte 0xF6 suggests a legacy code page such as Windows-1252; save the"
                        + " file as UTF-8",
                assertThrows(TextException.class, () -> TextModule.parse(source, TextOptions.DEFAULT))
                        .getMessage());
    }

    @Test
    void nestsWithoutTheJavaStack() {
        int depth = 100_000;
        String flat = "(func (result i32) i32.const 0" + " i32.eqz".repeat(depth) + " block".repeat(depth)
                + " end".repeat(depth) + ")";
        String folded = "(func (result i32)" + "(i32.eqz".repeat(depth) + "(i32.const 0)" + ")".repeat(depth)
                + "(block".repeat(depth) + "(@a" + "(".repeat(depth) + ")".repeat(2 * depth + 2);
        assertArrayEquals(TextModule.toBinary(flat), TextModule.toBinary(folded));
        assertTrue(Validator.isValid(TextModule.toBinary(folded), Features.ALL, Limits.CORE));
    }

    /** Whatever is cut out of or pasted into a good module, the parser gives a binary or an error with a place. */
    @Property(seed = "1", tries = 3000)
    void survivesDamagedText(@ForAll Random random) throws IOException {
        List<Path> scripts = ScriptRunner.scriptsIn(Scripts.OWN);
        String script = Files.readString(scripts.get(random.nextInt(scripts.size())));
        StringBuilder text =
                new StringBuilder(script.substring(script.indexOf("(module"), script.indexOf("\n(assert")));
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            int from = random.nextInt(text.length());
            text.replace(
                    at,
                    at + random.nextInt(12),
                    text.substring(from, Math.min(text.length(), from + random.nextInt(12))));
        }
        try {
            byte[] binary = TextModule.toBinary(text.toString());
            ModuleDecoder.decode(binary, Features.ALL, Limits.CORE);
        } catch (TextException e) {
            assertEquals(3, e.describe("m").lines().count());
        }
    }
}
