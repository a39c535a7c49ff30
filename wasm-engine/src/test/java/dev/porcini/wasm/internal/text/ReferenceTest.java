package dev.porcini.wasm.internal.text;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Keeps the reference in {@code docs} in step with the instruction table and the parser's keywords. */
class ReferenceTest {
    private static final Path ROOT = Path.of(System.getProperty("porcini.root"));

    @Test
    void theInstructionsAreThoseOfTheTable() throws IOException {
        String current = InstructionReference.text();
        Path generated = Files.writeString(ROOT.resolve("wasm-engine/target/instructions.txt"), current);
        assertTrue(
                current.equals(Files.readString(ROOT.resolve("docs/instructions.txt"))),
                "docs/instructions.txt is stale; replace it with " + generated);
    }

    @Test
    void theGrammarHasEveryKeywordThatIsNoInstruction() throws IOException {
        Set<String> words = new HashSet<>(
                List.of(Files.readString(ROOT.resolve("docs/grammar.txt")).split("[.:]?(\\s|[,;()\"])+", -1)));
        List<String> missing = Vocabulary.words().stream()
                .filter(word -> word.opcode() == null)
                .map(word -> new String(word.spelling(), US_ASCII))
                .filter(word -> !words.contains(word))
                .toList();
        assertEquals(List.of(), missing);
    }
}
