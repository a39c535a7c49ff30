package dev.porcini.wasm.internal.printing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.porcini.wasm.internal.binary.ModuleDecoder;
import dev.porcini.wasm.internal.script.ScriptRunner;
import dev.porcini.wasm.internal.script.Scripts;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.text.TextModule;
import dev.porcini.wasm.internal.validation.Validator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Printing a module and parsing the text loses nothing. */
class RoundTripTest {
    @TestFactory
    Stream<DynamicTest> published() throws IOException {
        return Scripts.each(Scripts.published(), RoundTripTest::checkScript);
    }

    @TestFactory
    Stream<DynamicTest> proposed() throws IOException {
        return Scripts.each(Scripts.proposed(), RoundTripTest::checkScript);
    }

    @TestFactory
    Stream<DynamicTest> own() throws IOException {
        return Scripts.each(Scripts.OWN, RoundTripTest::checkScript);
    }

    private static void checkScript(Path script) throws IOException {
        Scripts.modulesIn(script)
                .forEach((line, binary) -> assertDoesNotThrow(() -> check(binary), script + ":" + line));
    }

    /** Gives the flat text. */
    static String check(byte[] binary) {
        String flat = ModulePrinter.toText(binary, false);
        byte[] reparsed = TextModule.toBinary(flat);
        assertEquals(flat, ModulePrinter.toText(reparsed, false));
        assertArrayEquals(reparsed, TextModule.toBinary(ModulePrinter.toText(binary, true)), "from folded text");
        assertEquals(isValid(binary), isValid(reparsed), "validity");
        return flat;
    }

    private static boolean isValid(byte[] binary) {
        return Validator.isValid(binary, Features.ALL, Limits.CORE);
    }

    /** Changed bytes reach names, custom sections and invalid code that no script has. */
    @Property(seed = "1", tries = 300)
    void damagedModules(@ForAll Random random) throws IOException {
        List<Path> scripts = ScriptRunner.scriptsIn(Scripts.OWN);
        List<byte[]> modules = List.copyOf(
                Scripts.modulesIn(scripts.get(random.nextInt(scripts.size()))).values());
        for (int round = 0; round < 20; round++) {
            byte[] binary = modules.get(random.nextInt(modules.size())).clone();
            binary[random.nextInt(binary.length)] +=
                    (byte) (random.nextBoolean() ? random.nextInt(5) - 2 : random.nextInt());
            if (isWellFormed(binary)) {
                check(binary);
            }
        }
    }

    private static boolean isWellFormed(byte[] binary) {
        try {
            return ModuleDecoder.decode(binary, Features.ALL, Limits.CORE) != null;
        } catch (ModuleException malformed) {
            return false;
        }
    }
}
