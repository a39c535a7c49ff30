package dev.porcini.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Real packages, unmodified, through the launcher. A driver fails unless it gets V8's result. */
class WorkloadsTest {
    private static final Path ROOT = Path.of(System.getProperty("porcini.root"));

    @TestFactory
    List<DynamicTest> giveTheResultsOfV8() throws IOException, InterruptedException {
        Workloads workloads = Prerequisites.workloads();
        List<DynamicTest> tests = new ArrayList<>();
        for (String name : workloads.names()) {
            for (List<String> flags : List.of(List.<String>of(), List.of("--no-jit"))) {
                tests.add(dynamicTest(name + " " + flags, () -> {
                    Measurement run = workloads.onPorcini(flags, name, 0);
                    assertTrue(run.firstResultMs() >= run.steadyMs(), "the first result includes the only job");
                }));
            }
        }
        assertFalse(tests.isEmpty());
        return tests;
    }

    @Test
    void aWrongResultIsAFailure(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("run.mjs"), "throw new Error(`${scriptArgs[0]}: wrong result`);");

        var failure = assertThrows(
                IOException.class, () -> new Workloads(ROOT, folder).onPorcini(List.of("--no-jit"), "any", 0));

        assertTrue(String.valueOf(failure.getMessage()).contains("any: wrong result"), failure.getMessage());
    }

    @Test
    void aWorkloadRunsOnAJvmWithNoFlags() throws IOException, InterruptedException {
        assertTrue(Prerequisites.workloads().onPlainJvm(List.of(), "lua", 0).steadyMs() > 0);
    }

    /** The script fails unless each load makes a new instance and gives V8's result. */
    @Test
    void aPackageIsLoadedAgainInThisContextAndInNewOnes() throws IOException, InterruptedException {
        try (ColdRuns runs = new ColdRuns(ROOT, null, 1)) {
            List<ColdRuns.Times> times = runs.again(Prerequisites.workloads(), "lua", null, 0);

            assertEquals(2, times.size());
            assertTrue(times.stream().allMatch(each -> each.porcini() > 0 && each.v8() > 0), times.toString());
        }
    }

    @Test
    void theChangeIsOfThePackagesThatRanBefore() {
        String row = FirstResult.row(
                "both", List.of(new ColdRuns.Times("old", 20, 10, 40), new ColdRuns.Times("new", 80, 10, Double.NaN)));

        assertEquals("|both|40|10|4.0|0.50|", row.replace(" ", ""));
    }

    @Test
    void theSummaryIsTheGeometricMeanOfTheRatios() {
        var v8 = new Measurement(10, 10, 1);
        String summary = Comparison.summary(List.of(
                new Comparison("a", new Measurement(40, 20, 1), v8),
                new Comparison("b", new Measurement(90, 80, 1), v8)));

        assertEquals("|geometricmean|||4.00|||6.00|||", summary.replace(" ", ""));
    }
}
