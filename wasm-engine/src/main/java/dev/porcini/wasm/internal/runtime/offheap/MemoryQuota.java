package dev.porcini.wasm.internal.runtime.offheap;

import dev.porcini.wasm.internal.syntax.ImplementationLimit;
import dev.porcini.wasm.internal.syntax.Limits;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A limit on the sum of the sizes of some memories. It may be part of a larger one, which is then charged too. */
public final class MemoryQuota {
    public static final MemoryQuota UNLIMITED =
            new MemoryQuota(null, Limits.DEFAULT, ImplementationLimit.ENGINE_MEMORY_BYTES);

    private final @Nullable MemoryQuota whole;
    private final Limits limits;
    private final ImplementationLimit limit;
    private final AtomicLong used = new AtomicLong();

    private MemoryQuota(@Nullable MemoryQuota whole, Limits limits, ImplementationLimit limit) {
        this.whole = whole;
        this.limits = limits;
        this.limit = limit;
    }

    /** A part of this quota, under one of the limits. */
    public MemoryQuota part(Limits values, ImplementationLimit which) {
        return values.get(which) == Limits.DEFAULT.get(which) ? this : new MemoryQuota(this, values, which);
    }

    /** Charges this and all that it is part of, or else charges nothing and says why. */
    @Nullable
    Shortage charge(long bytes, long ownBytes) {
        if (whole == null) {
            return null;
        }
        long before;
        do {
            before = used.get();
            if (!limits.allows(limit, before + bytes)) {
                // An instance keeps all its memories alive, so collecting could not help with its own limit.
                boolean mayBeGarbage =
                        limit != ImplementationLimit.INSTANCE_MEMORY_BYTES && limits.allows(limit, ownBytes + bytes);
                return new Shortage(limits.exceeded(limit, before + bytes), mayBeGarbage);
            }
        } while (!used.compareAndSet(before, before + bytes));
        Shortage shortage = whole.charge(bytes, ownBytes);
        if (shortage != null) {
            used.addAndGet(-bytes);
        }
        return shortage;
    }

    void refund(long bytes) {
        if (whole != null) {
            used.addAndGet(-bytes);
            whole.refund(bytes);
        }
    }
}
