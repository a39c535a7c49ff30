package dev.porcini.shell.testing;

import dev.porcini.js.internal.graal.host.ContextDeadline;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.shell.io.ExitStatus;
import java.io.PrintStream;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One call of {@code timeout}. It stops the script by the same deadline that an embedder has. */
final class ScriptTimeout {
    private static final String MESSAGE = "timeout: the script has run for too long";
    private static final double MOST_SECONDS = Duration.ofDays(1).toSeconds();

    /** Wasm code can be stopped but cannot call a function in passing, so the function waits this long for JavaScript. */
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    private final ShellState state;
    private final ContextDeadline deadline;
    private final boolean hasFunction;

    private ScriptTimeout(ShellState state, Duration time, boolean hasFunction) {
        this.state = state;
        this.hasFunction = hasFunction;
        this.deadline = ContextDeadline.after(state.host, hasFunction ? time.plus(PATIENCE) : time, true);
    }

    static void set(NativeCall call) {
        double seconds = call.number(0);
        if (!(seconds <= MOST_SECONDS)) {
            throw call.wrongArgument(0, "a number of seconds, up to a day");
        }
        if (!call.isMissing(1) && !JsValues.isCallable(call.get(1))) {
            throw call.wrongArgument(1, "a function");
        }
        ShellState state = ShellState.of(call);
        if (state.timeout != null) {
            state.timeout.cancel();
        }
        if (seconds <= 0) {
            return;
        }
        Duration time = Duration.ofNanos((long) (seconds * 1e9));
        var timeout = new ScriptTimeout(state, time, !call.isMissing(1));
        state.timeout = timeout;
        if (timeout.hasFunction) {
            Thread script = Thread.currentThread();
            CompletableFuture.delayedExecutor(time.toNanos(), TimeUnit.NANOSECONDS)
                    .execute(() -> state.host.runAtSafepoint(script, () -> timeout.ask(call)));
        }
    }

    /** Says so and gives the exit status if a timeout has stopped the script. The realm can then run scripts again. */
    static @Nullable Integer report(ShellState state, PrintStream err) {
        ScriptTimeout timeout = state.timeout;
        if (timeout == null || !timeout.deadline.hasExpired()) {
            return null;
        }
        timeout.cancel();
        err.println(timeout.hasFunction ? "timeout: cannot call its function while WebAssembly code runs" : MESSAGE);
        return timeout.hasFunction ? ExitStatus.UNCAUGHT_ERROR : ExitStatus.TIMED_OUT;
    }

    private void cancel() {
        deadline.close();
        state.timeout = null;
    }

    private void ask(NativeCall call) {
        if (!equals(state.timeout) || deadline.hasExpired()) {
            return;
        }
        cancel();
        if (!JsValues.call(call.get(1)).equals(true)) {
            ShellLibrary.write(call, state.settings.err(), MESSAGE);
            ShellLibrary.quit(call, ExitStatus.TIMED_OUT);
        }
    }
}
