package dev.porcini.js;

import dev.porcini.wasm.Deadline;
import dev.porcini.wasm.internal.bridge.GuestThreads;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/**
 * Contexts that have each loaded the same package, for any number of platform or virtual threads to take turns with. A
 * context in which Wasm has trapped or the deadline has passed may be in any state, so it is replaced in the background.
 *
 * {@snippet :
 * try (ContextPool<Value> pool = porcini.pool(4, host -> host.importModule("marked")).build()) {
 *     String html = pool.use((host, marked) -> marked.invokeMember("parse", "# Title").asString());
 * }
 * }
 *
 * @param <T> what loading gives for each context
 */
public final class ContextPool<T> implements AutoCloseable {
    private static final Duration FIRST_RETRY = Duration.ofMillis(100);
    private static final Duration LONGEST_RETRY = Duration.ofSeconds(10);

    private record Member<T>(Context context, Host host, T loaded) {}

    private final Porcini porcini;
    private final int size;
    private final Function<Host, T> load;
    private final BiConsumer<Host, T> warmUp;
    private final @Nullable Duration deadline;
    private final Supplier<Context> contexts;
    private final @Nullable Engine ownEngine;

    /** It is fair, so that no request waits for ever, and it guards all that follows. */
    private final ReentrantLock lock = new ReentrantLock(true);

    private final Condition available = lock.newCondition();
    private final Condition closing = lock.newCondition();
    private final ArrayDeque<Member<T>> idle = new ArrayDeque<>();

    /** All that are not closed: idle, in use and loading. */
    private final Set<Context> open = new HashSet<>();

    /** How many replacements have failed and not yet succeeded, and the last cause. */
    private int failing;

    private @Nullable Throwable lastFailure;
    private boolean isClosed;

    private ContextPool(Builder<T> settings) {
        porcini = settings.porcini;
        size = settings.size;
        load = settings.load;
        warmUp = settings.warmUp;
        deadline = settings.deadline;
        ownEngine = settings.contexts == null ? newEngine() : null;
        contexts = settings.contexts != null
                ? settings.contexts
                : () -> Context.newBuilder("js").engine(ownEngine).build();
    }

    /** It gives no warnings, since {@link Porcini#diagnose} says the same on request. */
    private static Engine newEngine() {
        return Engine.newBuilder("js")
                .allowExperimentalOptions(true)
                .option("engine.WarnInterpreterOnly", "false")
                .option("engine.WarnVirtualThreadSupport", "false")
                .build();
    }

    /**
     * Waits for a free context, and does some work in it on the present thread, under the pool's deadline. The work must not
     * keep or return a {@link Value}, since the context then serves other threads. What it throws passes through.
     *
     * @throws PolyglotException that says that it was interrupted, if the deadline passes
     * @throws CancellationException if the thread is interrupted while it waits, which it then still is
     * @throws IllegalStateException if the pool is closed, or has no context left because loading fails
     */
    public <R extends @Nullable Object> R use(BiFunction<Host, T, R> work) {
        Member<T> member = take();
        boolean isSpoiled = false;
        try (Deadline _ = deadline == null ? null : member.host().deadline(deadline)) {
            return work.apply(member.host(), member.loaded());
        } catch (PolyglotException failure) {
            isSpoiled = spoils(failure);
            throw failure;
        } catch (VirtualMachineError failure) {
            isSpoiled = true;
            throw failure;
        } finally {
            if (isSpoiled || member.host().realm.wasCutShort()) {
                replace(member.context());
            } else {
                offer(member);
            }
        }
    }

    /** An ordinary error leaves a context as good as it was. Glue code reports its own aborts as a {@code RuntimeError}. */
    private static boolean spoils(PolyglotException failure) {
        return failure.isInterrupted()
                || failure.isCancelled()
                || failure.isExit()
                || failure.isInternalError()
                || failure.isResourceExhausted()
                || String.valueOf(failure.getMessage()).startsWith("RuntimeError");
    }

