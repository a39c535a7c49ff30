package dev.porcini.js.internal.coroutine;

import dev.porcini.wasm.internal.runtime.StackRoom;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A coroutine on a virtual thread, which any JDK has without a flag. A side that has given the turn away must not run on, so
 * each makes sure first that it has the stack to wake the other.
 */
final class ThreadCoroutine implements Coroutine {
    /** Most turns are shorter than putting a thread to sleep and waking it, so a side first spins for about as long. */
    private static final int SPINS = Runtime.getRuntime().availableProcessors() > 1 ? 2_000 : 0;

    /** A turn that takes longer than this gets a {@link SpareCarriers spare carrier}. */
    private static final long SHORT_TURN_NANOSECONDS = TimeUnit.MILLISECONDS.toNanos(10);

    private final Runnable code;
    private boolean isStarted;
    private volatile boolean isCodesTurn;

    /** Whether the code has seen that it is its turn. */
    private boolean hasTurn;

    /** Whether the owner has been interrupted in this turn. The code stands in for it, and is then interrupted too. */
    private volatile boolean isStopping;

    private volatile @Nullable Thread owner;
    private volatile @Nullable Thread runner;

    ThreadCoroutine(Runnable code) {
        this.code = code;
    }

    @Override
    public void resume() {
        if (isStarted) {
            StackRoom.requireLittle();
        } else {
            StackRoom.require();
        }
        owner = Thread.currentThread();
        isStopping = false;
        isCodesTurn = true;
        if (isStarted) {
            LockSupport.unpark(runner);
        } else {
            isStarted = true;
            // The JDK holds on to a virtual thread that is started directly until it ends. It holds an executor only
            // weakly, so with one executor each, an abandoned coroutine is collected.
            Executors.newVirtualThreadPerTaskExecutor().execute(this::run);
        }
        for (int spins = 0; spins < SPINS && isCodesTurn; spins++) {
            Thread.onSpinWait();
        }
        if (isCodesTurn) {
            awaitOwnersTurn();
        }
    }

    private void awaitOwnersTurn() {
        long lendingTime = System.nanoTime() + SHORT_TURN_NANOSECONDS;
        // A virtual owner has freed its own carrier by waiting.
        boolean mayLend = !Thread.currentThread().isVirtual();
        boolean hasLent = false;
        while (isCodesTurn) {
            if (Thread.interrupted()) {
                isStopping = true;
                Thread started = runner;
                if (started != null) {
                    started.interrupt();
                }
            } else if (!mayLend) {
                LockSupport.park();
            } else if (lendingTime - System.nanoTime() > 0) {
                LockSupport.parkNanos(lendingTime - System.nanoTime());
            } else {
                mayLend = false;
                hasLent = tryToLend();
            }
        }
        if (isStopping) {
            Thread.currentThread().interrupt();
        }
        if (hasLent) {
            SpareCarriers.takeBack();
        }
    }

    private static boolean tryToLend() {
        try {
            StackRoom.require();
            return SpareCarriers.lend();
        } catch (VirtualMachineError noRoom) {
            return false;
        }
    }

    @Override
    public void pause() {
        StackRoom.requireLittle();
        giveTurn();
        awaitCodesTurn();
    }

    @Override
    public void regainTurn() {
        if (!hasTurn) {
            awaitCodesTurn();
        }
    }

    private void awaitCodesTurn() {
        for (int spins = 0; !isCodesTurn; spins++) {
            if (spins < SPINS) {
                Thread.onSpinWait();
            } else if (!Thread.interrupted()) {
                LockSupport.park();
            }
        }
        takeTurn();
    }

    private void run() {
        runner = Thread.currentThread();
        try {
            takeTurn();
            code.run();
        } finally {
            giveTurn();
        }
    }

    /** Drops an interrupt that was meant for an earlier turn. */
    private void takeTurn() {
        hasTurn = true;
        Thread.interrupted();
        if (isStopping) {
            Thread.currentThread().interrupt();
        }
    }

    private void giveTurn() {
        hasTurn = false;
        isCodesTurn = false;
        LockSupport.unpark(owner);
    }
}
