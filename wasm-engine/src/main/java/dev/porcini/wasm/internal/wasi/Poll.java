package dev.porcini.wasm.internal.wasi;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** One call of {@code poll_oneoff}. Files and output are always ready, so it waits only for clocks and input streams. */
final class Poll {
    private static final int SUBSCRIPTION_SIZE = 48;
    private static final int EVENT_SIZE = 32;
    private static final int MAX_SUBSCRIPTIONS = 1 << 16;

    private static final byte CLOCK = 0;
    private static final byte READ = 1;
    private static final byte WRITE = 2;

    private static final int ABSOLUTE_TIME = 1;
    private static final int HANG_UP = 1;

    /** A subscription is ready {@code delay} nanoseconds after the call began, if its {@code input} has arrived. */
    private record Subscription(
            long userData,
            byte type,
            Errno errno,
            long delay,
            long bytes,
            @Nullable CompletableFuture<ByteBuffer> input) {
        boolean isReady(long elapsed) {
            return elapsed >= delay && (input == null || input.isDone());
        }

        void writeEvent(ByteBuffer out) {
            ByteBuffer arrived = input == null || input.isCompletedExceptionally() ? null : input.resultNow();
            out.putLong(userData).putShort((short) errno.code).putShort(type).putInt(0);
            out.putLong(arrived == null ? bytes : arrived.remaining());
            out.putLong(arrived == null || arrived.hasRemaining() ? 0 : HANG_UP);
        }
    }

    private final Descriptors descriptors;
    private final Clocks clocks;

    Poll(Descriptors descriptors, Clocks clocks) {
        this.descriptors = descriptors;
        this.clocks = clocks;
    }

    void run(Arguments arguments) throws IOException {
        int inAddress = arguments.i32();
        int outAddress = arguments.i32();
        int count = arguments.i32();
        Errno.INVAL.unless(count > 0 && count <= MAX_SUBSCRIPTIONS);
        ByteBuffer in = arguments.view(inAddress, (long) count * SUBSCRIPTION_SIZE);
        ByteBuffer out = arguments.view(outAddress, (long) count * EVENT_SIZE);
        ByteBuffer eventCount = arguments.pointer(Integer.BYTES);

        List<Subscription> subscriptions = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            subscriptions.add(subscribe(in, i * SUBSCRIPTION_SIZE));
        }
        long start = System.nanoTime();
        while (true) {
            long elapsed = System.nanoTime() - start;
            for (Subscription subscription : subscriptions) {
                if (subscription.isReady(elapsed)) {
                    subscription.writeEvent(out);
                }
            }
            if (out.position() > 0) {
                eventCount.putInt(out.position() / EVENT_SIZE);
                return;
            }
            await(subscriptions, elapsed);
        }
    }

    private Subscription subscribe(ByteBuffer in, int at) throws IOException {
        long userData = in.getLong(at);
        byte type = in.get(at + 8);
        int subject = in.getInt(at + 16);
        Errno.INVAL.unless(type == CLOCK || type == READ || type == WRITE);
        try {
            if (type == CLOCK) {
                return new Subscription(
                        userData,
                        type,
                        Errno.SUCCESS,
                        delay(subject, in.getLong(at + 24), in.getShort(at + 40)),
                        0,
                        null);
            }
            Descriptor descriptor = descriptors.get(subject, type == READ ? Rights.FD_READ : Rights.FD_WRITE);
            return new Subscription(
                    userData,
                    type,
                    Errno.SUCCESS,
                    0,
                    type == READ && descriptor instanceof OpenFile file ? file.remaining() : 0,
                    type == READ && descriptor instanceof OpenStream stream ? stream.readable() : null);
        } catch (Errno.Failure failure) {
            return new Subscription(userData, type, failure.errno, 0, 0, null);
        }
    }

    private long delay(int clock, long timeout, int flags) throws IOException {
        Errno.INVAL.unless(clock == Clocks.REALTIME || clock == Clocks.MONOTONIC);
        long nanoseconds = timeout < 0 ? Long.MAX_VALUE : timeout;
        return (flags & ABSOLUTE_TIME) != 0 ? nanoseconds - clocks.now(clock) : nanoseconds;
    }

    private static void await(List<Subscription> subscriptions, long elapsed) {
        long delay = Long.MAX_VALUE;
        CompletableFuture<Object> anyInput = new CompletableFuture<>();
        List<CompletableFuture<?>> inputs = new ArrayList<>(List.of(anyInput));
        for (Subscription subscription : subscriptions) {
            if (subscription.input() == null) {
                delay = Math.min(delay, subscription.delay());
            } else {
                inputs.add(subscription.input());
            }
        }
        try {
            CompletableFuture.anyOf(inputs.toArray(CompletableFuture[]::new))
                    .get(delay - elapsed, TimeUnit.NANOSECONDS);
        } catch (InterruptedException _) {
            throw Wasi.interrupted();
        } catch (TimeoutException | ExecutionException _) {
            // Either makes a subscription ready, which the caller finds.
        } finally {
            // Unhooks this wait from the inputs that are still pending.
            anyInput.complete(anyInput);
        }
    }
}