    private Member<T> take() {
        lock.lock();
        try {
            while (true) {
                requireOpen();
                Member<T> member = idle.poll();
                if (member != null) {
                    return member;
                } else if (failing == size) {
                    throw new IllegalStateException(
                            "The pool has no context left, since loading one fails: " + lastFailure, lastFailure);
                }
                available.await();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The thread was interrupted while it waited for a context");
        } finally {
            lock.unlock();
        }
    }

    private void offer(Member<T> member) {
        lock.lock();
        try {
            idle.push(member);
            available.signal();
        } finally {
            lock.unlock();
        }
    }

    private Member<T> createMember() {
        Context context = contexts.get();
        try {
            enrol(context);
            Host host = porcini.install(context);
            T loaded = load.apply(host);
            warmUp.accept(host, loaded);
            // Loading may have caught a trap on purpose, as a test for a feature does.
            var _ = host.realm.wasCutShort();
            return new Member<>(context, host, loaded);
        } catch (RuntimeException | Error failure) {
            discard(context);
            throw failure;
        }
    }

    private void enrol(Context context) {
        lock.lock();
        try {
            requireOpen();
            open.add(context);
        } finally {
            lock.unlock();
        }
    }

    private void discard(Context context) {
        try {
            context.close(true);
        } catch (PolyglotException _) {
            // A context that is cancelled, or has exited, says so as it closes.
        }
        lock.lock();
        try {
            open.remove(context);
        } finally {
            lock.unlock();
        }
    }

    private void replace(Context spoiled) {
        Thread.ofPlatform()
                .name("porcini-pool")
                .daemon()
                .stackSize(GuestThreads.STACK_BYTES)
                .start(() -> {
                    discard(spoiled);
                    refill();
                });
    }

    /** Tries until it has a context or the pool is closed, with longer and longer pauses. */
    private void refill() {
        boolean hasFailed = false;
        for (long pause = FIRST_RETRY.toNanos(); ; pause = Math.min(2 * pause, LONGEST_RETRY.toNanos())) {
            try {
                Member<T> member = createMember();
                countFailing(hasFailed ? -1 : 0, null);
                offer(member);
                return;
            } catch (RuntimeException | Error failure) {
                countFailing(hasFailed ? 0 : 1, failure);
                hasFailed = true;
            }
            if (awaitClosing(pause)) {
                return;
            }
        }
    }

    private void countFailing(int change, @Nullable Throwable cause) {
        lock.lock();
        try {
            failing += change;
            lastFailure = cause != null ? cause : lastFailure;
            if (failing == size) {
                available.signalAll();
            }
        } finally {
            lock.unlock();
        }
    }

    private boolean awaitClosing(long nanoseconds) {
        lock.lock();
        try {
            for (long left = nanoseconds; !isClosed && left > 0; ) {
                left = closing.awaitNanos(left);
            }
            return isClosed;
        } catch (InterruptedException _) {
            return isClosed;
        } finally {
            lock.unlock();
        }
    }

    private void requireOpen() {
        if (isClosed) {
            throw new IllegalStateException("The pool is closed");
        }
    }

    /** Cancels the uses that are running, fails those that wait, and closes every context with its workers. */
    @Override
    public void close() {
        List<Context> all;
        lock.lock();
        try {
            isClosed = true;
            all = List.copyOf(open);
            idle.clear();
            available.signalAll();
            closing.signalAll();
        } finally {
            lock.unlock();
        }
        all.forEach(this::discard);
        if (ownEngine != null) {
            ownEngine.close(true);
        }
    }

    /**
     * The settings of a pool.
     *
     * @param <T> what loading gives for each context
     */
    public static final class Builder<T> {
        private final Porcini porcini;
        private final int size;
        private final Function<Host, T> load;
        private BiConsumer<Host, T> warmUp = (_, _) -> {};
        private @Nullable Duration deadline;
        private @Nullable Supplier<Context> contexts;

        Builder(Porcini porcini, int size, Function<Host, T> load) {
            if (size < 1) {
                throw new IllegalArgumentException("a pool needs at least one context, not " + size);
            }
            this.porcini = porcini;
            this.size = size;
            this.load = Objects.requireNonNull(load);
        }

        /** Sets what each new context does once after loading, before it serves. Neither step has a deadline. */
        public Builder<T> warmUp(BiConsumer<Host, T> work) {
            warmUp = Objects.requireNonNull(work);
            return this;
        }

        /** Gives each use a {@linkplain Host#deadline deadline}, which starts once it has a context. */
        public Builder<T> deadline(Duration time) {
            deadline = Objects.requireNonNull(time);
            return this;
        }

        /** Sets what makes each context. By default they share one engine, and have no access to files or to Java. */
        public Builder<T> contexts(Supplier<Context> supplier) {
            contexts = Objects.requireNonNull(supplier);
            return this;
        }

        /** Makes the pool, and loads all its contexts on the present thread. What loading throws passes through. */
        public ContextPool<T> build() {
            ContextPool<T> pool = new ContextPool<>(this);
            try {
                for (int i = 0; i < size; i++) {
                    pool.offer(pool.createMember());
                }
                return pool;
            } catch (RuntimeException | Error failure) {
                pool.close();
                throw failure;
            }
        }
    }
}
