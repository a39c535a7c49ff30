package dev.porcini.wasm.internal.syntax;

/** An immutable value for each {@link ImplementationLimit}. */
@SuppressWarnings("EnumOrdinal") // The array never leaves this class.
public final class Limits {
    /** The JavaScript API's limits. */
    public static final Limits DEFAULT = create(false);

    /** The wider limits that the core specification's scripts assume. */
    public static final Limits CORE = create(true);

    private final long[] values;

    private final boolean refusesLargeTables;

    private Limits(long[] values, boolean refusesLargeTables) {
        this.values = values;
        this.refusesLargeTables = refusesLargeTables;
    }

    private static Limits create(boolean widest) {
        long[] values = new long[ImplementationLimit.values().length];
        for (ImplementationLimit limit : ImplementationLimit.values()) {
            values[limit.ordinal()] = widest ? limit.widest() : limit.standard();
        }
        return new Limits(values, !widest);
    }

    public long get(ImplementationLimit limit) {
        return values[limit.ordinal()];
    }

    /** Returns these limits with one of them lowered. */
    public Limits with(ImplementationLimit limit, long value) {
        if (value < 0 || value > limit.widest()) {
            throw new IllegalArgumentException(
                    "the limit on " + limit + " must be between 0 and " + limit.widest() + ", not " + value);
        }
        long[] changed = values.clone();
        changed[limit.ordinal()] = value;
        return new Limits(changed, refusesLargeTables);
    }

    /** Whether a table that starts past its limit makes the module invalid, and does not just fail to allocate. */
    public boolean refusesLargeTables() {
        return refusesLargeTables;
    }

    /** Whether the unsigned {@code actual} is within a limit. */
    public boolean allows(ImplementationLimit limit, long actual) {
        return actual >= 0 && actual <= get(limit);
    }

    /** Refuses a module for the item at {@code offset}, if the unsigned {@code actual} is past a limit. */
    public void check(ImplementationLimit limit, long actual, int offset) {
        if (!allows(limit, actual)) {
            throw new ModuleException(ModuleException.Kind.INVALID, offset, excess(limit, actual));
        }
    }

    /** The words of {@link #exceeded} as a part of a message, built when it is read. */
    public Object excess(ImplementationLimit limit, long actual) {
        return new Excess(this, limit, actual);
    }

    private record Excess(Limits limits, ImplementationLimit limit, long actual) {
        @Override
        public String toString() {
            return limits.exceeded(limit, actual);
        }
    }

    /** Says that the unsigned {@code actual} is past a limit. */
    public String exceeded(ImplementationLimit limit, long actual) {
        return limit + ": " + Long.toUnsignedString(actual) + " exceeds the limit of " + get(limit);
    }
}
