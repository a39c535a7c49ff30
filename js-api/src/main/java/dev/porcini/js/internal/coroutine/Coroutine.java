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

    /** For the owner: runs the code until it pauses or ends. An interrupt of the owner meanwhile reaches the code too. */
    void resume();

    /** For the code: hands control to the owner until the next {@link #resume}. */
    void pause();

    /**
     * For the code, once an exception has unwound it: waits until it has the turn. To set a deep stack aside takes stack too,
     * so {@link #pause} can overflow when the owner is running already.
     */
    default void regainTurn() {}

    default boolean isThread() {
        return this instanceof ThreadCoroutine;
    }
}
