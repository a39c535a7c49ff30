package dev.porcini.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The binaries that the workloads' packages ship. */
final class WorkloadModules {
    private WorkloadModules() {}

    /** Each different file once, smallest first. */
    static List<Path> in(Workloads workloads) throws IOException {
        List<Path> modules = new ArrayList<>();
        try (Stream<Path> files = Files.walk(workloads.folder().resolve("node_modules"))) {
            for (Path file : files.filter(path -> path.toString().endsWith(".wasm") && Files.isRegularFile(path))
                    .sorted(Comparator.comparingLong(path -> path.toFile().length()))
                    .toList()) {
                if (modules.isEmpty() || Files.mismatch(modules.getLast(), file) >= 0) {
                    modules.add(file);
                }
            }
        }
        return modules;
    }
}
