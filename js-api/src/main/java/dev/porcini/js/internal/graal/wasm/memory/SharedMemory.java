package dev.porcini.js.internal.graal.wasm.memory;

import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.JSAgentWaiterList;
import com.oracle.truffle.js.runtime.JSAgentWaiterList.JSAgentWaiterListEntry;
import com.oracle.truffle.js.runtime.JSAgentWaiterList.WaiterRecord;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSArrayBuffer;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferObject;
import com.oracle.truffle.js.runtime.builtins.JSSharedArrayBuffer;
import dev.porcini.js.internal.graal.compat.Buffers;
import dev.porcini.wasm.internal.runtime.Memory;
import dev.porcini.wasm.internal.runtime.Waiters;
import dev.porcini.wasm.internal.runtime.trap.ResourceException;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/**
 * What all realms have in common for one shared memory: the length of its growable buffers, and its waiters. Wasm's
 * waiters join GraalJS's lists, so that either language wakes the other in one order of arrival.
 */
final class SharedMemory extends Waiters {
    private final Memory memory;
    private final JSAgentWaiterList waiters = new JSAgentWaiterList();
    private final AtomicInteger growableLength = new AtomicInteger();

    private SharedMemory(Memory memory) {
        this.memory = memory;
    }

    /** The first call comes before any other thread can have the memory, since JavaScript has not seen it yet. */
    static SharedMemory of(Memory memory) {
        if (memory.waiters() instanceof SharedMemory known) {
            return known;
        }
        SharedMemory shared = new SharedMemory(memory);
        memory.setWaiters(shared);
        memory.setGrowthListener(shared::publishLength);
        shared.publishLength();
        return shared;
    }

    /** Lengthens the growable buffers, as far as a buffer can go. */
    void publishLength() {
        long size = memory.byteSize();
        if (size <= MemoryObject.MAX_BUFFER_BYTES) {
            growableLength.accumulateAndGet((int) size, Math::max);
        }
    }

    JSArrayBufferObject createBuffer(JSRealm js, MemorySegment present, int maxByteLength) {
        JSArrayBufferObject buffer;
        if (maxByteLength == JSArrayBuffer.FIXED_LENGTH) {
            buffer = JSSharedArrayBuffer.createSharedArrayBuffer(js.getContext(), js, MemoryObject.view(present));
        } else {
            ByteBuffer view = MemoryObject.view(futureSegment(maxByteLength));
            buffer = Buffers.shared(js, view, growableLength, maxByteLength);
        }
        JSSharedArrayBuffer.setWaiterList(buffer, waiters);
        buffer.setIntegrityLevel(true, true);
        return buffer;
    }

    /** GraalJS may touch all of a growable buffer's storage, whatever its length. */
    private MemorySegment futureSegment(int length) {
        try {
            return memory.futureSegment(length);
        } catch (ResourceException e) {
            throw Errors.createRangeError(e.getMessage());
        }
    }

    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized") // Each of GraalJS's lists has a lock of its own.
    public int wake(long offset, long count) {
        if (isBeyondBuffers(offset)) {
            return super.wake(offset, count);
        }
        return JSAgentWaiterListEntry.notifyWaiters(
                waiters.getListForIndex((int) offset), (int) Math.min(count, Integer.MAX_VALUE));
    }

    @Override
    public int await(long offset, BooleanSupplier isExpected, long nanoseconds) {
        if (isBeyondBuffers(offset)) {
            return super.await(offset, isExpected, nanoseconds);
        }
        JSAgentWaiterListEntry list = waiters.getListForIndex((int) offset);
        list.enterCriticalSection();
        try {
            return isExpected.getAsBoolean() ? block(list, nanoseconds < 0 ? Long.MAX_VALUE : nanoseconds) : NOT_EQUAL;
        } finally {
            list.leaveCriticalSection();
        }
    }

    private static int block(JSAgentWaiterListEntry list, long nanoseconds) {
        // GraalJS uses a waiter's agent only to settle a promise, and a blocked thread has none.
        WaiterRecord waiter = WaiterRecord.create(0, null, Double.POSITIVE_INFINITY, Strings.OK, list, null);
        list.add(waiter);
        try {
            long remaining = nanoseconds;
            while (!waiter.isNotified() && remaining > 0) {
                remaining = list.getCondition().awaitNanos(remaining);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            if (list.remove(waiter)) {
                throw Trap.of(TrapKind.INTERRUPTED);
            }
        }
        return list.remove(waiter) ? TIMED_OUT : WOKEN;
    }

    private static boolean isBeyondBuffers(long offset) {
        return offset >= MemoryObject.MAX_BUFFER_BYTES;
    }
}
