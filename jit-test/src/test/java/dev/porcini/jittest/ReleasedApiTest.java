package dev.porcini.jittest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

/** Programs that were compiled against a released API keep working. Lines are added to its list, and never removed. */
class ReleasedApiTest {
    @Test
    void noPublicSignatureIsGone() throws IOException {
        List<String> released;
        try (InputStream list = ReleasedApiTest.class.getResourceAsStream("released-api.txt")) {
            released = new String(list.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .toList();
        }
        Set<String> present = ApiSignatures.ofClassPath();

        assertFalse(released.isEmpty());
        assertEquals(
                List.of(),
                released.stream().filter(line -> !present.contains(line)).toList());
    }

    public interface Sample extends IntUnaryOperator {
        List<String> names(long... indices) throws IOException;

        static int sizeOf(byte[] bytes) {
            return bytes.length;
        }
    }

    @Test
    void aSignatureHasAllThatACallerOrAnImplementerReliesOn() {
        assertEquals(
                List.of(
                        "interface that requires applyAsInt, names",
                        "is a java.util.function.IntUnaryOperator",
                        "java.util.List<String> names(long[] as varargs) throws java.io.IOException",
                        "static int sizeOf(byte[])"),
                ApiSignatures.of(Sample.class).stream()
                        .map(line -> line.substring(line.indexOf(": ") + 2))
                        .sorted()
                        .toList());
    }
}
