package dev.porcini.distribution;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;

/** The pages under docs. */
final class Manual {
    private Manual() {}

    /** A page's code blocks in one language, of which it must have some. */
    static List<String> snippets(String page, String language) throws IOException {
        List<String> snippets = Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(Run.ROOT.resolve("docs").resolve(page)))
                .results()
                .map(match -> match.group(1))
                .toList();
        assertFalse(snippets.isEmpty(), page);
        return snippets;
    }
}
