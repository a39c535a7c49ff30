package dev.porcini.benchmarks;

import static dev.porcini.benchmarks.MarkdownTable.figure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "validate", description = "Times a warm WebAssembly.validate beside V8.")
final class WarmValidation implements Callable<Integer> {
    private static final Path SCRIPT = Project.ROOT.resolve("benchmarks/validate.mjs");

    @Parameters(paramLabel = "FILE", description = "Valid binaries; Pyodide's if there is none.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--seconds", description = "How long each engine repeats it.")
    private double seconds = 4;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Workloads workloads = Workloads.install(Project.ROOT);
        Path pyodide = workloads.folder().resolve("node_modules/pyodide/pyodide.asm.wasm");
        System.out.println(MarkdownTable.header("Module", "MB", "Porcini, ms", "V8, ms", "Ratio"));
        for (Path file : files.isEmpty() ? List.of(pyodide) : files) {
            System.out.println(row(workloads, file, seconds));
        }
        return 0;
    }

    static String row(Workloads workloads, Path file, double seconds) throws IOException, InterruptedException {
        if (!Files.isRegularFile(file)) {
            throw new IOException(file + " is no file");
        }
        Path host = workloads.folder().resolve("v8-host.mjs");
        Timing v8 = Timing.of(List.of(workloads.node().toString()), host, SCRIPT, file, seconds);
        if (!v8.result().equals("true")) {
            throw new IOException(file + " is not valid on V8");
        }
        Timing porcini = Timing.of(List.of(Project.LAUNCHER), SCRIPT, file, seconds);
        return MarkdownTable.row(
                String.valueOf(file.getFileName()),
                figure(Files.size(file) / 1e6, 1),
                figure(porcini.milliseconds(), 1),
                figure(v8.milliseconds(), 1),
                figure(porcini.ratioTo(v8, file.toString()), 2));
    }
}
