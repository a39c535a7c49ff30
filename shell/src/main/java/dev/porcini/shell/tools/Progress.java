package dev.porcini.shell.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.porcini.shell.io.StandardStreams;
import dev.porcini.wasm.internal.text.Escapes;
import java.io.PrintStream;

/** A line on a terminal that shows long work going on. Short work shows nothing, and neither does a pipe or a file. */
final class Progress implements AutoCloseable {
    private static final long QUIET_MILLIS = 1000;
    private static final long TICK_MILLIS = 200;
    private static final int WIDEST_STATUS = 60;
    private static final String ERASE_LINE = "\r\u001b[K";

    private final PrintStream terminal;
    private final long startNanos = System.nanoTime();
    private String task = "";
    private volatile long percent = -1;
    private boolean isShown;
    private boolean isClosed;

    Progress(StandardStreams streams) {
        terminal = new PrintStream(streams.err(), true, UTF_8);
        if (streams.errIsTerminal()) {
            Thread.ofPlatform().name("progress").daemon().start(this::tick);
        }
    }

    /** Starts a task. An empty one is not shown. */
    synchronized void begin(String description) {
        erase();
        task = description;
        percent = -1;
    }

    void reach(long done, long total) {
        percent = 100 * done / total;
    }

    /** Runs something that writes to the terminal, with the line out of its way. */
    synchronized void aside(Runnable writer) {
        erase();
        writer.run();
    }

    private synchronized void tick() {
        try {
            while (!isClosed) {
                long millis = (System.nanoTime() - startNanos) / 1_000_000;
                if (millis >= QUIET_MILLIS && !task.isEmpty()) {
                    String text = Escapes.forTerminal(task);
                    // A line that wraps cannot be erased.
                    String tail = text.length() > WIDEST_STATUS
                            ? "..." + text.substring(text.length() - WIDEST_STATUS)
                            : text;
                    terminal.print(ERASE_LINE + tail + (percent < 0 ? "" : ", " + percent + "%") + ", " + millis / 1000
                            + " s");
                    isShown = true;
                }
                wait(TICK_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void erase() {
        if (isShown) {
            terminal.print(ERASE_LINE);
            isShown = false;
        }
    }

    @Override
    public synchronized void close() {
        erase();
        isClosed = true;
    }
}
