package dev.porcini.jittest;

import dev.porcini.shell.io.ExitStatus;
import dev.porcini.shell.io.UsageException;
import dev.porcini.shell.session.ContextFactory;
import dev.porcini.shell.session.Session;
import dev.porcini.shell.session.SessionSettings;
import dev.porcini.wasm.internal.bridge.GuestThreads;
import dev.porcini.wasm.internal.engine.Tiers;
import dev.porcini.wasm.internal.optimizing.Optimizer;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;

/** Runs tests one after another, each in a new context. They share an engine, so the library is parsed once. */
final class TestRunner {
    /** The first line of an uncaught error that says that memory or the stack ran out. */
    private static final Pattern OUT_OF_MEMORY = Pattern.compile("out of memory|Java heap space");

    private static final Pattern STACK_OVERFLOW = Pattern.compile("call stack (size exceeded|exhausted)");

    /** An {@code error} directive that has a type and a message. */
    private static final Pattern TYPE_AND_MESSAGE = Pattern.compile("^(\\w*Error):.*");

    private static final Set<String> PACIFIC_ZONES = Set.of("PST8PDT", "America/Los_Angeles");

    private static final TestOutcome GAVE_UP = new TestOutcome.Skipped("it quit before its end");

    private final Engine engine = ContextFactory.newEngine();
    private final Duration timeout;
    private final boolean runsSlowTests;
    private final boolean ignoresMessages;

    TestRunner(Duration timeout, boolean runsSlowTests, boolean ignoresMessages) {
        this.timeout = timeout;
        this.runsSlowTests = runsSlowTests;
        this.ignoresMessages = ignoresMessages;
    }

    TestOutcome run(TestRun run) throws InterruptedException {
        return switch (run) {
            case TestRun.Broken broken -> new TestOutcome.Failed(broken.reason(), "");
            case TestRun.Ready test
            when test.directives().slow && !runsSlowTests -> new TestOutcome.Skipped("it is slow");
            case TestRun.Ready test
            when test.options().tiers() == Tiers.OPTIMIZING && !Optimizer.isAvailable() ->
                new TestOutcome.Skipped("this JVM has no optimizing tier");
            case TestRun.Ready test
            when !test.flags().lackedFeatures().isEmpty() ->
                new TestOutcome.Skipped("Porcini has no counterpart to "
                        + String.join(" ", test.flags().lackedFeatures()));
            case TestRun.Ready test
            when test.directives().needsPacificTime
                    && !PACIFIC_ZONES.contains(ZoneId.systemDefault().getId()) ->
                new TestOutcome.Skipped("it needs TZ=PST8PDT");
            case TestRun.Ready test -> runWithTimeout(test);
        };
    }

    private TestOutcome runWithTimeout(TestRun.Ready test) throws InterruptedException {
        var output = new ByteArrayOutputStream();
        var errors = new ByteArrayOutputStream();
        var session = new Session(
                new SessionSettings(test.options(), List.of(), test.program().url(), output, errors, engine, false),
                test.platform());
        var task = new FutureTask<>(() -> {
            try (session) {
                return execute(session, test, errors);
            }
        });
        Thread.ofPlatform()
                .name("porcini-test")
                .daemon()
                .stackSize(GuestThreads.STACK_BYTES)
                .start(task);
        TestOutcome outcome;
        try {
            outcome = task.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException _) {
            // Closing waits for the test to stop, which a broken engine might never do.
            Thread.ofPlatform().daemon().start(session::close);
            outcome = new TestOutcome.Failed("it timed out after " + timeout.toMillis() / 1000.0 + " s", "");
        } catch (ExecutionException e) {
            outcome = new TestOutcome.Failed(
                    e.getCause() instanceof UsageException cause
                            ? String.valueOf(cause.getMessage())
                            : String.valueOf(e.getCause()),
                    "");
        }
        return outcome instanceof TestOutcome.Failed failed
                ? new TestOutcome.Failed(
                        failed.reason(),
                        output.toString(StandardCharsets.UTF_8) + errors.toString(StandardCharsets.UTF_8))
                : outcome;
    }

    private TestOutcome execute(Session session, TestRun.Ready test, ByteArrayOutputStream errors) {
        try {
            new TestSetup(session, test, ignoresMessages).run();
            for (String condition : test.skipConditions()) {
                if (session.host()
                        .context()
                        .eval("js", "Boolean(" + condition + "\n)")
                        .asBoolean()) {
                    return new TestOutcome.Skipped(condition);
                }
            }
        } catch (PolyglotException e) {
            session.report(e);
            return givesUp(test, e) ? GAVE_UP : new TestOutcome.Failed("an include or a skip-if condition failed", "");
        }
        try {
            session.run(test.program());
            session.finish();
            return judge(test.directives(), 0, "");
        } catch (PolyglotException e) {
            int printed = errors.size();
            int status = session.report(e);
            if (e.isInternalError() && !e.isResourceExhausted() && status != ExitStatus.TIMED_OUT) {
                return new TestOutcome.Failed("it met an internal error", "");
            }
            String uncaught =
                    new String(errors.toByteArray(), printed, errors.size() - printed, StandardCharsets.UTF_8);
            return givesUp(test, e)
                    ? GAVE_UP
                    : judge(
                            test.directives(),
                            status,
                            uncaught.lines().findFirst().orElse(""));
        }
    }

    /** SpiderMonkey's tests call {@code quit()} where they find that they cannot test anything. */
    private static boolean givesUp(TestRun.Ready test, PolyglotException ending) {
        return test.library().hasPrologue() && ending.isExit() && ending.getExitStatus() == 0;
    }

    private TestOutcome judge(Directives directives, int status, String uncaught) {
        boolean threw = status == ExitStatus.UNCAUGHT_ERROR;
        String expected = directives.error;
        if (expected != null && ignoresMessages) {
            expected = TYPE_AND_MESSAGE.matcher(expected).replaceFirst("$1");
        }
        if (expected == null ? status == directives.exitStatus : threw && uncaught.contains(expected)) {
            return new TestOutcome.Passed();
        }
        if (threw
                && directives.allowsOutOfMemory
                && OUT_OF_MEMORY.matcher(uncaught).find()) {
            return new TestOutcome.Skipped("it ran out of memory, which it allows");
        }
        if (threw
                && directives.allowsStackOverflow
                && STACK_OVERFLOW.matcher(uncaught).find()) {
            return new TestOutcome.Skipped("it ran out of stack, which it allows");
        }
        return new TestOutcome.Failed(
                expected != null
                        ? "expected an uncaught " + expected
                        : "it exited with " + status + ", not " + directives.exitStatus,
                "");
    }
}
