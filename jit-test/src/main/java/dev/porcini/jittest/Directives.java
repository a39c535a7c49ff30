package dev.porcini.jittest;

import dev.porcini.shell.io.UsageException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the {@code |jit-test|} lines of a test and of its folders ask for. */
final class Directives {
    private static final String MARK = "|jit-test|";

    final List<String> includes = new ArrayList<>();
    final List<String> skipConditions = new ArrayList<>();
    final List<String> flags = new ArrayList<>();

    /** Each entry is the extra flags of one more run. */
    final List<List<String>> variants = new ArrayList<>();

    @Nullable
    String error;

    int exitStatus;
    boolean slow;
    boolean module;

    /**
     * Reads the marked lines among the comments at the start of a file.
     *
     * @throws UsageException for a directive that is not known
     */
    void read(String text) {
        for (String line : text.lines().map(String::strip).toList()) {
            int mark = line.indexOf(MARK);
            if (mark == 0 || (mark > 0 && line.startsWith("//"))) {
                for (String directive : line.substring(mark + MARK.length()).split(";", -1)) {
                    apply(directive.strip());
                }
            } else if (!line.isEmpty() && !line.startsWith("//") && !line.startsWith("#!")) {
                return;
            }
        }
    }

    private void apply(String directive) {
        if (directive.startsWith("--")) {
            flags.addAll(words(directive));
        } else if (directive.startsWith("test-also=")) {
            variants.add(words(directive.substring("test-also=".length())));
        } else if (directive.equals("slow")) {
            slow = true;
        } else if (directive.equals("module")) {
            module = true;
        } else if (!directive.isEmpty()) {
            int colon = directive.indexOf(':');
            String value = directive.substring(colon + 1).strip();
            switch (directive.substring(0, Math.max(colon, 0)).strip()) {
                case "error" -> error = value;
                case "exitstatus" -> exitStatus = status(value);
                case "include" -> includes.add(value);
                case "skip-if" -> skipConditions.add(value);
                default -> throw new UsageException("unknown directive '" + directive + "'");
            }
        }
    }

    private static int status(String value) {
        try {
            return Integer.parseInt(value);
        } catch (NumberFormatException _) {
            throw new UsageException("exitstatus needs a number, not '" + value + "'");
        }
    }

    private static List<String> words(String text) {
        return List.of(text.strip().split("\\s+", -1));
    }
}
