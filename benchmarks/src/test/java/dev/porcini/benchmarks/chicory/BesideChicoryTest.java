package dev.porcini.benchmarks.chicory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.porcini.benchmarks.Prerequisites;
import java.io.IOException;
import java.lang.reflect.Field;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import picocli.CommandLine;

class BesideChicoryTest {
    /** In this JVM, since starting two for each row would take a minute. */
    @TestFactory
    Stream<DynamicTest> bothEnginesGiveTheSameResult() throws IOException, InterruptedException {
        Prerequisites.workloads();
        Prerequisites.clang();
        return Match.all().stream()
                .map(match -> dynamicTest(
                        match.title(),
                        () -> assertEquals(resultOf(match, Contender.CHICORY), resultOf(match, Contender.PORCINI))));
    }

    private static String resultOf(Match match, Contender engine)
            throws ReflectiveOperationException, IOException, InterruptedException {
        Contest contest = match.contest().getConstructor().newInstance();
        Field work = Match.parameterOf(match.contest());
        work.set(
                contest,
                work.getType().isEnum() ? work.getType().getField(match.work()).get(null) : match.work());
        contest.engine = engine;
        contest.prepare();
        return contest.result();
    }

    @Test
    void jmhRunsARow() throws IOException {
        BesideChicory command = CommandLine.populateCommand(new BesideChicory(), "--once");

        String row = command.row(new Match(Calls.class, Calls.Way.TO_JAVA.name()));

        assertTrue(
                row.matches(
                        "\\| Calls: to java \\| [0-9.]+ .s( \\| [0-9.]+ .s \\| [0-9.]+){2}( \\| [0-9.]+ .?B){3} \\|"),
                row);
    }

    @Test
    void aFigureHasThreeDigitsAndTheUnitThatFits() {
        assertEquals("0 ns", BesideChicory.scaled(0, "ns", "us"));
        assertEquals("0.279 ns", BesideChicory.scaled(0.2791, "ns", "us"));
        assertEquals("1 us", BesideChicory.scaled(999.7, "ns", "us"));
        assertEquals("12300 us", BesideChicory.scaled(12_345_678, "ns", "us"));
    }
}
