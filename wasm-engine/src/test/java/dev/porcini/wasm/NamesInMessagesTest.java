package dev.porcini.wasm;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.runtime.External;
import dev.porcini.wasm.internal.runtime.trap.LinkFailure;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Wherever a module has a name, a long one that would steer a terminal reaches a message only escaped and cut. */
class NamesInMessagesTest {
    /** In the text format's own escapes. */
    private static final String NAME = "mark\\1b[2J\\0d\\0a\\u{202e}" + "n".repeat(100_000);

    private static byte[] parse(String text) {
        return WasmEngine.parse(text.replace("NAME", NAME));
    }

    private static void assertTame(String message) {
        assertTrue(message.length() < 1_000, () -> message.length() + " characters");
        assertTrue(message.contains("mark\\") && message.chars().allMatch(next -> next >= ' ' && next < 0x7F), message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(func (call $\"NAME\"))",
                "(func (local.get $\"NAME\"))",
                "(func (br $\"NAME\"))",
                "(func $\"NAME\") (func $\"NAME\")",
                "(func block $\"NAME\" end $\"NAME2\")",
                "(func \"NAME\")",
                "(@\"metadata.code.NAME\" \"\") (memory 1)",
                "(func (@\"metadata.code.NAME\" 1) nop)",
                "(func $\"NAME\" drop)",
                "(func (export \"NAME\") (export \"NAME\"))",
                "(import \"NAME\" \"NAME\" (func))"
            })
    void inARefusal(String text) {
        assertTame(assertThrows(
                        RuntimeException.class,
                        () -> WasmEngine.create().compile(parse(text)).instantiate())
                .getMessage());
    }

    @Test
    void inTheErrorForAnImportOfTheWrongType() {
        Engine engine = new Engine(EngineOptions.DEFAULT);
        External memory = engine.compile(parse("(memory 0)")).instantiate(List.of()).memories[0];
        CompiledModule importer = engine.compile(parse("(import \"NAME\" \"NAME\" (memory 1))"));

        assertTame(assertThrows(LinkFailure.class, () -> importer.instantiate(List.of(memory)))
                .getMessage());
    }

    @Test
    void inEachFrameOfADeepTrace() {
        byte[] bytes = parse("(module $\"NAME\" (func $\"NAME\" (export \"run\") (call 0)))");
        Runnable run = WasmEngine.builder()
                .fuel(300)
                .build()
                .compile(bytes)
                .instantiate()
                .bind(Runnable.class);

        StackTraceElement[] trace = assertThrows(TrapException.class, run::run).getStackTrace();

        for (StackTraceElement frame : List.of(trace).subList(0, 250)) {
            assertTame(frame.toString());
        }
    }
}
