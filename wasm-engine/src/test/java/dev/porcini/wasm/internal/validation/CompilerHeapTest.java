package dev.porcini.wasm.internal.validation;

import static dev.porcini.wasm.internal.binary.Bytes.each;
import static dev.porcini.wasm.internal.binary.Bytes.funcType;
import static dev.porcini.wasm.internal.binary.Bytes.module;
import static dev.porcini.wasm.internal.binary.Bytes.repeat;
import static dev.porcini.wasm.internal.binary.Bytes.section;
import static dev.porcini.wasm.internal.binary.Bytes.sized;
import static dev.porcini.wasm.internal.binary.SectionKind.CODE;
import static dev.porcini.wasm.internal.binary.SectionKind.EXPORT;
import static dev.porcini.wasm.internal.binary.SectionKind.FUNCTION;
import static dev.porcini.wasm.internal.binary.SectionKind.MEMORY;
import static dev.porcini.wasm.internal.binary.SectionKind.TABLE;
import static dev.porcini.wasm.internal.binary.SectionKind.TYPE;
import static dev.porcini.wasm.internal.syntax.Opcode.BLOCK;
import static dev.porcini.wasm.internal.syntax.Opcode.BR_IF;
import static dev.porcini.wasm.internal.syntax.Opcode.BR_TABLE;
import static dev.porcini.wasm.internal.syntax.Opcode.CALL;
import static dev.porcini.wasm.internal.syntax.Opcode.CALL_INDIRECT;
import static dev.porcini.wasm.internal.syntax.Opcode.END;
import static dev.porcini.wasm.internal.syntax.Opcode.I32X4_ABS;
import static dev.porcini.wasm.internal.syntax.Opcode.I32X4_SPLAT;
import static dev.porcini.wasm.internal.syntax.Opcode.I32_DIV_S;
import static dev.porcini.wasm.internal.syntax.Opcode.I32_EXTEND8_S;
import static dev.porcini.wasm.internal.syntax.Opcode.I32_LOAD;
import static dev.porcini.wasm.internal.syntax.Opcode.IF;
import static dev.porcini.wasm.internal.syntax.Opcode.LOCAL_GET;
import static dev.porcini.wasm.internal.syntax.Opcode.LOOP;
import static dev.porcini.wasm.internal.syntax.Opcode.REF_AS_NON_NULL;
import static dev.porcini.wasm.internal.syntax.Opcode.TABLE_GET;
import static dev.porcini.wasm.internal.syntax.Opcode.TRY_TABLE;
import static dev.porcini.wasm.internal.syntax.Opcode.UNREACHABLE;
import static dev.porcini.wasm.internal.syntax.types.NumType.I32;
import static java.util.Map.entry;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.internal.binary.Bytes;
import dev.porcini.wasm.internal.compiler.passes.Passes;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.Tiers;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.trap.ResourceException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/**
 * However a function grows, it is compiled or refused before a small heap fills. Each kind of body shrinks until it is
 * compiled, so the largest that the compiler takes goes through all its phases.
 */
class CompilerHeapTest {
    private static final int EMPTY = 0x40;
    private static final int WIDE = 1;
    private static final int LOCALS = 20_000;
    private static final int FIRST_SIZE = 1_000_000;

    private static final Bytes X = Bytes.of(LOCAL_GET, 0);
    private static final Bytes THOUSAND = repeat(1_000, X);

    /** Each gives a body of about as many bytes as it is asked for. */
    private static final Map<String, IntFunction<Bytes>> KINDS = Map.ofEntries(
            entry("wide calls", size -> Bytes.of(THOUSAND, repeat(size / 2, CALL, 1))),
            entry("wide ifs", size -> Bytes.of(THOUSAND, repeat(size / 5, X, IF, WIDE), repeat(size / 5, END))),
            entry("calls", size -> repeat(size / 2, CALL, 0)),
            entry("indirect calls", size -> repeat(size / 5, X, CALL_INDIRECT, 0, 0)),
            entry("chains of operators", size -> Bytes.of(X, repeat(size, I32_EXTEND8_S))),
            entry("divisions", size -> Bytes.of(X, repeat(size / 3, X, I32_DIV_S))),
            entry("loads", size -> Bytes.of(X, repeat(size / 3, I32_LOAD, 0, 0))),
            entry("vectors", size -> Bytes.of(X, I32X4_SPLAT, repeat(size / 3, I32X4_ABS))),
            entry("null checks", size -> Bytes.of(X, TABLE_GET, 0, repeat(size, REF_AS_NON_NULL))),
            entry("nested blocks", size -> Bytes.of(repeat(size / 3, BLOCK, EMPTY), repeat(size / 3, END))),
            entry("loops", size -> repeat(size / 3, LOOP, EMPTY, END)),
            entry("branches", size -> repeat(size / 4, X, BR_IF, 0)),
            entry("labels", size -> Bytes.of(X, BR_TABLE, size, repeat(size + 1, 0))),
            entry("handlers", size -> repeat(size / 8, TRY_TABLE, EMPTY, 1, 2, 0, CALL, 0, END)),
            entry("locals across branches", size -> each(size / 6, i -> Bytes.of(LOCAL_GET, i % LOCALS, BR_IF, 0))));

    @Test
    void everyKindOfBodyIsCompiledOrRefused() throws IOException, InterruptedException {
        List<String> flags =
                List.of("-Xmx32m", "-XX:+UseG1GC", "-XX:+ExitOnOutOfMemoryError", "-D" + Passes.VERIFY + "=false");

        assertEquals(
                KINDS.keySet().stream()
                        .sorted()
                        .map(kind -> kind + ": refused, then compiled")
                        .toList(),
                ChildJvm.linesOf(ChildJvm.of(flags, CompilerHeapTest.class)));
    }

    /** Its export returns at once, since the argument that it tests is zero. */
    private static byte[] moduleWith(Bytes body) {
        return module(
                section(TYPE, 3, funcType(0, 0), funcType(1_000, 1_000), funcType(1, 0)),
                section(FUNCTION, 3, 0, WIDE, 2),
                section(TABLE, 1, 0x70, 0, 1),
                section(MEMORY, 1, 0, 1),
                section(EXPORT, 1, "main", 0, 2),
                section(
                        CODE,
                        3,
                        sized(0, END),
                        sized(0, UNREACHABLE, END),
                        sized(1, LOCALS, I32, X, IF, EMPTY, body, UNREACHABLE, END, END)));
    }

    private static boolean compiles(byte[] module) {
        Engine engine = new Engine(EngineOptions.DEFAULT.withTiers(Tiers.BASELINE));
        try {
            ((WasmFunction) engine.compile(module).instantiate(List.of()).export("main")).invoke(new Object[] {0});
            return true;
        } catch (ResourceException refusal) {
            assertTrue(refusal.getMessage().contains("too much of the Java heap"), refusal.getMessage());
            return false;
        }
    }

    public static void main(String[] arguments) {
        for (String kind : KINDS.keySet().stream().sorted().toList()) {
            System.out.print(kind + ": ");
            int size = FIRST_SIZE;
            while (!compiles(moduleWith(KINDS.get(kind).apply(size)))) {
                size = size * 3 / 4;
            }
            System.out.println(size < FIRST_SIZE ? "refused, then compiled" : "never refused");
        }
    }
}
