package dev.porcini.js.internal.coroutine;

/**
 * Code with a stack of its own, which takes turns with its owner. Each sees all that the other wrote. The code may run
 * on another thread than its owner, and must not throw. A coroutine that nobody can resume is garbage, and keeps no
 * process alive.
 */
public sealed interface Coroutine permits ContinuationCoroutine, ThreadCoroutine {
    /** The cheapest kind that this JVM allows. It does not run until it is resumed. */
    static Coroutine of(Runnable code) {
        boolean hasContinuations = Object.class.getModule().isExported("jdk.internal.vm", Coroutine.class.getModule());
        // A virtual thread is a continuation already, and its scheduler expects no other inside it.
        return hasContinuations && !Thread.currentThread().isVirtual()
                ? new ContinuationCoroutine(code)
                : new ThreadCoroutine(code);
    }

    /**
     * For the owner: runs the code until it pauses or ends.
     *
     * @throws InterruptedException if the owner was interrupted while it waited; {@link #awaitTurn} goes on waiting
     */
    void resume() throws InterruptedException;

    /** For the owner: goes on with a {@link #resume} that was interrupted. */
    void awaitTurn() throws InterruptedException;

    /** For the code: hands control to the owner until the next {@link #resume}. */
    void pause();

    default boolean isThread() {
        return this instanceof ThreadCoroutine;
    }
}
