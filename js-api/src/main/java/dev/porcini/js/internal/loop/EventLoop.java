package dev.porcini.js.internal.loop;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.TreeSet;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The tasks and timers of one realm. Any thread may add work. The realm's thread takes it out and runs it with the
 * context entered, and runs the promise jobs after each task.
 */
public final class EventLoop {
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition changed = lock.newCondition();
    private final ArrayDeque<Runnable> tasks = new ArrayDeque<>();
    private final TreeSet<Timer> timers = new TreeSet<>();
    private final long origin = System.nanoTime();
    private long timersScheduled;
    private int holds;
    private int wasmHolds;
    private boolean closed;

    /** The top loop, if this is a worker's. A worker's lock is always taken before that loop's. */
    private final @Nullable EventLoop top;

    private @Nullable Hold topHold;
    private boolean busy;
    private boolean keepsTopAlive = true;

    public EventLoop() {
        this(null);
    }

    private EventLoop(@Nullable EventLoop top) {
        this.top = top;
    }

    /**
     * A loop for a worker. It waits for tasks until it is closed, and keeps the top loop alive while it has work, so
     * that a program ends when all its threads are idle.
     */
    public EventLoop newWorkerLoop() {
        var loop = new EventLoop(top == null ? this : top);
        loop.setBusy(true);
        return loop;
    }

    /** Queues a task. A closed loop drops it. */
    public void post(Runnable task) {
        lock.lock();
        try {
            if (!closed) {
                tasks.add(task);
                setBusy(true);
                changed.signalAll();
            }
        } finally {
            lock.unlock();
        }
    }

    /** Keeps the loop waiting for work that another thread has in hand, until the hold is released. */
    public Hold hold() {
        lock.lock();
        try {
            holds++;
            return new Hold(false);
        } finally {
            lock.unlock();
        }
    }

    /** Queues a step of WebAssembly's {@code compile} or {@code instantiate}, which {@link #takeWasmTask} may take early. */
    public void postWasmTask(Runnable task) {
        post(new WasmTask(task));
    }

    /** As {@link #hold}, for such a step. */
    public Hold holdForWasmTask() {
        lock.lock();
        try {
            holds++;
            wasmHolds++;
            return new Hold(true);
        } finally {
            lock.unlock();
        }
    }

    /** Waits for the next of WebAssembly's tasks and leaves all others, or returns null once none can come. */
    public @Nullable Runnable takeWasmTask() throws InterruptedException {
        lock.lockInterruptibly();
        try {
            while (true) {
                for (Iterator<Runnable> queued = tasks.iterator(); queued.hasNext(); ) {
                    if (queued.next() instanceof WasmTask task) {
                        queued.remove();
                        return task;
                    }
                }
                if (wasmHolds == 0 || closed) {
                    return null;
                }
                changed.await();
            }
        } finally {
            lock.unlock();
        }
    }

    /** Queues a task after a delay. Only a timer that {@code keepsAlive} is waited for when nothing else is left. */
    public Timer schedule(long delayNanos, boolean keepsAlive, Runnable task) {
        lock.lock();
        try {
            long due = now() + Math.clamp(delayNanos, 0, Long.MAX_VALUE / 2);
            var timer = new Timer(due, timersScheduled++, keepsAlive ? hold() : null, task);
            timers.add(timer);
            changed.signalAll();
            return timer;
        } finally {
            lock.unlock();
        }
    }

    /** How many tasks are ready now. */
    public int countReady() {
        lock.lock();
        try {
            long now = now();
            while (!closed && !timers.isEmpty() && timers.first().due <= now) {
                post(timers.removeFirst());
            }
            return tasks.size();
        } finally {
            lock.unlock();
        }
    }

    /** The next task that is ready now, if any. */
    public @Nullable Runnable poll() {
        lock.lock();
        try {
            return countReady() == 0 ? null : tasks.poll();
        } finally {
            lock.unlock();
        }
    }

    /** Waits for the next task, or returns null once none can come. */
    public @Nullable Runnable take() throws InterruptedException {
        lock.lockInterruptibly();
        try {
            Runnable task;
            while ((task = poll()) == null && (holds > 0 || top != null) && !closed) {
                setBusy(holds > 0);
                if (timers.isEmpty()) {
                    changed.await();
                } else {
                    var _ = changed.awaitNanos(timers.first().due - now());
                }
            }
            return task;
        } finally {
            lock.unlock();
        }
    }

    /** Whether a task is queued, or one is still expected. */
    public boolean hasWork() {
        lock.lock();
        try {
            return !closed && (holds > 0 || !tasks.isEmpty());
        } finally {
            lock.unlock();
        }
    }

    /** Drops all work, now and from now on. A worker still counts as busy with the task that it is running. */
    public void stop() {
        lock.lock();
        try {
            closed = true;
            tasks.clear();
            timers.clear();
            changed.signalAll();
        } finally {
            lock.unlock();
        }
    }

    /** Stops the loop, and lets the top loop end without waiting for this one. */
    public void close() {
        lock.lock();
        try {
            stop();
            setBusy(false);
        } finally {
            lock.unlock();
        }
    }

    /** Sets whether the top loop waits for this one while it has work. */
    public void setKeepsTopAlive(boolean keepsAlive) {
        lock.lock();
        try {
            keepsTopAlive = keepsAlive;
            setBusy(busy);
        } finally {
            lock.unlock();
        }
    }

    private void setBusy(boolean isBusy) {
        busy = isBusy;
        if (busy && keepsTopAlive && topHold == null && top != null) {
            topHold = top.hold();
        } else if (!(busy && keepsTopAlive) && topHold != null) {
            topHold.release();
            topHold = null;
        }
    }

    private long now() {
        return System.nanoTime() - origin;
    }

    private record WasmTask(Runnable steps) implements Runnable {
        @Override
        public void run() {
            steps.run();
        }
    }

    /** A reason for the loop to stay alive. Any thread may release it, and only the first release counts. */
    public final class Hold {
        private final boolean isForWasm;
        private boolean released;

        private Hold(boolean isForWasm) {
            this.isForWasm = isForWasm;
        }

        /** Queues the task that the loop was waiting for, and releases the hold. */
        public void complete(Runnable task) {
            post(isForWasm ? new WasmTask(task) : task);
            release();
        }

        public void release() {
            lock.lock();
            try {
                if (!released) {
                    released = true;
                    holds--;
                    wasmHolds -= isForWasm ? 1 : 0;
                    changed.signalAll();
                }
            } finally {
                lock.unlock();
            }
        }
    }

    /** A task that waits for its time. Timers that are due together run in the order in which they were set. */
    public final class Timer implements Runnable, Comparable<Timer> {
        private final long due;
        private final long order;
        private final @Nullable Hold hold;
        private final Runnable task;
        private volatile boolean cancelled;

        private Timer(long due, long order, @Nullable Hold hold, Runnable task) {
            this.due = due;
            this.order = order;
            this.hold = hold;
            this.task = task;
        }

        public void cancel() {
            cancelled = true;
            lock.lock();
            try {
                timers.remove(this);
                releaseHold();
            } finally {
                lock.unlock();
            }
        }

        @Override
        public void run() {
            releaseHold();
            if (!cancelled) {
                task.run();
            }
        }

        private void releaseHold() {
            if (hold != null) {
                hold.release();
            }
        }

        @Override
        public int compareTo(Timer other) {
            return due != other.due ? Long.compare(due, other.due) : Long.compare(order, other.order);
        }
    }
}
