package dev.porcini.wasm;

import dev.porcini.wasm.internal.runtime.stopping.ThreadDeadline;
import dev.porcini.wasm.internal.runtime.stopping.Timeout;
import java.time.Duration;

/**
 * Interrupts the present thread after some time, unless it is closed first. Wasm code on an interrupted thread ends with a
 * {@link TrapException} of the kind {@link TrapException.Kind#INTERRUPTED INTERRUPTED}, whether it loops or waits. A
 * deadline that has passed holds until it is closed, even if some code clears the interrupt. Deadlines can be nested.
 *
 * {@snippet :
 * try (Deadline deadline = Deadline.after(Duration.ofSeconds(2))) {
 *     guest.run();
 * }
 * }
 *
 * <p>To stop JavaScript as well, get a deadline from the context's {@code Host}.
 */
public final class Deadline implements AutoCloseable {
    private final Timeout timeout;

    Deadline(Timeout timeout) {
        this.timeout = timeout;
    }

    /** Starts the clock for the present thread. */
    public static Deadline after(Duration time) {
        return new Deadline(ThreadDeadline.after(time));
    }

    /**
     * Stops the clock and, if it had interrupted the thread, clears the thread's interrupt, unless another of its
     * deadlines has passed too.
     *
     * @throws WrongThreadException if {@link #after} made it on another thread
     */
    @Override
    public void close() {
        timeout.close();
    }
}
