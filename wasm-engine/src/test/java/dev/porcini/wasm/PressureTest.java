package dev.porcini.wasm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.internal.validation.ChildJvm;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the {@link Pressures}. */
class PressureTest {
    private static final int ROUNDS = Integer.getInteger("rounds", 2_000);

    private static List<String> run(String heap, String... arguments) throws Exception {
        return ChildJvm.linesOf(ChildJvm.of(List.of("-Xmx" + heap), Pressures.class, arguments));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    @EnabledOnOs(value = OS.LINUX, disabledReason = "resident memory is read from /proc")
    void residentMemoryAndMetaspaceStayFlat(boolean closes) throws Exception {
        List<String> peaks = run("256m", "rounds", String.valueOf(ROUNDS), String.valueOf(closes));
        assertEquals(5, peaks.size(), peaks.toString());
        String[] early = peaks.get(1).split(" ", 2);
        String[] late = peaks.get(4).split(" ", 2);
        // Kept for ever, each round would add at least 128 KiB of pages and several classes.
        assertTrue(Long.parseLong(late[0]) < Long.parseLong(early[0]) + 100 * 1024, peaks.toString());
        assertTrue(Long.parseLong(late[1]) < Long.parseLong(early[1]) + 2 * 1024, peaks.toString());
    }

    @Test
    void theInstanceWorksAfterTheHeapWasFull() throws Exception {
        assertEquals(List.of("OUT_OF_MEMORY", "7", "OUT_OF_MEMORY", "7"), run("48m", "heap"));
    }

    @Test
    void codeKeepsItsMemoryWhenNothingElseDoes() throws Exception {
        assertEquals(List.of("801600000"), run("64m", "orphan"));
    }

    @Test
    void closingAnInstanceDoesNotHarmCodeThatIsRunning() throws Exception {
        assertEquals(List.of("ended", "ended", "ended"), run("64m", "closing"));
    }
}
