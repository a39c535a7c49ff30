package dev.porcini.benchmarks;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What some tests need from outside the project. Without it they are skipped, except in CI, where they fail. */
public final class Prerequisites {
    private static final boolean IS_CI = "true".equals(System.getenv("CI"));

    private Prerequisites() {}

    public static Workloads workloads() throws IOException, InterruptedException {
        shared(Workloads.WORKLOADS);
        return Workloads.install(Project.ROOT);
    }

    /** The folder of a shared set of drivers. */
    static Path shared(String set) {
        Path folder = Workloads.sharedIn(Project.ROOT, set);
        assumeTrue(IS_CI || Files.isDirectory(folder), "there is no ../shared/" + set);
        return folder;
    }

    public static void clang() throws InterruptedException {
        assumeTrue(IS_CI || buildsForWasi(), "needs clang, lld, wasi-libc and libclang-rt for wasm32");
    }

    private static boolean buildsForWasi() throws InterruptedException {
        try {
            return Files.exists(CKernel.all().getFirst().wasiProgram());
        } catch (IOException _) {
            return false;
        }
    }
}
