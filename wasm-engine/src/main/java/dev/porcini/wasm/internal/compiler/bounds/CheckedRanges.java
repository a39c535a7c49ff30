package dev.porcini.wasm.internal.compiler.bounds;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Remembers how far past each local the first memory has been checked, on every path to the present instruction. Memories
 * never shrink, so an access within that range needs no check of its own.
 *
 * <p>Time is the offset of an instruction. A fact ends when its local is assigned, and at the label of a branch that came
 * before it. Inside a loop only the facts from within the loop count, since a later assignment may come round.
 */
public final class CheckedRanges {
    private record Fact(
            int local, long end, int time, @Nullable Fact hidden) {}

    private final @Nullable Fact[] newest;
    private final int[] assignedAt;
    private final List<Fact> log = new ArrayList<>();
    private int loopStart;

    public CheckedRanges(int locals) {
        newest = new Fact[locals];
        assignedAt = new int[locals];
    }

    /** Says whether the bytes up to {@code local + end} still need a check, which the caller then makes. */
    public boolean needsCheck(int local, long end, int now) {
        Fact known = newest[local];
        if (known != null && known.end >= end && known.time > assignedAt[local] && known.time > loopStart) {
            return false;
        }
        Fact fact = new Fact(local, end, now, known);
        newest[local] = fact;
        log.add(fact);
        return true;
    }

    public void assigned(int local, int now) {
        assignedAt[local] = now;
    }

    /** Control can come here straight from the instruction at {@code time}. */
    public void forgetAfter(int time) {
        while (!log.isEmpty() && log.getLast().time > time) {
            Fact fact = log.removeLast();
            newest[fact.local] = fact.hidden;
        }
    }

    /** Sets where the innermost loop starts, and returns what was set before. */
    public int setLoopStart(int time) {
        int outer = loopStart;
        loopStart = time;
        return outer;
    }
}
