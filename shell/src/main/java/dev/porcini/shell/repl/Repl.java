package dev.porcini.shell.repl;

import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.NativeFunction;
import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.js.internal.graal.modules.ReplEvaluator;
import dev.porcini.js.internal.graal.web.WebConsole;
import dev.porcini.js.internal.loop.EventLoop;
import dev.porcini.shell.session.Session;
import dev.porcini.shell.testing.ShellLibrary;
import java.io.Console;
import java.time.Duration;
import java.util.Collection;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.graalvm.polyglot.PolyglotException;

/** Reads, evaluates and prints. Input is read on another thread, so that timers and messages go on meanwhile. */
public final class Repl {
    private final Session session;
    private final RealmHost host;
    private final ReplEvaluator language;

    /** Where inputs come from. */
    interface Input {
        /** The next whole input, which may have several lines, or nothing at the end. */
        Optional<String> read();
    }

    private Repl(Session session) {
        this.session = session;
        this.host = session.host();
        this.language = new ReplEvaluator(host);
    }

    /** Runs until the input ends. On a terminal it first shows the version. */
    @SuppressWarnings("SystemConsoleNull") // JDK 25 again has no console without a terminal.
    public static void run(Session session, String version) {
        var repl = new Repl(session);
        Console console = System.console();
        if (console != null && console.isTerminal()) {
            repl.serve(new TerminalInput(repl, version));
            // Whoever has left the prompt does not want to wait for timers.
            session.host().close();
        } else {
            repl.serve(new PipedInput(repl, System.in));
        }
    }

    boolean isIncomplete(String text) {
        return ask(() -> language.isIncomplete(text));
    }

    Collection<String> namesIn(String path) {
        return ask(() -> language.namesIn(path));
    }

    /** Stops the code that is running, from any thread. */
    void interrupt() {
        try {
            host.context().interrupt(Duration.ofSeconds(2));
        } catch (TimeoutException _) {
            System.err.println("The code has not stopped yet.");
        }
    }

    private void serve(Input input) {
        for (Optional<String> text = next(input); text.isPresent(); text = next(input)) {
            String code = text.get();
            attempt(NativeFunction.action(call -> {
                Object value = language.evaluate(code);
                if (!JsValues.isSame(value, JsValues.from(null))) {
                    System.out.println(WebConsole.inspect(host, value));
                }
            }));
        }
    }

    private Optional<String> next(Input input) {
        EventLoop.Hold hold = host.loop().hold();
        var line = CompletableFuture.supplyAsync(
                input::read, task -> Thread.ofPlatform().daemon().start(task));
        var _ = line.whenComplete((_, _) -> hold.complete(() -> {}));
        while (!attempt(_ -> host.tasks().runUntil(line::isDone))) {}
        return line.join();
    }

    private boolean attempt(NativeFunction action) {
        try {
            host.perform(action);
            return true;
        } catch (PolyglotException e) {
            if (e.isExit()) {
                throw e;
            } else if (e.isInterrupted()) {
                if (ShellLibrary.reportTimeout(host, System.err) == null) {
                    System.err.println("Interrupted");
                }
            } else {
                session.report(e);
            }
            return false;
        }
    }

    /** Has the JavaScript thread answer a question of the reading thread. */
    private <T> T ask(Supplier<T> question) {
        return CompletableFuture.supplyAsync(question, host.loop()::post).join();
    }
}
