package dev.porcini.js.internal.coroutine;

import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A coroutine on a virtual thread, which any JDK has without a flag. */
final class ThreadCoroutine implements Coroutine {
    /** Most turns are shorter than putting a thread to sleep and waking it, so a side first spins for about as long. */
    private static final int SPINS = Runtime.getRuntime().availableProcessors() > 1 ? 2_000 : 0;

    private final Runnable code;
    private boolean isStarted;
    private volatile boolean isCodesTurn;
    private volatile @Nullable Thread owner;
    private volatile @Nullable Thread runner;

    ThreadCoroutine(Runnable code) {
        this.code = code;
    }

    @Override
    public void resume() throws InterruptedException {
        owner = Thread.currentThread();
        isCodesTurn = true;
        if (isStarted) {
            LockSupport.unpark(runner);
        } else {
            isStarted = true;
            // The JDK holds on to a virtual thread that is started directly until it ends. It holds an executor only
            // weakly, so with one executor each, an abandoned coroutine is collected.
            Executors.newVirtualThreadPerTaskExecutor().execute(this::run);
        }
        try {
            awaitTurn();
        } catch (InterruptedException e) {
            interruptCode();
            throw e;
        }
    }

    /** The code stands in for its owner, and must not run on when that has been told to stop. */
    private void interruptCode() {
        Thread thread = runner;
        for (; thread == null; thread = runner) {
            LockSupport.parkNanos(10_000);
        }
        thread.interrupt();
    }

    @Override
    public void awaitTurn() throws InterruptedException {
        for (int spins = 0; isCodesTurn; spins++) {
            if (spins < SPINS) {
                Thread.onSpinWait();
            } else if (Thread.interrupted()) {
                throw new InterruptedException();
            } else {
                LockSupport.park();
            }
        }
    }

    @Override
    public void pause() {
        giveTurn();
        boolean wasInterrupted = false;
        for (int spins = 0; !isCodesTurn; spins++) {
            if (spins < SPINS) {
                Thread.onSpinWait();
            } else {
                // An interrupted thread cannot park.
                wasInterrupted |= Thread.interrupted();
                LockSupport.park();
            }
        }
        if (wasInterrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        runner = Thread.currentThread();
        try {
            code.run();
        } finally {
            giveTurn();
        }
    }

    private void giveTurn() {
        isCodesTurn = false;
        LockSupport.unpark(owner);
    }
}
