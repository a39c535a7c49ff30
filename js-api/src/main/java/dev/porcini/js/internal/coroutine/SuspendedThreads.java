package dev.porcini.js.internal.coroutine;

import java.lang.ref.Cleaner;
import java.lang.ref.WeakReference;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Ends the virtual threads of suspended calls that will never resume. The collector mostly takes them by itself, but not
 * while a JVMTI agent follows virtual threads, as a debugger does, and as Truffle's optimizing runtime does once
 * JavaScript has run on one.
 */
public final class SuspendedThreads {
    private final Set<Ticket> outstanding = ConcurrentHashMap.newKeySet();

    /** A suspended call. */
    public interface Abandonable {
        /** Unwinds the call's frames, and runs none of its code. */
        void abandon();
    }

    /** The right to continue one suspended call. It is used once: to resume the call, or to abandon it. */
    public final class Ticket implements Runnable {
        private final WeakReference<Abandonable> call;

        private Ticket(Abandonable call) {
            this.call = new WeakReference<>(call);
        }

        /** Whether the caller may continue the call. */
        public boolean claim() {
            return outstanding.remove(this);
        }

        @Override
        public void run() {
            Abandonable suspended = call.get();
            if (claim() && suspended != null) {
                suspended.abandon();
            }
        }
    }

    /** Abandons the call when {@code resumer} has been collected, unless the ticket has been claimed by then. */
    public Ticket watch(Abandonable call, Object resumer) {
        Ticket ticket = new Ticket(call);
        outstanding.add(ticket);
        Watcher.CLEANER.register(resumer, ticket);
        return ticket;
    }

    /** Any thread may call this. */
    public void abandonAll() {
        for (Ticket ticket : outstanding) {
            ticket.run();
        }
    }

    private static final class Watcher {
        static final Cleaner CLEANER = Cleaner.create();
    }
}
