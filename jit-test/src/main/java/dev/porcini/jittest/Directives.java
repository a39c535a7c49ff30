package dev.porcini.jittest;

import dev.porcini.shell.io.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the {@code |jit-test|} lines of a test and of its folders ask for. */
final class Directives {
    private static final String MARK = "|jit-test|";

    final List<String> includes = new ArrayList<>();
    final List<String> localIncludes = new ArrayList<>();
    private final List<String> skipConditions = new ArrayList<>();
    final List<String> flags = new ArrayList<>();

    private final List<List<String>> alsoFlags = new ArrayList<>();
    private final List<List<String>> joinedFlags = new ArrayList<>();
    private final List<VariantCondition> variantConditions = new ArrayList<>();

    @Nullable
    String error;

    int exitStatus;
    boolean slow;
    boolean module;
    boolean allowsOutOfMemory;
    boolean allowsStackOverflow;

    /** Whether it must run in the time zone of the Pacific coast. */
    boolean needsPacificTime;

    private record VariantCondition(List<String> flags, String condition) {}

    /**
     * Reads the marked lines among the comments at the start of a file. After the first line, a comment must start with
     * the mark, so that others can speak of it.
     *
     * @throws UsageException for a directive that is not known
     */
    void read(String text) {
        boolean isFirst = true;
        for (String line : text.lines().map(String::strip).toList()) {
            int mark = line.indexOf(MARK);
            String before = line.substring(0, Math.max(mark, 0)).strip();
            boolean inBlockComment = isFirst && before.startsWith("/*");
            if (mark == 0 || before.equals("//") || (isFirst && before.startsWith("//")) || inBlockComment) {
                int close = inBlockComment ? line.indexOf("*/", mark) : -1;
                for (String directive : line.substring(mark + MARK.length(), close < 0 ? line.length() : close)
                        .split(";", -1)) {
                    apply(directive.strip());
                }
            } else if (!line.isEmpty() && !line.startsWith("//") && !line.startsWith("#!")) {
                return;
            }
            isFirst = false;
        }
    }

    /** The extra flags of each run, of which the first has none. */
    List<List<String>> variants() {
        List<List<String>> variants = new ArrayList<>(alsoFlags);
        variants.addFirst(List.of());
        for (List<String> joined : joinedFlags) {
            for (List<String> variant : List.copyOf(variants)) {
                variants.add(Stream.concat(variant.stream(), joined.stream()).toList());
            }
        }
        return variants;
    }

    /** The expressions of which any, if true, skips the run of a variant. */
    List<String> skipConditionsOf(List<String> variant) {
        List<String> conditions = new ArrayList<>(skipConditions);
        for (VariantCondition entry : variantConditions) {
            if (variant.containsAll(entry.flags())) {
                conditions.add(entry.condition());
            }
        }
        return conditions;
    }

    private void apply(String directive) {
        if (directive.startsWith("--") || directive.startsWith("-P ")) {
            flags.addAll(words(directive));
        } else if (directive.startsWith("test-also=")) {
            alsoFlags.add(words(directive.substring("test-also=".length())));
        } else if (directive.startsWith("test-join=")) {
            joinedFlags.add(words(directive.substring("test-join=".length())));
        } else if (directive.contains(":")) {
            applyAttribute(directive);
        } else {
            switch (directive) {
                case "" -> {}
                case "slow", "heavy" -> slow = true;
                case "module" -> module = true;
                case "allow-oom", "allow-unhandlable-oom" -> allowsOutOfMemory = true;
                case "allow-overrecursed" -> allowsStackOverflow = true;
                case "tz-pacific" -> needsPacificTime = true;
                case "valgrind" -> flags.add("--valgrind");
                default -> throw unknown(directive);
            }
        }
    }

    private void applyAttribute(String directive) {
        int colon = directive.indexOf(':');
        String value = directive.substring(colon + 1).strip();
        switch (directive.substring(0, colon).strip()) {
            case "error" -> error = value;
            case "exitstatus" -> exitStatus = status(value);
            case "include" -> includes.add(value);
            case "local-include" -> localIncludes.add(value);
            case "skip-if" -> skipConditions.add(value);
            case "skip-variant-if" -> variantConditions.add(variantCondition(value));
            case "thread-count" -> flags.add("--thread-count=" + value);
            default -> throw unknown(directive);
        }
    }

    private static VariantCondition variantCondition(String value) {
        // A list of features has commas too, but no space after them.
        int comma = value.contains(", ") ? value.indexOf(", ") : value.indexOf(',');
        if (comma < 0) {
            throw new UsageException("skip-variant-if needs flags, a comma and a condition, not '" + value + "'");
        }
        return new VariantCondition(
                words(value.substring(0, comma)), value.substring(comma + 1).strip());
    }

    private static UsageException unknown(String directive) {
        return new UsageException("unknown directive '" + directive + "'");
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
