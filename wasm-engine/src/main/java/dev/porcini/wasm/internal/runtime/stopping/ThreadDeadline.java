package dev.porcini.wasm.internal.runtime.stopping;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A deadline for the thread that sets it. Once it has passed, the thread is interrupted and may run no Wasm. */
public final class ThreadDeadline extends Timeout {
    private final GuestThread owner = GuestThread.current();

    volatile @Nullable ThreadDeadline older = owner.newestDeadline;

    private ThreadDeadline(Duration time) {
        super(time);
    }

    public static ThreadDeadline after(Duration time) {
        ThreadDeadline deadline = new ThreadDeadline(time);
        deadline.owner.newestDeadline = deadline;
        deadline.start();
        return deadline;
    }

    @Override
    GuestThread target() {
        return owner;
    }

    @Override
    protected void deliver() {
        owner.interruptForDeadline();
    }

    /** Stops the clock, and clears a deadline's interrupt unless another deadline has passed too. */
    @Override
    public void close() {
        if (owner.id != Thread.currentThread().threadId()) {
            throw new WrongThreadException("only the thread that set a deadline can close it");
        }
        if (!end()) {
            return;
        }
        unlink();
        if (owner.isInterruptedByDeadline) {
            owner.isInterruptedByDeadline = false;
            Thread.interrupted();
            if (owner.passedDeadline() != null) {
                // Its messenger may have set the flag just now, so this one is a deadline's whatever it finds.
                owner.isInterruptedByDeadline = true;
                Thread.currentThread().interrupt();
            }
        }
    }

    private void unlink() {
        ThreadDeadline newer = null;
        for (ThreadDeadline open = owner.newestDeadline; open != null && !equals(open); open = open.older) {
            newer = open;
        }
        if (newer == null) {
            owner.newestDeadline = older;
        } else {
            newer.older = older;
        }
    }
}
