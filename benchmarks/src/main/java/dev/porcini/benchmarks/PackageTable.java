package dev.porcini.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The table of checked packages in {@code docs/packages.md}. The check reads it, so that the two cannot disagree. */
final class PackageTable {
    private static final Pattern ROW = Pattern.compile("\\| ([\\w-]+) \\| (`.+?`) \\| (worker|node) \\|(.*)\\|");
    private static final Pattern CODE = Pattern.compile("`(.+?)`");
    private static final Pattern FAILURE = Pattern.compile("Fails with `(.+?)`");

    /**
     * What the manual promises for one driver.
     *
     * @param error part of the message that it must fail with, or null if it must give V8's result
     */
    record Row(
            String driver,
            List<String> packages,
            String platform,
            @Nullable String error) {}

    private PackageTable() {}

    static Map<String, Row> read(Path root) throws IOException {
        Map<String, Row> rows = new LinkedHashMap<>();
        for (String line : Files.readAllLines(root.resolve("docs/packages.md"))) {
            Matcher row = ROW.matcher(line);
            if (row.matches()) {
                List<String> packages = CODE.matcher(row.group(2))
                        .results()
                        .map(name -> name.group(1))
                        .toList();
                Matcher failure = FAILURE.matcher(row.group(4));
                rows.put(
                        row.group(1),
                        new Row(row.group(1), packages, row.group(3), failure.find() ? failure.group(1) : null));
            }
        }
        return rows;
    }
}
