package dev.porcini.js.internal.graal.host;

import com.oracle.truffle.js.runtime.JSAgent;
import com.oracle.truffle.js.runtime.JSAgentWaiterList.WaiterRecord;
import com.oracle.truffle.js.runtime.builtins.JSFinalizationRegistryObject;
import dev.porcini.js.internal.loop.EventLoop;
import java.util.concurrent.TimeUnit;

/** An agent that may block in {@code Atomics.wait}, and whose {@code Atomics.waitAsync} settles on the event loop. */
final class EventLoopAgent extends JSAgent {
    private static final long FIRST_CHECK_NANOS = TimeUnit.MICROSECONDS.toNanos(250);
    private static final long LONGEST_CHECK_NANOS = TimeUnit.MILLISECONDS.toNanos(8);

    private final EventLoop loop;
    private final Finalizers finalizers;

    EventLoopAgent(EventLoop loop, Finalizers finalizers, boolean canBlock) {
        super(canBlock);
        this.loop = loop;
        this.finalizers = finalizers;
    }

    @Override
    public void registerFinalizationRegistry(JSFinalizationRegistryObject registry) {
        finalizers.add(registry);
    }

    @Override
    public void wake() {
        // The promise jobs, and with them the waiters, are processed after any task.
        loop.post(() -> {});
    }

    @Override
    public void enqueueWaitAsyncPromiseJob(WaiterRecord waiter) {
        super.enqueueWaitAsyncPromiseJob(waiter);
        if (Double.isFinite(waiter.getTimeout())) {
            watch(waiter, FIRST_CHECK_NANOS);
        }
    }

    /** GraalJS does not wake an agent for a waiter that has a time-out, neither when it expires nor on a notify. */
    private void watch(WaiterRecord waiter, long delayNanos) {
        loop.schedule(delayNanos, true, () -> {
            waiter.getWaiterListEntry().enterCriticalSection();
            try {
                if (!waiter.isReadyToResolve()) {
                    watch(waiter, Math.min(2 * delayNanos, LONGEST_CHECK_NANOS));
                }
            } finally {
                waiter.getWaiterListEntry().leaveCriticalSection();
            }
        });
    }
}
