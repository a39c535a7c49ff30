package dev.porcini.wasm;

import dev.porcini.wasm.internal.runtime.stopping.TimedInterrupt;
import java.time.Duration;

/**
 * Interrupts the present thread after some time, unless it is closed first. Wasm code on an interrupted thread ends with a
 * {@link TrapException} of the kind {@link TrapException.Kind#INTERRUPTED INTERRUPTED}, whether it loops or waits.
 *
 * {@snippet :
 * try (Deadline deadline = Deadline.after(Duration.ofSeconds(2))) {
 *     guest.run();
 * }
 * }
 */
public final class Deadline implements AutoCloseable {
    private final TimedInterrupt interrupt;

    private Deadline(Duration time) {
        interrupt = new TimedInterrupt(time);
    }

    /** Starts the clock for the present thread. */
    public static Deadline after(Duration time) {
        return new Deadline(time);
    }

    /**
     * Stops the clock and, if it had interrupted the thread, clears the thread's interrupt.
     *
     * @throws WrongThreadException on another thread than the one that set the deadline
     */
    @Override
    public void close() {
        interrupt.cancel();
    }
}
