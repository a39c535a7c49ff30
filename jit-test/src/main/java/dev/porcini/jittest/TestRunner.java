package dev.porcini.jittest;

import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.shell.io.ExitStatus;
import dev.porcini.shell.io.UsageException;
import dev.porcini.shell.session.ContextFactory;
import dev.porcini.shell.session.JsProgram;
import dev.porcini.shell.session.Session;
import dev.porcini.shell.session.SessionSettings;
import dev.porcini.wasm.internal.bridge.GuestThreads;
import dev.porcini.wasm.internal.engine.Tiers;
import dev.porcini.wasm.internal.optimizing.Optimizer;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;

/** Runs tests one after another, each in a new context. They share an engine, so the library is parsed once. */
final class TestRunner {
    private static final List<String> PRELUDE = List.of("asserts.js", "wasm.js");

    private final Engine engine = ContextFactory.newEngine();
    private final Path library;
    private final Duration timeout;
    private final boolean runsSlowTests;

    TestRunner(Path library, Duration timeout, boolean runsSlowTests) {
        this.library = library.toAbsolutePath();
        this.timeout = timeout;
        this.runsSlowTests = runsSlowTests;
    }

    TestOutcome run(TestRun run) throws InterruptedException {
        return switch (run) {
            case TestRun.Broken broken -> new TestOutcome.Failed(broken.reason(), "");
            case TestRun.Ready test
            when test.directives().slow && !runsSlowTests -> new TestOutcome.Skipped("it is slow");
            case TestRun.Ready test
            when test.options().tiers() == Tiers.OPTIMIZING && !Optimizer.isAvailable() ->
                new TestOutcome.Skipped("this JVM has no optimizing tier");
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
        Directives directives = test.directives();
        try {
            prepare(session, test);
            for (String condition : directives.skipConditions) {
                if (session.host()
                        .context()
                        .eval("js", "Boolean(" + condition + "\n)")
                        .asBoolean()) {
                    return new TestOutcome.Skipped(condition);
                }
            }
        } catch (PolyglotException e) {
            session.report(e);
            return new TestOutcome.Failed("an include or a skip-if condition failed", "");
        }
        int status = 0;
        String uncaught = "";
        try {
            session.run(test.program());
            session.finish();
        } catch (PolyglotException e) {
            int printed = errors.size();
            status = session.report(e);
            uncaught = new String(errors.toByteArray(), printed, errors.size() - printed, StandardCharsets.UTF_8);
            if (e.isInternalError()) {
                return new TestOutcome.Failed("it met an internal error", "");
            }
        }
        if (directives.error != null) {
            return uncaught.lines().findFirst().orElse("").contains(directives.error)
                            && status == ExitStatus.UNCAUGHT_ERROR
                    ? new TestOutcome.Passed()
                    : new TestOutcome.Failed("expected an uncaught " + directives.error, "");
        }
        return status == directives.exitStatus
                ? new TestOutcome.Passed()
                : new TestOutcome.Failed("it exited with " + status + ", not " + directives.exitStatus, "");
    }

    private void prepare(Session session, TestRun.Ready test) {
        Path folder = test.file().toAbsolutePath().resolveSibling("");
        session.host().perform(call -> {
            JsValues.set(call.host().global(), "libdir", library + File.separator);
            JsValues.set(call.host().global(), "scriptdir", folder + File.separator);
            return null;
        });
        for (String name : PRELUDE) {
            session.run(JsProgram.read(library.resolve(name).toString()));
        }
        for (String name : test.directives().includes) {
            Path own = folder.resolve(name);
            session.run(JsProgram.read((Files.exists(own) ? own : library.resolve(name)).toString()));
        }
    }
}
