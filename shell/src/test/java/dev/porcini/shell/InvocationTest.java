package dev.porcini.shell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.porcini.shell.io.UsageException;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.Tiers;
import dev.porcini.wasm.internal.syntax.Features;
import java.util.List;
import org.junit.jupiter.api.Test;

class InvocationTest {
    private static Invocation parse(String line) {
        return Invocation.parse(List.of(line.split(" ", -1)));
    }

    @Test
    void optionsEndAtTheFile() {
        Invocation invocation = parse("--features -simd --wasm-compiler=baseline -e a=1 -e -b app.js --features 1.0");

        EngineOptions options = invocation.engineOptions(EngineOptions.DEFAULT);

        assertEquals(Features.parse("-simd"), options.features());
        assertEquals(Tiers.BASELINE, options.tiers());
        assertEquals(List.of("a=1", "-b"), invocation.values("-e"));
        assertEquals(List.of("app.js", "--features", "1.0"), invocation.operands());
        assertEquals(List.of("-odd.js"), parse("-- -odd.js").operands());
    }

    @Test
    void aMistakeIsRepeatedEscaped() {
        assertEquals(
                "unknown option '-\\1b[2J'; see porcini --help",
                assertThrows(UsageException.class, () -> parse("-\033[2J").allowOnly())
                        .getMessage());
    }

    @Test
    void mistakesAreRefused() {
        for (String line : List.of("-e", "--features simdd", "--wasm-compiler=fast", "--unknown")) {
            assertThrows(
                    UsageException.class,
                    () -> {
                        parse(line).allowOnly("-e");
                        parse(line).engineOptions(EngineOptions.DEFAULT);
                    },
                    line);
        }
    }
}
