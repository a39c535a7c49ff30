package dev.porcini.wasm.internal.compiler.passes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.porcini.wasm.internal.compiler.passes.C2Workarounds.Bug;
import dev.porcini.wasm.internal.validation.ChildJvm;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class C2WorkaroundsTest {
    /** The release in which every one of the bugs is known to show, on x86-64. */
    private static final Runtime.Version FAULTY = Runtime.Version.parse("25.0.3");

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void hotCodeGivesWhatColdCodeDoes(boolean hasLauncherFlags) throws Exception {
        List<String> flags =
                hasLauncherFlags ? List.of(ChildJvm.LAUNCHER_FLAGS, "-Dporcini.vectors.force=calls") : List.of();
        assertEquals(
                HotShapes.all().stream()
                        .map(shape -> shape.bug() + ", " + shape.name() + ": right")
                        .toList(),
                run(flags, Bug.values()));
    }

    @ParameterizedTest
    @EnumSource
    void withoutItsWorkaroundEachBugGivesAWrongAnswer(Bug bug, @TempDir Path folder) throws Exception {
        List<String> lines = run(
                List.of(
                        "-D" + C2Workarounds.LEFT_IN + "=" + bug,
                        "-XX:ErrorFile=" + folder.resolve("crash.log"),
                        "-XX:-CreateCoredumpOnCrash"),
                bug);
        // An access that has lost its check meets a page that is not committed.
        String sign = bug == Bug.WIDENED_INDEX ? "SIGSEGV" : ": wrong, ";
        boolean shows = lines.stream().anyMatch(line -> line.contains(sign));
        boolean mustShow = Runtime.version().version().equals(FAULTY.version())
                && System.getProperty("os.arch").equals("amd64");
        assumeTrue(shows || mustShow, "this JVM does not have the bug");
        assertTrue(shows, String.join("\n", lines));
    }

    private static List<String> run(List<String> flags, Bug... bugs) throws Exception {
        List<String> all = new ArrayList<>(flags);
        all.addAll(List.of("-Xbatch", "-XX:CompileThresholdScaling=0.3"));
        return ChildJvm.linesOf(ChildJvm.of(
                all, RunHotShapes.class, Stream.of(bugs).map(Bug::name).toArray(String[]::new)));
    }
}
