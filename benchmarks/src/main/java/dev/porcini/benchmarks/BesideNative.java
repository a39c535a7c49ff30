package dev.porcini.benchmarks;

import static dev.porcini.benchmarks.MarkdownTable.figure;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "native", description = "Runs C kernels beside the same C built natively. Needs clang and wasi-libc.")
final class BesideNative implements Callable<Integer> {
    /** Native code has nothing to warm up. */
    private static final double MOST_NATIVE_SECONDS = 0.5;

    @Parameters(paramLabel = "NAME", description = "The kernels to run; all of them if there is none.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--seconds", description = "How long Porcini repeats each kernel.")
    private double seconds = 8;

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<CKernel> kernels = new ArrayList<>();
        for (String name : names) {
            kernels.add(CKernel.named(name));
        }
        System.out.println(
                MarkdownTable.header("Kernel", "Native, ms", "Porcini, ms", "Ratio", "`--no-jit`, ms", "Ratio"));
        for (CKernel kernel : kernels.isEmpty() ? CKernel.all() : kernels) {
            System.out.println(row(kernel, List.of(Project.LAUNCHER), seconds));
        }
        return 0;
    }

    /** @throws IOException unless all three runs give the same checksum */
    static String row(CKernel kernel, List<String> porcini, double seconds) throws IOException, InterruptedException {
        Timing peer = Timing.of(List.of(kernel.nativeProgram().toString()), Math.min(seconds, MOST_NATIVE_SECONDS));
        Path program = kernel.wasiProgram();
        Timing usual = Timing.of(porcini, program, seconds);
        Timing stock = Timing.of(porcini, "--no-jit", program, seconds);
        return MarkdownTable.row(
                kernel.name() + (kernel.usesSimd() ? " (SIMD)" : ""),
                figure(peer.milliseconds(), 1),
                figure(usual.milliseconds(), 1),
                figure(usual.ratioTo(peer, kernel.name()), 2),
                figure(stock.milliseconds(), 1),
                figure(stock.ratioTo(peer, kernel.name()), 2));
    }
}
