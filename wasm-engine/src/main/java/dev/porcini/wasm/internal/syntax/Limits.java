package dev.porcini.wasm.internal.syntax;

/** An immutable value for each {@link Limit}. */
@SuppressWarnings("EnumOrdinal") // The array never leaves this class.
public final class Limits {
    /** The JavaScript API's limits. */
    public static final Limits DEFAULT = create(false);

    /** The wider limits that the core specification's scripts assume. */
    public static final Limits CORE = create(true);

    private final long[] values;

    private Limits(long[] values) {
        this.values = values;
    }

    private static Limits create(boolean widest) {
        long[] values = new long[Limit.values().length];
        for (Limit limit : Limit.values()) {
            values[limit.ordinal()] = widest ? limit.widest() : limit.standard();
        }
        return new Limits(values);
    }

    public long get(Limit limit) {
        return values[limit.ordinal()];
    }

    /** Returns these limits with one of them lowered. */
    public Limits with(Limit limit, long value) {
        if (value < 0 || value > limit.widest()) {
            throw new IllegalArgumentException(
                    "the limit on " + limit + " must be between 0 and " + limit.widest() + ", not " + value);
        }
        long[] changed = values.clone();
        changed[limit.ordinal()] = value;
        return new Limits(changed);
    }

    /** Says that the unsigned {@code actual} is past a limit. */
    public String exceeded(Limit limit, long actual) {
        return limit + ": " + Long.toUnsignedString(actual) + " exceeds the limit of " + get(limit);
    }
}
