package dev.porcini.wasm.internal.validation;

import static dev.porcini.wasm.internal.binary.Bytes.funcType;
import static dev.porcini.wasm.internal.binary.Bytes.function;
import static dev.porcini.wasm.internal.binary.Bytes.hex;
import static dev.porcini.wasm.internal.binary.Bytes.i32;
import static dev.porcini.wasm.internal.binary.Bytes.module;
import static dev.porcini.wasm.internal.binary.Bytes.repeat;
import static dev.porcini.wasm.internal.binary.Bytes.section;
import static dev.porcini.wasm.internal.binary.Bytes.sized;
import static dev.porcini.wasm.internal.binary.Bytes.vector;
import static dev.porcini.wasm.internal.binary.SectionKind.CODE;
import static dev.porcini.wasm.internal.binary.SectionKind.FUNCTION;
import static dev.porcini.wasm.internal.binary.SectionKind.TYPE;
import static dev.porcini.wasm.internal.syntax.Opcode.END;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.internal.binary.Bytes;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.text.TextModule;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What an error says, and where it points. */
class DiagnosticsTest {
    private static final Bytes TYPES = section(TYPE, 1, funcType(0, 0));

    private static ModuleException error(byte[] module) {
        assertFalse(Validator.isValid(module, Features.ALL, Limits.DEFAULT));
        return assertThrows(ModuleException.class, () -> Validator.validate(module, Features.ALL, Limits.DEFAULT));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (func) (func $add (drop (i32.add (i64.const 1) (i32.const 2)))) | 6a | type mismatch: instruction requires [i32 i32] but stack has [i64 i32], at i32.add in function 1 "add"
            (func (result f32) (i32.const 1))                               | 0b | type mismatch: instruction requires [f32] but stack has [i32], at end in function 0
            (func (block (i32.const 1)))                                    | 0b | type mismatch: block requires [] but stack has [i32], at end in function 0
            (type (struct)) (func (param (ref null 0)) (call 1 (local.get 0))) (func (param (ref 0))) | 10 | type mismatch: instruction requires [(ref 0)] but stack has [(ref null 0)], at call in function 0
            (func (drop (ref.is_null (i32.const 0))))                       | d1 | type mismatch: instruction requires reference type but stack has i32, at ref.is_null in function 0
            (func (drop (local.get 4294967295)))                            | 20 | unknown local 4294967295, at local.get in function 0
            (func (local (ref func)) (block (local.set 0 (ref.func 0))) (drop (local.get 0))) (elem declare func 0) | 20 | uninitialized local 0, at local.get in function 0
            (func (local i32) (local (ref null 7)))                         | 01 | unknown type 7, in function 0
            (func (@name "a\\0a\\1b[m") (br 1))                             | 0c | unknown label 1, at br in function 0 "a\\u{a}\\u{1b}[m"
            (global i32 (i32.clz (i32.const 1)))                            | 67 | constant expression required, at i32.clz in a constant expression
            (memory 1) (func (drop (i32.atomic.load align=2 (i32.const 0)))) | fe | atomic alignment must be natural, at i32.atomic.load in function 0
            (memory 1) (memory i64 1) (func (drop (i32.load 0 offset=4294967296 (i32.const 0)))) | 28 | offset out of range, at i32.load in function 0
            (func (export "twice") (export "twice"))                        | 05 | duplicate export name "twice"
            (type (struct)) (type (sub 0 (struct)))                         | 50 | sub type 1 has final super type 0
            (memory 0) (memory 2 1)                                         | 01 | size minimum must not be greater than maximum
            (table 1 (ref func))                                            | 64 | type mismatch: a table of (ref func) requires an initializer
            """)
    void namesTheCauseAndPointsAtTheItem(String text, String firstByte, String reason) {
        byte[] module = TextModule.toBinary(text);
        ModuleException error = error(module);
        assertEquals(reason, error.reason());
        assertEquals(ModuleException.Kind.INVALID, error.kind());
        assertEquals(firstByte, HexFormat.of().toHexDigits(module[error.offset()]));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0e00                    | 8  | malformed section id 14
            010100 010100           | 11 | unexpected content after last section: the type section is repeated
            030100 010100           | 11 | unexpected content after last section: the type section is out of order
            0102 0000               | 8  | section size mismatch: the size is 2, but the contents take 1
            0109 01600000           | 8  | length out of bounds: the type section needs 9 bytes and has 4
            0109 0161               | 11 | malformed definition type
            0106 808080808000       | 10 | integer representation too long
            0105 ffffffff7f         | 10 | integer too large
            0004 03eda080           | 10 | malformed UTF-8 encoding
            0104 01600000 0302 0100 | 14 | function and code section have inconsistent lengths
            0604 017f00ff           | 13 | illegal opcode ff
            0606 017f00fd9a01       | 13 | illegal opcode fd 9a
            0605 017f00050b         | 13 | END opcode expected, not else
            """)
    void placesAFaultOfTheGrammar(String sections, int offset, String reason) {
        ModuleException error = error(module(hex(sections)));
        assertEquals(reason + " (at offset " + offset + ")", error.getMessage());
        assertEquals(ModuleException.Kind.MALFORMED, error.kind());
    }

    @Test
    void recognizesAComponent() {
        assertEquals(
                "unknown binary version: this is a component, not a core module; docs/components.md shows how to run one",
                error(hex("0061736d 0d000100").toArray()).reason());
    }

    @Test
    void aLaterFaultOfTheGrammarComesBeforeAnEarlierTypeError() {
        Bytes code = section(CODE, 2, sized(0, Opcode.DROP, END), sized(0, hex("ff"), END));
        assertEquals(
                "illegal opcode ff",
                error(module(TYPES, section(FUNCTION, 2, 0, 0), code)).reason());
    }

    @Test
    void shortensALongListOfTypes() {
        String reason = error(function(Bytes.of(1, funcType(0, 0)), 0, repeat(500, i32(0))))
                .reason();
        assertTrue(reason.contains("stack has [(488 more) i32 "), reason);
    }

    @Test
    void reportsTheFirstInvalidFunctionOfAModuleThatIsValidatedInParallel() {
        Bytes valid = sized(0, repeat(5_000, Opcode.NOP), END);
        Bytes slowlyInvalid = sized(0, repeat(2_000_000, Opcode.NOP), Opcode.DROP, END);
        Bytes code = Bytes.of(400, repeat(200, valid), slowlyInvalid, repeat(199, sized(0, Opcode.DROP, END)));
        byte[] module = module(TYPES, section(FUNCTION, vector(400, 0)), section(CODE, code));
        for (int round = 0; round < 10; round++) {
            assertTrue(error(module).reason().endsWith("in function 200"));
        }
    }

    @Test
    void buildsAMessageOnlyWhenItIsRead() {
        AtomicInteger built = new AtomicInteger();
        Object part = new Object() {
            @Override
            public String toString() {
                return "part " + built.incrementAndGet();
            }
        };
        ModuleException error = Invalid.because(part).at(3, " here");
        assertEquals(0, built.get());
        assertEquals("part 1 here", error.reason());
    }

    @Test
    void marksOnlyTheFunctionsThatTailCallOthers() {
        byte[] module = TextModule.toBinary("(func (return_call 0)) (func (return_call 0)) (func (call 0))");
        List<ValidModule.Body> bodies =
                Validator.validate(module, Features.ALL, Limits.DEFAULT).bodies();
        assertEquals(
                List.of(false, true, false),
                bodies.stream().map(ValidModule.Body::makesTailCalls).toList());
    }
}
