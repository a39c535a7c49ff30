package dev.porcini.wasm.internal.printing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.internal.binary.ModuleDecoder;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.text.TextModule;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModulePrinterTest {
    private static final String LOOP = """
            (module $m
              (import "env" "log" (func $log (param i32)))
              (memory 1)
              (func $count (export "count") (param $n i32) (result f32) (local i64 i64)
                (block (loop $next
                  (br_if 1 (i32.eqz (local.get $n)))
                  (if (local.get $n) (then (call $log (i32.load8_u offset=4 (local.get $n)))) (else (br $next)))))
                (f32.const 0.1))
              (data (i32.const 4) "a\\"\\00"))""";

    @Test
    void printsFlat() {
        assertEquals("""
                (module $m
                  (type (;0;) (func (param i32)))
                  (type (;1;) (func (param i32) (result f32)))
                  (import "env" "log" (func $log (;0;) (type 0) (param i32)))
                  (memory (;0;) 1)
                  (export "count" (func $count))
                  (func $count (;1;) (type 1) (param $n i32) (result f32)
                    (local i64 i64)
                    block (;@1;)
                      loop $next
                        local.get $n
                        i32.eqz
                        br_if 1 (;@1;)
                        local.get $n
                        if (;@3;)
                          local.get $n
                          i32.load8_u offset=4
                          call $log
                        else
                          br $next
                        end
                      end
                    end
                    f32.const 0.1)
                  (data (;0;) (i32.const 4) "a\\"\\00"))
                """, RoundTripTest.check(TextModule.toBinary(LOOP)));
    }

    @Test
    void printsFolded() {
        String text = ModulePrinter.toText(TextModule.toBinary(LOOP), true);
        assertEquals("""
                    (block (;@1;)
                      (loop $next
                        (br_if 1 (;@1;)
                          (i32.eqz
                            (local.get $n)))
                        (if (;@3;)
                          (local.get $n)
                          (then
                            (call $log
                              (i32.load8_u offset=4
                                (local.get $n))))
                          (else
                            (br $next)))))
                    (f32.const 0.1))
                """, text.substring(text.indexOf("    (block"), text.indexOf("  (data")));
    }

    /** Each of these comes back byte for byte, and its text has the part after the bar. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            (func $"a b")                                                | (func $"a b" (;0;)
            (func $f) (func (@name "f")) (func $f#1)                     | (func $f#1#1 (@name "f")
            (func (@name ""))                                            | (func $#0 (@name "")
            (module (@name ""))                                          | (module (@name ""))
            (func $"\\1b[2J\\u{202e}é")                                  | $"\\1b[2J\\u{202e}é"
            (func block $l block $l br 1 end end)                        | block $l#1 (@name "l")
            (type $t (struct (field $x i8))) (elem $e func) (data $d)    | (field $x i8)
            (memory 0) (@custom "a" (before memory) "\\ff") (@custom "b") | (@custom "a" (before first) "\\ff")
            (func $f) (@custom "a" (after code)) (@custom "b")           | (@custom "b" "")
            (func) (@custom "name" "\\01\\04\\01\\00\\01f\\63\\00")      | (func $f (;0;)
            (func) (@custom "name" "\\01\\04\\01\\07\\01f")              | (@custom "name" (after code)
            (func (@metadata.code.branch_hint "\\01") (br_if 0 (i32.const 0))) | (@metadata.code.branch_hint "\\01") br_if
            (func (@metadata.code.a "f") (type 0) (@metadata.code.a "e")) (type (func)) | (@metadata.code.a "e"))
            (func (@metadata.code.branch_hint "\\01") nop)               | (@custom "metadata.code.branch_hint"
            (func (@metadata.code.a "") (if (then (@metadata.code.a "")) (else (@metadata.code.b "")))) | (@metadata.code.a "") else
            """)
    void keepsNamesAndCustomSections(String module, String expected) {
        byte[] binary = TextModule.toBinary(module);
        String text = RoundTripTest.check(binary);
        assertTrue(text.contains(expected), text);
        assertArrayEquals(binary, TextModule.toBinary(text), text);
    }

    @Test
    void nestsWithoutTheJavaStackAndInLinearSpace() {
        int depth = 50_000;
        byte[] binary = TextModule.toBinary("(func" + "(block".repeat(depth) + "(drop" + "(i32.eqz".repeat(depth)
                + "(i32.const 0)" + ")".repeat(2 * depth + 2));
        assertTrue(RoundTripTest.check(binary).length() < 250 * depth);
    }

    @Test
    void listsSectionsAndCodeWithOffsets() throws IOException {
        byte[] binary = TextModule.toBinary("""
                (import "a\\1b" "b" (memory 1)) (@custom "note" "hi")
                (func (export "f") (result f64) (local i32) (block (result f64) (f64.const 1)))""");
        ByteArrayOutputStream listing = new ByteArrayOutputStream();
        Listing.print(ModuleDecoder.decode(binary, Features.ALL, Limits.CORE), listing, _ -> {});
        assertEquals("""
                Module, 66 bytes

                Sections:
                  0x000008  type               5 bytes  count 1
                  0x00000f  import             9 bytes  count 1
                  0x00001a  func               2 bytes  count 1
                  0x00001e  export             5 bytes  count 1
                  0x000025  code              18 bytes  count 1
                  0x000039  custom             7 bytes  "note"

                Imports:
                  0x000012  "a\\1b" "b" (memory (;0;) 1)

                Exports:
                  0x000021  "f" (func (;0;) (type 0) (result f64))

                Custom sections:
                  0x000040  "note", 2 bytes: "hi"

                Code:
                  0x000029  (func (;0;) (type 0) (result f64)
                              (local i32))
                  0x00002c  02 7c                   | block (;@1;) (result f64)
                  0x00002e  44 00 00 00 00 00 00 f0 |
                  0x000036  3f                      |   f64.const 1
                  0x000037  0b                      | end
                  0x000038  0b                      | end
                """, listing.toString(UTF_8));
    }
}
